/** What becomes of the amounts that are kept beside the positions, when the base currency changes. */
export function baseChangeNote(converts: boolean): string {
  return converts
    ? 'Limits that are amounts of money are converted at the last rate, and so is a net asset value or capital given under Compliance. Actual P&L is set aside until it is imported again.'
    : 'Limits, actual P&L and the amounts given under Compliance keep their numbers too, and are read in the new currency.';
}
