// A plan must span a whole number of each repeat, so the calendar follows those that are ticked.

/** @param {unknown} duration Such as "2w". NaN for a month, or for less than a day. */
const daysIn = (duration) => parseFloat(`${duration}`) * {d: 1, w: 7}[`${duration}`.at(-1)];

/** @type {(a: number, b: number) => number} */
const divisor = (a, b) => b === 0 ? a : divisor(b, a % b);

/**
 * The other settings that must change, by key. Figures that were for the old span keep their
 * meaning.
 * @param {string | string[] | null} repeats
 * @param {(key: string) => any} valueOf
 */
export function followingRepeats(repeats, valueOf) {
  const ticked = [repeats ?? []].flat();
  const before = valueOf('calendar.horizon');
  const lengths = ticked.map(daysIn).filter(Number.isInteger);
  const isMonthly = ticked.includes('1mo');
  const fits = isMonthly ? before === '1mo' : lengths.every((days) => daysIn(before) % days === 0);
  if (fits) return {};
  const days =
      isMonthly ? 364 / 12 : lengths.reduce((all, one) => all * one / divisor(all, one), 7);
  const span = isMonthly ? '1mo' : `${days / 7}w`;
  const growth = days / (before === '1mo' ? 364 / 12 : daysIn(before));
  const [cost, wait] = [valueOf('fleet.unit_cost'), valueOf('calendar.window')];
  return {
    'calendar.horizon': span,
    // People wait for a regular stop, and for as long as they did.
    'calendar.window': !isMonthly && days % daysIn(wait) === 0 ? wait : span,
    ...cost && growth && {'fleet.unit_cost': Math.round(100 * cost * growth) / 100},
    ...!valueOf('demand') && !valueOf('estimate.per') && {'estimate.per': before},
  };
}
