/** A position in the factors at these places. A future is held on margin. */
export function position(amount, priceFactor, rateFactor = null, type = 'equity') {
  return { type, amount, priceFactor, rateFactor };
}

/** A book on these columns of returns: by default one share for each, in equal parts that sum to 1. */
export function modelOf(columns, exposures = null, returns = 'simple') {
  const factors = columns.map((_, index) => ({ kind: 'price', name: `F${index}`, legs: [], sources: [] }));
  const held = exposures ?? columns.map((_, index) => position(1 / columns.length, index));
  return {
    returns,
    factors,
    moves: columns.map((column) => Float64Array.from(column)),
    positions: held.map(({ type, amount, priceFactor, rateFactor }) => ({
      units: amount,
      payoff: {
        shape: 'linear',
        price: factors[priceFactor] ?? null,
        fx: factors[rateFactor] ?? null,
        isMargined: type === 'future',
      },
    })),
  };
}
