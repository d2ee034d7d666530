// When periods are, by the calendar that comes with them.

/**
 * @typedef {{number: number, week: string, name: string, first: number, end: number}} Day
 * @typedef {object} Calendar
 * @property {number} length In days; 0 if periods are only labels, and then a day is a shift.
 * @property {boolean} monthly Whether its four weeks stand for a month.
 * @property {Day[]} days
 * @property {string} whole_day The hours of a period that is a whole day, if it has any.
 * @property {string[][]} hours When each period opens and closes, if it is a part of a day.
 * @typedef {{periods: string[], calendar: Calendar}} Horizon
 */

/**
 * A period's week, day and hours, each empty where it has none.
 * @param {Horizon} horizon
 * @param {number} period
 */
export function timeOf({calendar: {days, hours}}, period) {
  const {number = 0, week = '', name: day = ''} = days.find(({end}) => period < end) ?? {};
  const [opens = '', closes = ''] = hours[period] ?? [];
  return {number, week, day, opens, closes, time: opens && `${opens}-${closes}`};
}

const ORDINALS = ['First', 'Second', 'Third', 'Fourth'];

/** @type {(horizon: Horizon, day: Day) => string} */
export const dayName = ({calendar: {monthly}}, {number, week, name}) => monthly ?
    `${ORDINALS[Math.floor(number / 7)]} ${name} of the month` :
    `${week} ${name}`.trim() || 'Every day';

/** @type {(horizon: Horizon, visit: {start: number, end: number}) => string} */
export function hoursOf({periods, calendar: {length, hours, whole_day}}, {start, end}) {
  if (hours.length > 0) return `${hours[start][0]}–${hours[end - 1][1]}`;
  return length === 0 ? periods[start] : whole_day || 'All day';
}

/**
 * By customer, in the window that holds a period.
 * @param {{periods: string[], demand: number[][], unserved?: number[][]}} data
 * @param {number} period
 */
export function demandIn({periods, demand, unserved}, period) {
  const window = Math.floor(period * demand.length / periods.length);
  return {demand: demand[window], unserved: unserved?.[window]};
}

/** @param {string[]} words */
const joined = (...words) => words.filter(Boolean).join(' ');

/**
 * A run of periods as a person would write it, such as "Mon 08:00-12:00". `span_name` in
 * model/calendar.h does the same for the command.
 * @param {Horizon} horizon
 * @param {number} first
 * @param {number} last
 */
export function spanName(horizon, first, last) {
  const {periods, calendar} = horizon;
  if (first === last) return periods[first];
  if (calendar.length === 0) return `${periods[first]} to ${periods[last]}`;
  const [from, to] = [timeOf(horizon, first), timeOf(horizon, last)];
  const start = joined(from.week, from.day, from.opens);
  if (from.number === to.number) return `${start}-${to.closes}`;
  return `${start} to ${joined(from.week === to.week ? '' : to.week, to.day, to.closes)}`;
}

/**
 * Runs of neighbours with the same key.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => unknown} key
 * @return {T[][]}
 */
export function groupsOf(items, key) {
  const groups = [];
  items.forEach((item, at) => {
    if (at === 0 || key(item) !== key(items[at - 1])) groups.push([]);
    groups.at(-1).push(item);
  });
  return groups;
}

/**
 * The periods in a day, if every day has the same number, and more than one.
 * @param {Horizon} horizon
 */
export function dayLengthOf({calendar: {days}}) {
  const lengths = new Set(days.map(({first, end}) => end - first));
  return lengths.size === 1 && !lengths.has(1) ? [...lengths][0] : undefined;
}
