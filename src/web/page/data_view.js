// Step 1: the tables, and what waystop made of them.

import {spanName} from '../../report/page/calendar.js';
import {axis, chart, SERVED} from '../../report/page/charts.js';
import {el, note, panel, paragraph, table, whenPlaced} from '../../report/page/elements.js';
import {PlanMap} from '../../report/page/map.js';
import {about, capitalised, counted, grouped, least, most} from '../../report/page/text.js';

import {post} from './api.js';
import {inWords, withLabels} from './faults.js';
import {Form} from './form.js';
import {GUESSES} from './guess_fields.js';
import {locationsCard} from './locations.js';
import {button, card, caution, row} from './parts.js';
import {own, refresh, state} from './state.js';
import {addTables, filePicker, guess, guessAgain, isMapName, removeFile} from './upload.js';

/** @param {string} name */
async function openExample(name) {
  await post('example', {name});
  own.changes = {};
  await refresh();
}

const QUESTIONS = {
  budget: 'What is the most that we can do with our money?',
  standard: 'What is the least money that meets a standard?',
  prices: 'What is best at our own prices for a journey, and for a person turned away?',
};

function questionChooser() {
  const option = ([value, text]) => {
    const attributes = {type: 'radio', name: 'question', value, checked: own.question === value};
    return el(
        'label', {class: 'tick'},
        el('input', {...attributes, onchange: () => own.question = value}), text);
  };
  return el(
      'fieldset', {class: 'card', id: 'question'}, el('legend', {}, 'What do you want to know?'),
      Object.entries(QUESTIONS).map(option));
}

/** @param {Project} project */
function welcome({files, examples}) {
  const example = ({name, about}) => {
    const title = name.replaceAll('_', ' ');
    const open = button(`Open the ${title} example`, () => openExample(name));
    return el('div', {class: 'card'}, paragraph(about), open);
  };
  const found = files.length > 0 && [
    note(`In this folder already: ${files.map(({name}) => name).join(', ')}.`),
    button('Use these files', () => guess()),
  ];
  return [
    questionChooser(),
    el('section', {class: 'dropzone'}, el('h2', {}, 'Drop your tables here'),
       paragraph(
           'Today’s timetable is enough to begin with. Or a table of places. Add an ',
           'OpenStreetMap extract (.osm.pbf) for real roads, and to find places by their names. Add a log of past visits if you have one: where, when and how many. ',
           'CSV or Excel, just as they are. Or a project that you saved. ',
           'Nothing leaves this computer.'),
       paragraph(filePicker('Choose files', addTables, {multiple: true, primary: true})), found),
    el('h2', {}, 'Or try an example'),
    el('div', {class: 'columns'}, examples.map(example)),
  ];
}

/** @param {Project} project */
function filesRow({files, settings, error}) {
  const file = ({name, bytes}) =>
      el('li', {}, name, el('small', {}, ` ${about(Math.ceil(bytes / 1e3))} kB`),
         name !== 'problem.toml' &&
             button('×', () => removeFile(name), {class: 'plain', 'aria-label': `Remove ${name}`}));
  return row(
      el('ul', {class: 'files', 'aria-label': 'Files'}, files.map(file)),
      filePicker('Add files', addTables, {multiple: true}),
      settings?.demand && !error &&
          button(
              'I have no log',
              () => guessAgain('Start again, with demand estimated and no log?', true)),
      button('Guess again', () => guessAgain('Guess everything again from the files?')));
}

function demandChart(title, labels, data) {
  const scales = {
    x: {grid: {display: false}, ticks: {maxTicksLimit: 7, maxRotation: 0, autoSkipPadding: 16}},
    y: axis('visits', {beginAtZero: true, ticks: {maxTicksLimit: 4}}),
  };
  return panel(title, chart(`${title}, from ${about(least(data))} to ${about(most(data))}`, {
                 type: 'bar',
                 data: {labels, datasets: [{data, backgroundColor: `${SERVED}99`}]},
                 options: {scales, plugins: {legend: {display: false}}},
               }));
}

/** @param {Problem} problem */
function demandCharts(problem) {
  const {periods, horizon, profile: {by_window, by_sample, dates}} = problem;
  const size = periods.length / by_window.length;
  const windows = by_window.map((_, at) => spanName(problem, at * size, (at + 1) * size - 1));
  return [
    dates.length > 0 && demandChart(`Demand in each ${horizon} of the log`, dates, by_sample),
    windows.length > 1 && demandChart(`Demand through an average ${horizon}`, windows, by_window),
  ];
}

/** @param {Audit} audit */
function auditTable({file, kind, measure, read, used, dropped}) {
  const line =
      (label, {rows, amount}) => [label, grouped(rows), ...measure ? [grouped(amount)] : []];
  const left = dropped.map(
      (part) => line(
          `Left out: ${withLabels(part.reason)}${
              part.rows > 0 ? `, from row ${part.first_row}` : ''}`,
          part));
  const header = ['', 'Rows', ...measure ? [capitalised(measure)] : []];
  return panel(
      `${file}, as ${kind}`,
      table(header, [line('Used', used), ...left, line('In the file', read)], 'totalled'));
}

/** @param {Fault} doubt */
function warning(doubt) {
  if (doubt.code !== 'placeholders') return caution(inWords(doubt).text);
  return caution(
      'The capacity and costs are placeholders. ', el('a', {href: '#settings'}, 'Put in your own'));
}

/** @param {Project} project */
function demandQuestion({settings}) {
  const hourly = settings?.placeholders && settings.estimate?.hourly;
  return hourly &&
      caution(
             el('b', {}, 'How many people do you expect? '),
             `With no log, waystop takes ${
                 hourly} for each hour of today’s stops. Give your own figure below, under “With no log”.`);
}

/** @param {Project} project */
function whyUnread({faults: [fault], files}) {
  if (fault.code === 'unplaced') return null;
  const takeVillages = async () => {
    await post('villages');
    await guess({afresh: true, no_log: false});
  };
  const {field, text} = inWords(fault);
  const inSettings = field && !GUESSES.some(({fields}) => fields.includes(field));
  const mend = inSettings ? el('a', {href: '#settings'}, 'Go to costs and rules') :
                            field && `See “${field.label}” below.`;
  return [
    caution(el('b', {}, 'The project cannot be read yet. '), text, ' ', mend),
    fault.key === 'demand' &&
        row(button('I have no log', () => guess({afresh: true, no_log: true}))),
    fault.key === 'places' && files.some(({name}) => isMapName(name)) &&
        row(button('Use the towns and villages of the map', takeVillages)),
  ];
}

/** @param {Problem} problem */
function understood(problem, keepMap) {
  const {ground, customers, facts, notes, horizon, profile} = problem;
  const canvas = el('div', {class: 'map', role: 'group', 'aria-label': 'Map of the places'});
  const demand = {demand: [profile.by_customer], unserved: null, links: [[]], routes: []};
  if (ground) whenPlaced.push(() => keepMap(new PlanMap(canvas, {...problem, ...demand})));
  const title = `${counted(customers.length, 'place')}, by their demand in a ${horizon}`;
  return [
    el('div', {class: 'card columns overview'}, ground && panel(title, canvas),
       el('div', {}, demandCharts(problem))),
    card(
        'What waystop understood',
        table([], facts.map(([label, text]) => [label, withLabels(text)]), 'words'),
        el('ul', {class: 'note'}, notes.map((text) => el('li', {}, withLabels(text))))),
    card(
        'Every row accounted for',
        el('div', {class: 'columns', id: 'audits'}, problem.audits.map(auditTable))),
  ];
}

export function dataView() {
  const {project} = state;
  if (!project.version) return {content: welcome(project)};
  /** @type {PlanMap | null} */
  let map = null;
  const {map: extract, codes, positions} = project.settings ?? {};
  const locations = extract || codes || positions ? locationsCard() : null;
  const content = [
    filesRow(project),
    project.error && whyUnread(project),
    locations?.element,
    demandQuestion(project),
    project.problem?.doubts.map(warning),
    project.problem && understood(project.problem, (made) => map = made),
    project.settings &&
        [
          el('h2', {}, 'Is a guess wrong? Correct it here'),
          new Form(GUESSES, {step: 'settings', text: 'Next: costs and rules'}).element
        ],
  ];
  return {content, leave: () => [map?.remove(), locations?.leave()]};
}
