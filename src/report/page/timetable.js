// Lays a plan out in grids that each fit a page: days by hours, and one for each week of a round.

import {el} from './elements.js';
import {daysOf, groupsOf, partsOf} from './periods.js';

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
export const unitName = ({id, type}) => `Unit ${id}${type ? ` (${type})` : ''}`;

/** @return {Grid[]} */
function unitsByPeriods(periods, units) {
  const all = periods.map((name, period) => ({...partsOf(name), name, period}));
  return groupsOf(all, ({week}) => week).flatMap(evenBlocks).map((block) => {
    const [{week}] = block;
    const lane = (name, unit) => ({name, slots: block.map(({period}) => ({unit, period}))});
    const steps = block.map(({name}) => name.slice(week.length).trim());
    return {title: week, down: false, steps, lanes: units.map(lane)};
  });
}

/** @return {Grid[]} */
function daysByHours(days, units) {
  const steps = days[0].map(({time, opens}) => opens || time);
  const lane = (name, unit, day) => ({name, slots: day.map(({period}) => ({unit, period}))});
  if (days.length === 1) {
    return evenBlocks(units.map((name, unit) => lane(name, unit, days[0])))
        .map((lanes) => ({title: '', down: true, steps, lanes}));
  }
  const weeks = groupsOf(days, ([{week}]) => week).flatMap(evenBlocks);
  return units.flatMap((name, unit) => weeks.map((week) => {
    const title = [name, week[0][0].week].filter(Boolean).join(', ');
    return {title, down: true, steps, lanes: week.map((day) => lane(day[0].day, unit, day))};
  }));
}

/**
 * @param {{periods: string[], routes: {id: string, type?: string}[]}} plan
 * @return {Grid[]}
 */
export function gridsOf({periods, routes}) {
  if (routes.length === 0) return [];
  const days = daysOf(periods);
  const units = routes.map(unitName);
  return days ? daysByHours(days, units) : unitsByPeriods(periods, units);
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
         el('tr', {}, el('th', {scope: 'col'}, down ? 'From' : 'Unit'),
            across.map((name) => el('th', {scope: 'col'}, name)))),
      el('tbody', {},
         side.map((name, row) => el('tr', {}, el('th', {scope: 'row'}, name), cells(row)))));
}
