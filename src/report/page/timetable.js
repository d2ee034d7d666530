// Lays a plan out in grids that each fit a page: days by hours, and one for each week of a round.

import {dayLengthOf, groupsOf, timeOf} from './calendar.js';
import {el} from './elements.js';

/**
 * @typedef {{unit: number, period: number}} Slot
 * @typedef {{name: string, slots: Slot[]}} Lane One unit's periods in order, one for each step.
 * @typedef {object} Grid
 * @property {string} title
 * @property {boolean} down Whether time runs down the page, so that the lanes are columns.
 * @property {string[]} steps
 * @property {Lane[]} lanes
 */

const MOST_COLUMNS = 7;

/**
 * @template T
 * @param {T[]} items
 * @return {T[][]}
 */
function evenBlocks(items) {
  const width = Math.ceil(items.length / Math.ceil(items.length / MOST_COLUMNS));
  return Array.from(
      {length: Math.ceil(items.length / width)},
      (_, block) => items.slice(block * width, (block + 1) * width));
}

/** @param {{id: string, type?: string}} unit */
export const vanName = ({id, type}) => (/^\d*$/.test(id) ? `Van ${id}` : id) +
    (type && type !== id && type !== 'van' ? ` (${type})` : '');

/** @return {Grid[]} */
function unitsByPeriods(horizon, units) {
  const all = horizon.periods.map((name, period) => ({...timeOf(horizon, period), name, period}));
  return groupsOf(all, ({week}) => week).flatMap(evenBlocks).map((block) => {
    const [{week}] = block;
    const lane = (name, unit) => ({name, slots: block.map(({period}) => ({unit, period}))});
    const steps = block.map(({name, day}) => week ? day : name);
    return {title: week, down: false, steps, lanes: units.map(lane)};
  });
}

/** @return {Grid[]} */
function daysByHours({calendar: {days, hours}}, units) {
  const steps = Array.from({length: days[0].end}, (_, at) => hours[at]?.[0] ?? String(at + 1));
  const lane = (name, unit, {first}) =>
      ({name, slots: steps.map((_, at) => ({unit, period: first + at}))});
  if (days.length === 1) {
    return evenBlocks(units.map((name, unit) => lane(name, unit, days[0])))
        .map((lanes) => ({title: '', down: true, steps, lanes}));
  }
  const weeks = groupsOf(days, ({week}) => week).flatMap(evenBlocks);
  return units.flatMap((name, unit) => weeks.map((week) => {
    const title = [name, week[0].week].filter(Boolean).join(', ');
    return {title, down: true, steps, lanes: week.map((day) => lane(day.name, unit, day))};
  }));
}

/**
 * @param {import('./calendar.js').Horizon} horizon
 * @param {{id: string, type?: string}[]} routes
 * @return {Grid[]}
 */
export function gridsOf(horizon, routes) {
  if (routes.length === 0) return [];
  return (dayLengthOf(horizon) ? daysByHours : unitsByPeriods)(horizon, routes.map(vanName));
}

/**
 * @param {Grid} grid
 * @param {(lane: Lane, step: number) => HTMLElement | null} cell Null where an earlier one spans
 *     it.
 */
export function gridTable({title, down, steps, lanes}, cell) {
  const names = lanes.map(({name}) => name);
  const [across, side] = down ? [names, steps] : [steps, names];
  const cells = (row) =>
      down ? lanes.map((lane) => cell(lane, row)) : steps.map((_, step) => cell(lanes[row], step));
  return el(
      'table',
      {class: `schedule ${down ? 'down' : 'across'}`, style: `--columns: ${across.length}`},
      title && el('caption', {}, title),
      el('thead', {},
         el('tr', {}, el('th', {scope: 'col'}, down ? 'From' : 'Van'),
            across.map((name) => el('th', {scope: 'col'}, name)))),
      el('tbody', {},
         side.map((name, row) => el('tr', {}, el('th', {scope: 'row'}, name), cells(row)))));
}
