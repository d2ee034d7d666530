// Step 1: the tables, and what waystop made of them.

import {axis, chart, SERVED} from '../../report/page/charts.js';
import {el, note, panel, paragraph, table, whenPlaced} from '../../report/page/elements.js';
import {PlanMap} from '../../report/page/map.js';
import {spanName} from '../../report/page/periods.js';
import {about, counted, least, most} from '../../report/page/text.js';

import {post} from './api.js';
import {blame} from './blame.js';
import {GUESSES} from './fields.js';
import {Form} from './form.js';
import {button, card, caution, row, sentence} from './parts.js';
import {own, refresh, state} from './state.js';
import {addTables, filePicker, guessAgain} from './upload.js';

async function postAndRefresh(route, request) {
  await post(route, request);
  own.changes = {};
  await refresh();
}

/** @param {Project} project */
function welcome({files, examples}) {
  const example = ({name, about}) => {
    const title = name.replaceAll('_', ' ');
    const open = button(`Open the ${title} example`, () => postAndRefresh('example', {name}));
    return el('div', {class: 'card'}, paragraph(about), open);
  };
  const found = files.length > 0 && [
    note(`In this folder already: ${files.map(({name}) => name).join(', ')}.`),
    button('Use these files', () => postAndRefresh('guess', {})),
  ];
  return [
    el('section', {class: 'dropzone'}, el('h2', {}, 'Drop your tables here'),
       paragraph(
           'A table of places, with a name and coordinates for each, and a log of past visits: ',
           'where, when and how many. CSV or Excel, just as they are. ',
           'With no log, give each place its population or the visits that you expect. ',
           'Nothing leaves this computer.'),
       paragraph(filePicker('Choose files', addTables, {multiple: true, primary: true})), found),
    el('h2', {}, 'Or try an example'),
    el('div', {class: 'columns'}, examples.map(example)),
  ];
}

/** @param {Project} project */
function filesRow({files}) {
  const file = ({name, bytes}) =>
      el('li', {}, name, el('small', {}, ` ${about(Math.ceil(bytes / 1e3))} kB`));
  return row(
      el('ul', {class: 'files', 'aria-label': 'Files'}, files.map(file)),
      filePicker('Add files', addTables, {multiple: true}),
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
function demandCharts({periods, horizon, profile: {by_window, by_sample, dates}}) {
  const size = periods.length / by_window.length;
  const windows = by_window.map((_, at) => spanName(periods, at * size, (at + 1) * size - 1));
  return [
    dates.length > 0 && demandChart(`Demand in each ${horizon} of the log`, dates, by_sample),
    windows.length > 1 && demandChart(`Demand through an average ${horizon}`, windows, by_window),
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
        'What waystop understood', table([], facts, 'words'),
        el('ul', {class: 'note'}, notes.map((text) => el('li', {}, text)))),
  ];
}

export function dataView() {
  const {project} = state;
  if (!project.version) return {content: welcome(project)};
  /** @type {PlanMap | null} */
  let map = null;
  const {field, text} = blame(project.error);
  const inSettings = field && !GUESSES.some(({fields}) => fields.includes(field));
  const mend = inSettings ? el('a', {href: '#settings'}, 'Go to costs and rules') :
                            field && `See “${field.label}” below.`;
  const warning = (text) => text.includes('placeholders = true') ?
      caution(
          'The capacity and costs are placeholders. ',
          el('a', {href: '#settings'}, 'Put in your own')) :
      caution(sentence(text));
  const content = [
    filesRow(project),
    project.error && caution(el('b', {}, 'The project cannot be read yet. '), text, ' ', mend),
    project.problem?.warnings.map(warning),
    project.problem && understood(project.problem, (made) => map = made),
    project.settings &&
        [
          el('h2', {}, 'Is a guess wrong? Correct it here'),
          new Form(GUESSES, {step: 'settings', text: 'Next: costs and rules'}).element
        ],
  ];
  return {content, leave: () => map?.remove()};
}
