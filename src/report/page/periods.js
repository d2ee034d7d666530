// What the names of periods say of weeks, days and hours.

const DAY = /^(?:(Week \d+) )?(Mon|Tue|Wed|Thu|Fri|Sat|Sun|Day \d+)(?: (.+))?$/i;
const HOURS = /^(\d\d:\d\d)-(\d\d:\d\d)$/;

/**
 * "Week 2 Mon 08:00-10:00" in its parts, each empty where the name has none.
 * @param {string} name
 */
export function partsOf(name) {
  const [, week = '', day = '', time = HOURS.test(name) ? name : ''] = DAY.exec(name) ?? [];
  const [, opens = '', closes = ''] = HOURS.exec(time) ?? [];
  return {week, day, time, opens, closes};
}

/** @param {string[]} words */
const joined = (...words) => words.filter(Boolean).join(' ');

/**
 * A run of periods as a person would write it, such as "Mon 08:00-12:00". `name_of_span` in
 * model/period_names.h does the same for the command.
 * @param {string[]} periods
 * @param {number} first
 * @param {number} last
 */
export function spanName(periods, first, last) {
  if (first === last) return periods[first];
  const [from, to] = [partsOf(periods[first]), partsOf(periods[last])];
  const sameWeek = from.week === to.week;
  if (!from.opens || !to.closes) {
    const end = sameWeek && to.week ? joined(to.day, to.time) : periods[last];
    return `${periods[first]} to ${end}`;
  }
  const start = joined(from.week, from.day, from.opens);
  if (sameWeek && from.day === to.day) return `${start}-${to.closes}`;
  return `${start} to ${joined(sameWeek ? '' : to.week, to.day, to.closes)}`;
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
 * The periods, day by day. Null unless every day has the same times, and more than one.
 * @param {string[]} periods
 */
export function daysOf(periods) {
  const parts = periods.map((name, period) => ({...partsOf(name), period}));
  const days = groupsOf(parts, ({week, day}) => joined(week, day));
  const times = (day) => day.map(({time}) => time).join();
  const regular =
      parts.every(({time}) => time) && days.every((day) => times(day) === times(days[0]));
  return regular && days[0].length > 1 ? days : null;
}
