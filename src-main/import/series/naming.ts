import { looksLikeCode } from '../labels/words.ts';
import type { Notes } from '../notes.ts';
import type { Heading } from './found.ts';

/** What vendors put around an instrument's name in a title or a file name. */
const NOISE =
  /(?<![\p{L}\d])(?:historical ?(?:data|prices?|quotes?)|hist(?:orical|ory|orie|orique|orische)?|download(?: data)?|(?:stock |share )?prices?|quotes?|daily|data|export|closes?|(?:log[ _-])?returns?|percent|table|chart|kurse?|kursdaten|daten|cours|donn[ée]es|historiques|datos|hist[oó]ricos|precios|prezzi|koersen|(?:sheet|tabelle|feuil|hoja|foglio|blad) ?\d*|(?<=[\p{L}\d] )(?:for|of)|(?:ticker|symbol|security|instrument|isin|ric|name)\s*:)(?![\p{L}\d])/giu;
const DATES =
  /(?<!\d)(?:(?:19|20)\d\d[-_.]?[01]\d[-_.]?[0-3]\d|\d\d[-_./]\d\d[-_./](?:19|20)\d\d|\d{13})(?!\d)/g;

/** "ALDR" from "ALDR Historical Data (1)", "aldr_us_d" or "Download Data - STOCK_US_XNAS_ALDR". */
function nameWithin(text: string): string {
  return text
    .slice(0, 200)
    .replace(/ \(\d+\)$| - Copy$/i, '')
    .replace(/^([a-z\d^-]+)_(us|uk|de|jp|hk)_d$/, (_, root: string, market: string) =>
      `${root}.${market}`.toUpperCase(),
    )
    .replace(/_d$|(?:STOCK|FUND|INDEX)_[A-Z]{2}_[A-Z]{4}_/, '')
    .replace(DATES, ' ')
    .replace(NOISE, ' ')
    .replace(/^[\s_:,#–-]+|[\s_:,.–-]+$/g, '')
    .replace(/\s+/g, ' ');
}

const withoutExtension = (name: string) =>
  name.replace(/^.*\//, '').replace(/\.(csv|tsv|txt|xls[xmb]?|ods|zip|html?)$/i, '');

/** The sheet's and the file's name, the more particular first. */
export const placeNames = ({ place }: Notes) =>
  [place.sheet ?? '', place.file].map(withoutExtension).filter(Boolean);

/** Names for a table that holds one instrument, and does not say which in a column's label. */
export function namesFromContext(notes: Notes, titles: string[]): Pick<Heading, 'names' | 'hints'> {
  const places = placeNames(notes);
  const fromTitles = titles.map(nameWithin).filter(Boolean);
  const tickers = fromTitles.filter(
    (name) => looksLikeCode(name) || /\p{Ll}.* \([A-Z\d.:^=-]+\)$/u.test(name),
  );
  const names = [...tickers.toReversed(), ...places.map(nameWithin), ...fromTitles, ...places].filter(
    Boolean,
  );
  const hints = [...titles, ...places].flatMap((text) =>
    text.slice(0, 200).split(/[\s_,:;()[\]]+|(?<=\w{2})-(?=\w{2})/),
  );
  return {
    names: names.length > 0 ? [...new Set(names)] : ['Series'],
    hints: hints.filter((hint) => hint.length > 1),
  };
}
