import type { Help } from '../../lib/help.ts';

export const help: Help = [
  {
    heading: 'Snapshots',
    text: 'Each statement that you import is kept under its date. Every point is calculated afresh from that snapshot’s positions and the prices up to its date, with today’s method and settings, so the points can be compared. The figures as they were issued are in the saved reports.',
  },
  {
    heading: 'Positions and markets',
    text: 'First the later positions are put in the earlier market: that difference is due to positions. Then the market moves on to the later date, with new prices and new days in the window: that difference is due to markets. The two add up to the whole change.',
  },
  {
    heading: 'Limit use',
    text: 'Every date is held against today’s limits, which may not be those that applied then.',
  },
];
