// One van's day, as a list of stops. The one that is chosen can be changed.

import {el, note} from '../../report/page/elements.js';
import {capitalised} from '../../report/page/text.js';
import {vanName} from '../../report/page/timetable.js';

import {isSearching} from './history.js';
import {button, labelled, menu, region, row} from './parts.js';
import {state} from './state.js';

/** @typedef {import('./round.js').Round} Round */

/** @type {(count: number) => number[]} */
const upTo = (count) => [...Array(count).keys()];

/** @param {Round} round */
function stopForm(round) {
  const {call, days, problem: {sites, minutes, calendar: {hours}}} = round;
  const {site, unit, start, end} = call;
  const {first, end: night} = days[round.day];
  const put = (change, every = undefined) => round.put(site, {unit, start, end, ...change}, every);
  const from = (period) => ({start: period, end: period + end - start});
  // A change that is refused must not seem to have been made.
  const choice = (label, id, options, chosen, choose) => options.length > 1 &&
      labelled(label,
               menu(
                   options, chosen, (value) => choose(value).catch((error) => {
                     ++round.version;
                     round.show(call);
                     throw error;
                   }),
                   {id: `stop-${id}`}));
  const steps = upTo(night - first);
  return el(
      'div', {class: 'stop-form'},
      el('div', {class: 'parts'},
         choice(
             'Van', 'van', round.units.map(({id}, at) => [at, vanName({id})]), unit,
             (next) => put({unit: next})),
         choice(
             'Day', 'day', days.map((_, at) => [at, round.dayName(at)]), round.day,
             (day) => put(from(Math.min(days[day].first + start - first, days[day].end - 1)))),
         choice(
             'Arrives', 'arrives', steps.map((step) => [first + step, hours[first + step]?.[0]]),
             start, (period) => put(from(period))),
         choice(
             'Stays for', 'stays',
             steps.map((step) => [step + 1, `${(step + 1) * minutes} minutes`]), end - start,
             (periods) => put({end: start + periods})),
         choice(
             'How often', 'every',
             sites[site].every.map(
                 (periods) => [periods, capitalised(round.repeatInWords(periods))]),
             round.repeatAt(site), (every) => put({}, every))),
      row(button(
              round.isPinned(site) ? 'Unpin' : 'Pin', () => round.togglePin(site),
              {id: 'stop-pin', title: 'A pinned stop stays when the plan is improved'}),
          button('Drop this stop', async () => {
            await round.put(site, null);
            document.getElementById(`day-${round.unit}-${round.day}`).focus();
          }, {id: 'stop-drop'})));
}

/** @param {Round} round */
export function dayList(round) {
  const entry = (call, at) => {
    const isChosen = call === round.call && !isSearching();
    const repeat = round.repeatAt(call.site);
    const onclick = () => isChosen ? round.select(round.unit, round.day) : round.show(call);
    return el(
        'li', {},
        el('button', {id: `call-${at}`, class: 'call', 'aria-expanded': `${isChosen}`, onclick},
           el('span', {class: 'turn'}, at + 1), el('span', {}, round.hoursOf(call)),
           el('b', {}, round.problem.sites[call.site].name),
           el('small', {}, repeat > 0 && round.repeatInWords(repeat),
              round.isPinned(call.site) && ', pinned')),
        isChosen && stopForm(round));
  };
  const draw = () => round.units.length > 0 && [
    el('h3', {}, `${vanName(round.units[round.unit])}, ${round.dayName(round.day)}`),
    round.route.length > 0 ? el('ol', {}, round.route.map(entry)) :
                             note('It does not go out. To add a stop, find its village above.'),
  ];
  return region(
      el('div', {id: 'day'}),
      () => [round.version, round.unit, round.day, round.call, isSearching(), state.plan.version],
      draw);
}
