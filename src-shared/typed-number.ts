/** Numbers as people type and edit them, in one locale. */
export function typedNumbers(locale: string) {
  const format = new Intl.NumberFormat(locale, { numberingSystem: 'latn', maximumSignificantDigits: 15 });
  const decimal = format.formatToParts(0.5).find(({ type }) => type === 'decimal')?.value === ',' ? ',' : '.';
  const group = decimal === ',' ? "[. '’]" : "[, '’]";
  // Groups must be whole, so that "1,5" is refused where the comma groups, and never read as 15.
  const whole = `\\d*|[1-9]\\d{0,2}(?:${group}\\d{2,3})*${group}\\d{3}`;
  const shape = new RegExp(`^([+-]?)(${whole})(?:[${decimal}](\\d*))?$`);

  return {
    write: (value: number) => format.format(value).replace(/\p{Cf}/gu, ''),
    /** Null for text that is no number in this locale. */
    read(text: string): number | null {
      const parts = shape.exec(text.trim().replace(/\s/g, ' ').replace(/^[−–]/, '-'));
      if (!parts || !/\d/.test(text)) return null;
      const value = Number(`${parts[1]}0${parts[2].replace(/\D/g, '')}.${parts[3] ?? ''}`);
      return Number.isFinite(value) ? value + 0 : null;
    },
  };
}
