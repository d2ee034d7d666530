// Pages to print: one for each driver, and one to post at each stop.

import {el, note, table} from '../../report/page/elements.js';
import {partsOf} from '../../report/page/periods.js';
import {unitName} from '../../report/page/timetable.js';

import {durationInWords} from './controls.js';
import {own, state} from './state.js';
import {visitsOf} from './visits.js';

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
  const line = ({site, when}) => {
    const {name, at} = byId.get(site);
    return [
      when, name, ground === 'earth' ? at.map((degrees) => degrees.toFixed(5)).join(', ') : ''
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
    const times = visitsOf(periods, served).map(({when}) => el('li', {}, when));
    return sheet('notice', name, el('p', {}, 'We stop here on'), el('ul', {}, times));
  });
}
