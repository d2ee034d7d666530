// A plan as the visits that people would speak of.

import {groupsOf, spanName, timeOf} from '../../report/page/calendar.js';

/** @typedef {{site: string, start: number, end: number, when: string}} Visit */

/**
 * The runs at one site within a day.
 * @param {(string | null)[]} stops
 * @param {{first: number, end: number}} day
 */
export function visitsIn(stops, {first, end}) {
  const visits = [];
  for (let period = first; period < end; ++period) {
    if (stops[period] === null) continue;
    if (period === first || stops[period - 1] !== stops[period])
      visits.push({site: stops[period], start: period, end: 0});
    visits.at(-1).end = period + 1;
  }
  return visits;
}

/**
 * The unbroken times at a site, each ended by a break or a night if periods have hours.
 * @param {Problem} problem
 * @param {(string | null)[]} stops
 * @return {Visit[]}
 */
export function visitsOf(problem, stops) {
  const parts = stops.map((_, period) => timeOf(problem, period));
  let spell = 0;
  const cells = stops.map((site, period) => {
    const [before, now] = [parts[period - 1], parts[period]];
    if (before?.time && (before.closes !== now.opens || before.number !== now.number)) ++spell;
    return {site, period, spell};
  });
  return groupsOf(cells, ({site, spell}) => JSON.stringify([site, spell]))
      .filter(([{site}]) => site !== null)
      .map((run) => {
        const [{site, period: start}] = run;
        const end = start + run.length;
        return {site, start, end, when: spanName(problem, start, end - 1)};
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

/**
 * The visits of `units` that `others` do not make at just that time.
 * @param {Problem} problem
 * @param {Unit[]} units
 * @param {Unit[]} others
 */
export function visitsNotIn(problem, units, others) {
  const all = (some) => some.flatMap(({stops}) => visitsOf(problem, stops));
  const key = ({site, start, end}) => `${start} ${end} ${site}`;
  const known = new Set(all(others).map(key));
  return all(units).filter((visit) => !known.has(key(visit)));
}
