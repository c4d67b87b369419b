export interface ChartTheme {
  text: string;
  muted: string;
  grid: string;
  axis: string;
  surface: string;
  /** Series in turn. The order keeps neighbours apart for colour-blind readers. */
  palette: string[];
  /** Background data, such as daily P&L behind a VaR line. */
  context: string;
  good: string;
  warn: string;
  bad: string;
  fontFamily: string;
}

const fontFamily = "'Inter Variable', 'Segoe UI', 'Liberation Sans', Arial, sans-serif";

export const LIGHT_CHARTS: ChartTheme = {
  text: '#18222f',
  muted: '#566274',
  grid: '#e8ecf1',
  axis: '#b9c2ce',
  surface: '#ffffff',
  palette: ['#1f5fbf', '#d9730d', '#0f8b7d', '#8a4fc2', '#b8417c', '#6b7f1d', '#2f9bd0', '#8a5a35'],
  context: '#a7b2c1',
  good: '#1b7a46',
  warn: '#b57400',
  bad: '#c22f2f',
  fontFamily,
};

export const DARK_CHARTS: ChartTheme = {
  text: '#e6ebf2',
  muted: '#9fabbc',
  grid: '#273140',
  axis: '#465367',
  surface: '#171e29',
  palette: ['#6aa7ff', '#f5a04a', '#3cc7b4', '#b892ea', '#ec86b6', '#b3c95a', '#74d0f5', '#cf9f78'],
  context: '#5b697e',
  good: '#55cc8a',
  warn: '#e9b44c',
  bad: '#ff7b75',
  fontFamily,
};
