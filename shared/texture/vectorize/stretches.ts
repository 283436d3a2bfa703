/**
 * The stretches of a sequence that are worth keeping, as [first, end) pairs, when each item brings a profit
 * (which may be negative) and every stretch costs `startCost`.
 */
export function profitableStretches(profits: ArrayLike<number>, startCost: number): [first: number, end: number][] {
  const continues = new Uint8Array(profits.length);
  const follows = new Uint8Array(profits.length);
  let kept = -Infinity;
  let dropped = 0;
  for (let index = 0; index < profits.length; index++) {
    continues[index] = kept >= dropped - startCost ? 1 : 0;
    follows[index] = kept > dropped ? 1 : 0;
    const keeping = (continues[index] ? kept : dropped - startCost) + profits[index];
    if (follows[index]) dropped = kept;
    kept = keeping;
  }
  const stretches: [number, number][] = [];
  let keeping = kept > dropped;
  let end = profits.length;
  for (let index = profits.length - 1; index >= 0; index--) {
    const before: boolean = (keeping ? continues[index] : follows[index]) === 1;
    if (keeping && !before) stretches.push([index, end]);
    if (!keeping && before) end = index;
    keeping = before;
  }
  return stretches.reverse();
}
