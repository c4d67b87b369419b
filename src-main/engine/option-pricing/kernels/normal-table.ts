import { normalCdf, normalPdf } from '../../math/normal.ts';

/**
 * For each cell from −`reach` on, the coefficients of 1, x, x² and x³ in a cubic for Φ(x). It is Taylor's series
 * at the cell's middle, with the fourth power replaced by its best quadratic (Chebyshev's economisation).
 * The first cell stands for all below it, and so has no probability.
 */
export function writeNormalTable(table: Float64Array, reach: number, cellsPerUnit: number): void {
  const halfWidth = 0.5 / cellsPerUnit;
  for (let cell = 1; cell <= 2 * reach * cellsPerUnit; cell++) {
    // The kernel rounds to the nearest of a cell's 32 bytes, which moves the cell by half of one.
    const x = (cell + 15.5 / 32) / cellsPerUnit - reach;
    const density = normalPdf(x);
    const quartic = (density * x * (3 - x * x)) / 24;
    const cubic = (density * (x * x - 1)) / 6;
    const square = quartic * halfWidth ** 2 - (density * x) / 2;
    const level = normalCdf(x) - (quartic * halfWidth ** 4) / 8;
    table[4 * cell] = level - x * (density - x * (square - x * cubic));
    table[4 * cell + 1] = density - x * (2 * square - 3 * x * cubic);
    table[4 * cell + 2] = square - 3 * x * cubic;
    table[4 * cell + 3] = cubic;
  }
}
