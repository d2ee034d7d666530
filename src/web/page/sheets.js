// Pages to print: one for each driver, and one to post at each stop.

import {el, note, table} from '../../report/page/elements.js';
import {partsOf} from '../../report/page/periods.js';
import {unitName} from '../../report/page/timetable.js';

import {durationInWords} from './controls.js';
import {own, state} from './state.js';
import {visitsOf} from './visits.js';

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

/** From the day on which the plan's week begins to the one that was chosen as its first. */
function daysLate() {
  const day = (new Date(`${own.startDate}T12:00`).getDay() + 6) % 7;
  return (day - (state.project.problem.weekday ?? day) + 7) % 7;
}

/** A plan starts with its week, or on its first working day. */
export function canStart() {
  const {periods, weekday} = state.project.problem;
  return daysLate() === 0 || WEEKDAYS[(weekday + daysLate()) % 7] === partsOf(periods[0]).day;
}

/**
 * In a round, "Week 3" means little without the dates on which it falls.
 * @param {import('./visits.js').Visit} visit
 * @param {number} rounds
 */
function withDates({first, when}, rounds) {
  const {periods, weekday} = state.project.problem;
  const {week, day} = partsOf(periods[first]);
  if (!week || !own.startDate) return when;
  const number = (name) => Number(name.slice('Week '.length));
  const weeks = number(partsOf(periods.at(-1)).week);
  const offset = 7 * (number(week) - 1) + (WEEKDAYS.indexOf(day) - weekday + 7) % 7;
  const dates = Array.from({length: rounds}, (_, round) => {
    const date = new Date(`${own.startDate}T12:00`);
    date.setDate(date.getDate() + offset - daysLate() + 7 * weeks * round);
    return date.toLocaleDateString('en-GB', {day: 'numeric', month: 'short'});
  });
  return `${when.slice(week.length).trim()} (${dates.join(', ')})`;
}

function sheet(kind, title, ...parts) {
  const {settings: {calendar}, problem: {periods}} = state.project;
  const span = durationInWords(calendar.horizon).replace(/^one /, '');
  const hours = calendar.hours && !partsOf(periods[0]).time ? `Hours: ${calendar.hours}. ` : '';
  const day = new Date(`${own.startDate}T12:00`).toLocaleDateString('en-GB', {dateStyle: 'full'});
  return el(
      'article', {class: `sheet ${kind}`}, el('p', {class: 'kicker'}, own.serviceName),
      el('h2', {}, title), parts,
      note(`${hours}Every ${span}${own.startDate && `, from ${day}`}.`));
}

/** @param {Unit[]} units */
export function driverSheets(units) {
  const {periods, sites, ground} = state.project.problem;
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
              visitsOf(periods, unit.stops).map(line), 'words')));
}

/** @param {Unit[]} units */
export function stopNotices(units) {
  const {periods, sites} = state.project.problem;
  const used = new Set(units.flatMap(({stops}) => stops));
  return sites.filter(({id}) => used.has(id)).map(({id, name}) => {
    const served =
        periods.map((_, period) => units.some(({stops}) => stops[period] === id) ? id : null);
    const times = visitsOf(periods, served).map((visit) => el('li', {}, withDates(visit, 4)));
    return sheet('notice', name, el('p', {}, 'We stop here on'), el('ul', {}, times));
  });
}
