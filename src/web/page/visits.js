// A plan as the visits that people would speak of.

import {groupsOf, partsOf, spanName} from '../../report/page/periods.js';

/** @typedef {{site: string, first: number, when: string}} Visit */

/**
 * The unbroken times at a site, each ended by a break or a night if periods have hours.
 * @param {string[]} periods
 * @param {(string | null)[]} stops
 * @return {Visit[]}
 */
export function visitsOf(periods, stops) {
  const parts = periods.map(partsOf);
  let spell = 0;
  const cells = stops.map((site, period) => {
    const [before, now] = [parts[period - 1], parts[period]];
    if (before?.time && (before.closes !== now.opens || before.day !== now.day)) ++spell;
    return {site, period, spell};
  });
  return groupsOf(cells, ({site, spell}) => JSON.stringify([site, spell]))
      .filter(([{site}]) => site !== null)
      .map((run) => {
        const [{site, period: first}] = run;
        return {site, first, when: spanName(periods, first, run.at(-1).period)};
      });
}

/**
 * The stops of `units` that `others` lack. Which unit makes a stop does not count.
 * @param {Unit[]} units
 * @param {Unit[]} others
 * @return {(string | null)[][]}
 */
export function stopsNotIn(units, others) {
  const left = new Map();
  const count = (site, period, by) => {
    const key = `${period} ${site}`;
    return left.set(key, (left.get(key) ?? 0) + by).get(key);
  };
  for (const {stops} of others) stops.forEach((site, period) => count(site, period, 1));
  return units.map(
      ({stops}) => stops.map((site, period) => count(site, period, -1) < 0 ? site : null));
}
