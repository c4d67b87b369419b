export type ScreenId =
  | 'portfolios'
  | 'overview'
  | 'compare'
  | 'backtest'
  | 'study'
  | 'lab'
  | 'validate'
  | 'contributions'
  | 'sensitivities'
  | 'what-if'
  | 'stress'
  | 'frontier'
  | 'limits'
  | 'history'
  | 'report'
  | 'positions'
  | 'import'
  | 'quality';

export interface ScreenEntry {
  id: ScreenId;
  title: string;
  group: 'Risk' | 'Models' | 'Decisions' | 'Data';
  /** Opens the screen together with Ctrl or Command. */
  key?: string;
  /** Works without a portfolio. */
  standalone?: boolean;
  /** Needs a portfolio, but is about all of them, so the open one's settings are not shown over it. */
  spansPortfolios?: boolean;
}

/** In the order of the sidebar and the Go menu. */
export const SCREENS: readonly ScreenEntry[] = [
  { id: 'overview', title: 'Overview', group: 'Risk', key: '1' },
  { id: 'portfolios', title: 'All portfolios', group: 'Risk', spansPortfolios: true },
  { id: 'history', title: 'History', group: 'Risk' },
  { id: 'report', title: 'Report', group: 'Risk', key: '2' },
  { id: 'compare', title: 'Compare methods', group: 'Models', key: '3' },
  { id: 'backtest', title: 'Backtest', group: 'Models', key: '4' },
  { id: 'study', title: 'Study grid', group: 'Models' },
  { id: 'lab', title: 'Distribution lab', group: 'Models', key: '5' },
  { id: 'validate', title: 'Validate a model', group: 'Models', standalone: true },
  { id: 'contributions', title: 'Contributions', group: 'Decisions', key: '6' },
  { id: 'sensitivities', title: 'Sensitivities', group: 'Decisions' },
  { id: 'what-if', title: 'What-if', group: 'Decisions', key: '7' },
  { id: 'stress', title: 'Stress', group: 'Decisions', key: '8' },
  { id: 'frontier', title: 'Minimum risk', group: 'Decisions' },
  { id: 'limits', title: 'Limits', group: 'Decisions' },
  { id: 'positions', title: 'Positions', group: 'Data', key: '9' },
  { id: 'import', title: 'Import', group: 'Data', standalone: true },
  { id: 'quality', title: 'Data quality', group: 'Data' },
];
