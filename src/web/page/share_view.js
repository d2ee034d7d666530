// Step 5: the plan as files, and on paper.

import {el, note} from '../../report/page/elements.js';

import {fetchFile, get} from './api.js';
import {isTodays} from './compare_view.js';
import {attempt, button, card, caution, labelled, redraw, region, row} from './parts.js';
import {canStart, driverSheets, stopNotices} from './sheets.js';
import {changed, own, state} from './state.js';

const MAIN_FILES = {
  'report.html': 'Report',
  'plan.xlsx': 'Workbook',
};

/** The next day on which a plan can begin, in step with today's round. */
function nextStart() {
  const {weekday, round} = state.project.problem;
  const day = new Date();
  const fits = () => round ?
      Math.floor((day.getTime() - Date.parse(round.begins)) / 864e5) % round.days === 0 :
      weekday === null || (day.getUTCDay() + 6) % 7 === weekday;
  do day.setUTCDate(day.getUTCDate() + 1);
  while (!fits());
  return day.toISOString().slice(0, 10);
}

/** @param {Record<string, string>} parameters */
async function download(parameters) {
  const href = URL.createObjectURL(await fetchFile(parameters));
  el('a', {href, download: parameters.name.split('/').at(-1)}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

async function downloadButtons() {
  const start_date = own.startDate;
  /** @type {[string[], SavedPlan[]]} */
  const [names, saved] = await Promise.all([get('download', {start_date}), get('plans')]);
  const current = saved.find((plan) => isTodays(plan) && plan.price)?.file ?? '';
  const link = (name, text = name, look = '') =>
      button(text, () => download({name, start_date, current}), {class: look});
  const main = Object.keys(MAIN_FILES).filter((name) => names.includes(name));
  const calendars = names.filter((name) => name.endsWith('.ics'));
  const others = names.filter((name) => !(name in MAIN_FILES) && !calendars.includes(name));
  return [
    row(main.map((name) => link(name, MAIN_FILES[name], 'primary'))),
    note(`The report opens in any browser, offline${
        current && ', and says what changes from today’s timetable'}.`),
    calendars.length > 0 &&
        [
          el('h3', {}, 'Calendars for phones'),
          row(calendars.map((name) => link(name, name.split('/').at(-1))))
        ],
    el('h3', {}, 'Tables and data'),
    row(others.map((name) => link(name))),
  ];
}

function downloads() {
  const list = el('div', {id: 'downloads'}, note('Getting the files ready…'));
  downloadButtons().then(
      (buttons) => redraw(list, buttons),
      (error) => redraw(list, caution(error.message.replace('--start-date', 'The first day'))));
  return card('Download', list);
}

function printing() {
  const paper = el('div', {id: 'paper'});
  const print = (sheets) => () => {
    redraw(paper, sheets(state.plan.draft.units));
    window.print();
  };
  const name = el('input', {
    id: 'service-name',
    value: own.serviceName,
    placeholder: 'such as Mobile library',
    oninput: () => own.serviceName = name.value
  });
  return [
    card(
        'Print', row(labelled('Heading on each page', name)),
        row(button('A sheet for each driver', print(driverSheets)),
            button('A notice for each stop', print(stopNotices)))),
    paper,
  ];
}

function stepWarning() {
  const {round} = state.project.problem;
  const days = round && (Date.parse(own.startDate) - Date.parse(round.begins)) / 864e5;
  const week = round && Math.floor((days % round.days + round.days) % round.days / 7);
  return week > 0 &&
      caution(
             `That day is in week ${
                 week + 1} of today’s round, so every stop would move to another week. `,
             `To keep their dates, start on ${nextStart()}.`);
}

export function shareView() {
  own.startDate ||= nextStart();
  const onchange = () => attempt(() => {
    own.startDate = day.value;
    changed();
  });
  const day = el('input', {id: 'start-date', type: 'date', value: own.startDate, onchange});
  const draw = () => {
    if (state.plan.price) return [stepWarning(), downloads(), canStart() && printing()];
    const why = state.plan.draft ? 'The plan cannot run as it is. ' : 'There is no plan yet. ';
    return caution(why, el('a', {href: '#plan'}, 'Go to the plan'));
  };
  const part = region(el('div', {id: 'sharing'}), () => [state.plan.version, own.startDate], draw);
  return {content: [row(labelled('The plan starts on', day)), part.element], update: part.update};
}
