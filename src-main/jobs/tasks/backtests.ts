export { backtestGroup, drivers, plan, rank, seriesIds } from './backtests/rolling.ts';
export { validateFiles } from './backtests/validate.ts';
