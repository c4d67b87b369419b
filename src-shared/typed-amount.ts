const SUFFIXES = new Map([
  ['', 0],
  ['k', 3],
  ['m', 6],
  ['bn', 9],
]);

function separatorsOf(locale: string): { group: string; decimal: string } {
  const parts = new Intl.NumberFormat(locale).formatToParts(1234567.5);
  const part = (type: string) => parts.find((each) => each.type === type)?.value ?? '';
  return { group: part('group'), decimal: part('decimal') };
}

/**
 * A number as someone types it in their regional format, with k, m or bn if they like. Null for anything else.
 * A thousands separator must be followed by three digits, so that "1,5" is never read as 15.
 */
export function parseTypedAmount(text: string, locale: string): number | null {
  const { group, decimal } = separatorsOf(locale);
  const plain = (each: string) => each.replace(/\s/g, ' ').replaceAll('’', "'");
  const parts = /^([-−+]?) ?([\d.,' ]*?) ?([a-z]*)$/.exec(plain(text).trim().toLowerCase());
  const exponent = parts ? SUFFIXES.get(parts[3]) : undefined;
  if (!parts || exponent === undefined) return null;

  const [whole, fraction = '', ...extra] = parts[2].split(decimal);
  const groups = whole.replaceAll(' ', plain(group)).split(plain(group));
  const [first, ...others] = groups;
  // Groups of two come before the last in Indian formats.
  const isGrouped =
    /^[1-9]\d{0,2}$/.test(first) &&
    others.at(-1)?.length === 3 &&
    others.every((each) => /^\d{2,3}$/.test(each));
  const digits = groups.join('');
  if (extra.length > 0 || (others.length > 0 && !isGrouped) || !/^\d+$/.test(digits + fraction)) return null;
  const size = Number(`${digits || 0}.${fraction || 0}e${exponent}`);
  if (!Number.isFinite(size)) return null;
  return parts[1] === '-' || parts[1] === '−' ? 0 - size : size;
}
