/** What becomes of the amounts that are kept beside the positions, when the base currency changes. */
export function baseChangeNote(converts: boolean): string {
  return converts
    ? 'A net asset value or capital given under Compliance is converted, and actual P&L is set aside until it is imported again. Limits that are set as amounts of money are not converted.'
    : 'Limits, actual P&L and the amounts given under Compliance keep their numbers too, and are read in the new currency.';
}
