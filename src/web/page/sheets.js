// Pages to print: one for each driver, and one to post at each stop.

import {timeOf} from '../../report/page/calendar.js';
import {el, note, table} from '../../report/page/elements.js';
import {unitName} from '../../report/page/timetable.js';

import {durationInWords} from './controls.js';
import {own, state} from './state.js';
import {visitsOf} from './visits.js';

/** From the day on which the plan's week begins to the one that was chosen as its first. */
function daysLate() {
  const day = (new Date(`${own.startDate}T12:00`).getDay() + 6) % 7;
  return (day - (state.project.problem.weekday ?? day) + 7) % 7;
}

/** A plan starts with its week, or on its first working day. */
export function canStart() {
  return daysLate() === 0 || daysLate() === timeOf(state.project.problem, 0).number;
}

/**
 * In a round, "Week 3" means little without the dates on which it falls.
 * @param {import('./visits.js').Visit} visit
 * @param {number} rounds
 */
function withDates({start, when}, rounds) {
  const {problem} = state.project;
  const {week, number} = timeOf(problem, start);
  if (!week || !own.startDate) return when;
  const dates = Array.from({length: rounds}, (_, round) => {
    const date = new Date(`${own.startDate}T12:00`);
    date.setDate(date.getDate() + number - daysLate() + problem.calendar.length * round);
    return date.toLocaleDateString('en-GB', {day: 'numeric', month: 'short'});
  });
  return `${when.slice(week.length).trim()} (${dates.join(', ')})`;
}

function sheet(kind, title, ...parts) {
  const {settings: {calendar}, problem} = state.project;
  const span = durationInWords(calendar.horizon).replace(/^one /, '');
  const hours = calendar.hours && !timeOf(problem, 0).time ? `Hours: ${calendar.hours}. ` : '';
  const day = new Date(`${own.startDate}T12:00`).toLocaleDateString('en-GB', {dateStyle: 'full'});
  return el(
      'article', {class: `sheet ${kind}`}, el('p', {class: 'kicker'}, own.serviceName),
      el('h2', {}, title), parts,
      note(`${hours}Every ${span}${own.startDate && `, from ${day}`}.`));
}

/** @param {Unit[]} units */
export function driverSheets(units) {
  const {sites, ground} = state.project.problem;
  const byId = new Map(sites.map((site) => [site.id, site]));
  const line = (visit) => {
    const {name, at} = byId.get(visit.site);
    return [
      withDates(visit, 1), name,
      ground === 'earth' ? at.map((degrees) => degrees.toFixed(5)).join(', ') : ''
    ];
  };
  return units.map(
      (unit) => sheet(
          'driver', unitName(unit),
          table(
              ['When', 'Where', ground === 'earth' ? 'Latitude, longitude' : ''],
              visitsOf(state.project.problem, unit.stops).map(line), 'words')));
}

/** @param {Unit[]} units */
export function stopNotices(units) {
  const {periods, sites} = state.project.problem;
  const used = new Set(units.flatMap(({stops}) => stops));
  return sites.filter(({id}) => used.has(id)).map(({id, name}) => {
    const served =
        periods.map((_, period) => units.some(({stops}) => stops[period] === id) ? id : null);
    const times =
        visitsOf(state.project.problem, served).map((visit) => el('li', {}, withDates(visit, 4)));
    return sheet('notice', name, el('p', {}, 'We stop here on'), el('ul', {}, times));
  });
}
