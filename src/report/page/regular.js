// A regular timetable as people read it: each unit's days, each stop's one line, and what changes.

import {dayName, hoursOf} from './calendar.js';
import {el, longTable, note, panel, section, table} from './elements.js';
import {scheduleSection} from './schedule.js';
import {about, counted, percent, sum} from './text.js';
import {vanName} from './timetable.js';

const KINDS = {
  kept: 'Kept, at about the same time',
  thinned: 'Kept, but made less often',
  moved: 'Moved to another day or time',
  dropped: 'Dropped',
  new: 'New',
};

function dayTable(data, day, visits) {
  const line = (visit) => [hoursOf(data, visit), data.sites[visit.site].name];
  return panel(dayName(data, day), table([], visits.map(line), 'words'));
}

function unitDays(data, route, at) {
  const days =
      data.calendar.days
          .map((day) => ({
                 day,
                 visits: route.visits.filter(({start}) => start >= day.first && start < day.end)
               }))
          .filter(({visits}) => visits.length > 0);
  return el(
      'details', {open: at === 0},
      el('summary', {},
         `${vanName(route)}: ${counted(days.length, 'day')}, ${
             counted(route.visits.length, 'visit')}`),
      el('div', {class: 'days'}, days.map(({day, visits}) => dayTable(data, day, visits))));
}

/** A plan that is not regular, or has no days, is a chart of where each van stands. */
export function timetableSection(data, title = undefined) {
  if (!data.is_regular || data.calendar.days.length === 0) return scheduleSection(data, title);
  const stops = data.patterns.flatMap((when, site) => when ? [[data.sites[site].name, when]] : [])
                    .sort(([a], [b]) => a.localeCompare(b));
  section(
      'schedule', title ?? 'Timetable', data.routes.map((route, at) => unitDays(data, route, at)),
      stops.length > 0 &&
          panel('Each stop', longTable('Stops', ['Stop', 'When'], stops, 12, 'words')));
}

/** @param {{change: string, visitors: number}[]} stops */
function tally(stops) {
  const visitors = (some) => sum(some.map((one) => one.visitors));
  const today = visitors(stops.filter(({change}) => change !== 'new')) || 1;
  const rows = Object.entries(KINDS).map(([kind, label]) => {
    const own = stops.filter(({change}) => change === kind);
    return [
      label, String(own.length), about(visitors(own)),
      kind === 'new' ? '' : percent(visitors(own) / today)
    ];
  });
  return table(['Stops', 'Number', 'Visitors', 'Share of today’s'], rows);
}

export function stopPanels(stops, hasClock) {
  const instead = ({nearest, nearest_distance: far, nearest_when: when}) =>
      nearest ? `${nearest}, ${far.toFixed(1)}${hasClock ? ' km' : ''}: ${when}` : '';
  const rows =
      stops.filter(({before, after}) => before !== after)
          .map(
              (one) =>
                  [one.name, one.change, about(one.visitors), one.before, one.after, instead(one)]);
  const header = ['Stop', 'Change', 'Visitors', 'Was', 'Now', 'Nearest other stop'];
  return [
    panel('What becomes of the stops', tally(stops)),
    rows.length === 0 ?
        note('Every stop is as it is today.') :
        panel('Each stop that changes', longTable('Stops that change', header, rows, 12, 'words')),
  ];
}
