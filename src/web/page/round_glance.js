// The whole round at a glance, and the search for a village in it.

import {groupsOf} from '../../report/page/calendar.js';
import {el, note, scrolling} from '../../report/page/elements.js';
import {counted} from '../../report/page/text.js';
import {vanName} from '../../report/page/timetable.js';

import {button, labelled, region} from './parts.js';

/** @typedef {import('./round.js').Round} Round */

const ARROWS = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0]
};
const MOST_FOUND = 8;

/** @param {Round} round */
export function glance(round) {
  const onkeydown = (event) => {
    const [down, along] = ARROWS[event.key] ?? [];
    if (!round.calls[round.unit + down]?.[round.day + along]) return;
    event.preventDefault();
    round.select(round.unit + down, round.day + along);
    document.getElementById(`day-${round.unit}-${round.day}`).focus();
  };
  const cell = (unit) => (calls, day) => {
    const isChosen = unit === round.unit && day === round.day;
    const label =
        `${vanName(round.units[unit])}, ${round.dayName(day)}: ${counted(calls.length, 'stop')}`;
    return el(
        'td', {},
        el('button', {
          id: `day-${unit}-${day}`,
          class: calls.length > 0 ? 'out' : '',
          title: label,
          'aria-label': label,
          'aria-pressed': `${isChosen}`,
          tabindex: isChosen ? 0 : -1,
          onclick: () => round.select(unit, day),
        },
           calls.length || '·'));
  };
  const weeks = groupsOf(round.days, ({week}) => week);
  const head = () =>
      el('thead', {},
         weeks.length > 1 &&
             el('tr', {}, el('td'),
                weeks.map(
                    (days) => el('th', {scope: 'colgroup', colspan: days.length}, days[0].week))),
         el('tr', {}, el('td'), round.days.map(({name}) => el('th', {scope: 'col'}, name))));
  const line = (days, unit) =>
      el('tr', {}, el('th', {scope: 'row'}, vanName(round.units[unit])), days.map(cell(unit)));
  const grid = el('table', {id: 'glance', onkeydown});
  const rows = region(
      grid, () => [round.version, round.unit, round.day],
      () => round.units.length > 0 && [head(), el('tbody', {}, round.calls.map(line))]);
  return {element: scrolling('Stops on each day', grid), update: rows.update};
}

/** @param {string} text */
const plain = (text) =>
    text.normalize('NFD').toLowerCase().replaceAll('ħ', 'h').replace(/[^\p{L}\p{N}]/gu, '');

/** @param {Round} round */
export function villageSearch(round) {
  const {sites} = round.problem;
  const keys = sites.map(({name, village}) => plain(name + village));
  const input =
      el('input', {id: 'find', type: 'search', autocomplete: 'off', oninput: () => found.update()});
  const add = (site) => {
    const start = round.route.at(-1)?.end ?? round.days[round.day].first;
    const first = Math.min(start, round.days[round.day].end - 1);
    return round.put(site, {unit: round.unit, start: first, end: first + sites[site].min_stay});
  };
  const entry = (site) => {
    const [call] = round.callsAt(site);
    const when = call &&
        `${vanName(round.units[call.unit])}, ${round.dayName(round.dayOf(call.start))}, ${
                     round.hoursOf(call)}`;
    const canAdd = !call || sites[site].every.length === 0;
    return el(
        'li', {}, el('b', {}, sites[site].name), ' ',
        call ? button(when, () => round.show(call), {id: `found-${site}`}) : 'No stop ',
        canAdd && round.units.length > 0 &&
            button('Add it to the chosen day', () => add(site), {id: `add-${site}`}));
  };
  const draw = () => {
    const wanted = plain(input.value);
    const matches = keys.flatMap((key, site) => key.includes(wanted) ? [site] : []);
    return wanted && [
      el('ul', {}, matches.slice(0, MOST_FOUND).map(entry)),
      matches.length === 0 && note('No place has that in its name.'),
      matches.length > MOST_FOUND && note(`And ${matches.length - MOST_FOUND} more.`)
    ];
  };
  const found =
      region(el('div', {id: 'found', role: 'status'}), () => [input.value, round.version], draw);
  return {
    element: el('div', {}, labelled('Find a village or a stop', input), found.element),
    update: found.update
  };
}
