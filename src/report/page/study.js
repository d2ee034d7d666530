// The report of a study. An experiment's rows are its means over the replications.

import {heatMap, histograms, lineChart} from './charts.js';
import {CAN_DRAW, columns, el, figure, finishPlaced, headline, longTable, note, panel, paragraph, section, whenPlaced} from './elements.js';
import {PlanMap} from './map.js';
import {mapLegend} from './player.js';
import {about, counted, grouped, sum} from './text.js';

const distinct = (rows, key) => [...new Set(rows.map((row) => row[key]))];
const where = (rows, wanted) =>
    rows.filter((row) => Object.entries(wanted).every(([key, value]) => row[key] === value));
const spaced = (key) => key.replaceAll('_', ' ');
const labelled = (key, value) => /^[\d.-]+$/.test(value) ? `${spaced(key)} ${value}` : value;
const inColumns = (panels) => el('div', {class: 'columns multiples'}, panels);

/** Each combination of these labels that occurs, as {title, rows}. */
function facets(rows, ...keys) {
  const found = new Map();
  for (const row of rows) {
    const title = keys.filter((key) => key in row).map((key) => labelled(key, row[key])).join(', ');
    found.set(title, [...found.get(title) ?? [], row]);
  }
  return [...found].map(([title, rows]) => ({title, rows}));
}

function curves(title, rows, {x, y, by, logX = false}) {
  const series =
      facets(rows, ...by)
          .map(({title, rows}) => ({name: title, points: rows.map((row) => [row[x], row[y]])}));
  return panel(title, lineChart({x: spaced(x), y: spaced(y), series, logX}));
}

/** The mean of `measure` over the rows that fall in each cell. */
function grid(title, rows, down, across, measure) {
  const cell = (some) =>
      some.length > 0 ? sum(some.map((row) => row[measure])) / some.length : null;
  const heads = distinct(rows, across);
  const lines = facets(rows, ...down);
  return panel(
      title, heatMap({
        corner: spaced(across) + ' →',
        rows: lines.map(({title}) => title),
        heads,
        cells: lines.map(({rows}) => heads.map((head) => cell(where(rows, {[across]: head})))),
        format: about,
      }));
}

const SPREADS = {
  'total cost': (cost) => cost,
  'second-stage cost': (cost, {first_stage}) => cost - first_stage,
  'disappointment, %': (cost, {promised}) => 100 * Math.max(0, cost / promised - 1),
};

/** A menu of kinds of demand and the like, and for the one chosen a histogram of each plan. */
function spreadPicker(rows, measures, ...plans) {
  const cases = facets(rows, 'demand', 'samples', 'range');
  const menu =
      el('select', {'aria-label': 'Case', autocomplete: 'off'},
         cases.map(({title}) => el('option', {}, title)));
  const shown = el('div');
  const draw = () => {
    for (const canvas of shown.querySelectorAll('canvas')) Chart.getChart(canvas).destroy();
    shown.replaceChildren(...measures.map((measure) => {
      const values = ({spread}) => spread.costs.map((cost) => SPREADS[measure](cost, spread));
      const groups = facets(cases[menu.selectedIndex].rows, ...plans)
                         .map(({title, rows}) => ({name: title, values: values(rows[0])}));
      return inColumns(histograms(measure, groups));
    }));
  };
  menu.addEventListener('change', () => {
    draw();
    finishPlaced();
  });
  draw();
  return [paragraph('The first replication, under ', menu), shown];
}

function lehighMaps(rows) {
  const map = (title, data, period) => {
    const canvas = el('div', {class: 'map small', role: 'group', 'aria-label': title});
    whenPlaced.push(() => new PlanMap(canvas, data).show(period));
    return panel(title, canvas);
  };
  const maps = rows.filter((row) => CAN_DRAW && row.map).flatMap(({instance, model, map: data}) => {
    const periods = instance === 'swap' ? [0, 1] : [0];
    return periods.map(
        (period) => map(`${instance}, ${model}, period ${period + 1}`, data, period));
  });
  return maps.length > 0 && [
    note('Lehigh County at capacity 100, in the first replication.'), mapLegend(), inColumns(maps)
  ];
}

function sensitivityCurves(rows) {
  const usual = (key) => facets(rows, key).sort((a, b) => b.rows.length - a.rows.length)[0];
  const panels = (x, held, y) =>
      facets(held.rows, 'model', 'range')
          .map(({title,
                 rows}) => curves(`${title}, ${held.title}`, rows, {x, y, by: ['unit_cost']}));
  const all = ['units', 'objective'].flatMap(
      (y) => [panels('capacity', usual('unmet'), y), panels('unmet', usual('capacity'), y)]);
  return el('div', {class: 'columns pairs'}, all);
}

const timeGrids = (rows, ...down) => columns(
    grid('Seconds, up to the limit', rows, down, 'method', 'seconds'),
    grid('Gap left', rows, down, 'method', 'gap'));

/** For each, its title, its question, and its figures. */
const EXPERIMENTS = {
  solve_time: [
    'Solve time', 'The paper’s method, as published and with our aids, beside waystop’s own.',
    (rows) => timeGrids(rows, 'instance', 'model', 'cvar_weight')
  ],
  aids: [
    'The aids', 'The paper’s method with each aid switched off in turn.',
    (rows) => grid('Seconds, up to the limit', rows, ['model'], 'method', 'seconds')
  ],
  fleet_size: [
    'Fleet size', 'How many units each model runs.',
    (rows) => [grid('Units', rows, ['instance', 'capacity'], 'model', 'units'), lehighMaps(rows)]
  ],
  radius: [
    'Radius', 'What wasserstein plans cost on fresh demand. Radii above 10 are not the paper’s.',
    (rows) => columns(
        curves(
            'The paper’s radii', rows.filter(({radius}) => radius <= 10),
            {x: 'radius', y: 'realised', by: ['samples'], logX: true}),
        curves('All radii', rows, {x: 'radius', y: 'realised', by: ['samples'], logX: true}))
  ],
  out_of_sample: [
    'Out of sample', 'What each model’s plans cost on 10,000 fresh draws.',
    (rows) =>
        [grid('Mean cost', rows, ['demand'], 'model', 'realised'),
         spreadPicker(rows, ['total cost', 'second-stage cost'], 'model')]
  ],
  disappointment: [
    'Disappointment', 'The share by which a plan’s cost overran its objective.',
    (rows) =>
        [grid('Mean disappointment', rows, ['demand'], 'model', 'disappointment'),
         spreadPicker(rows, ['disappointment, %'], 'model')]
  ],
  sensitivity:
      ['Sensitivity', 'How the fleet answers to capacity and to costs.', sensitivityCurves],
  risk_aversion: [
    'Risk aversion', 'Plans for the mean beside plans for CVaR.',
    (rows) =>
        [columns(['units', 'disappointment'].map(
             (measure) => grid(`Mean ${measure}`, rows, ['model'], 'cvar_weight', measure))),
         spreadPicker(rows, ['total cost'], 'cvar_weight', 'model')]
  ],
  relaxation: [
    'The McCormick relaxation', 'Its plans, priced exactly. The table has its own upper estimates.',
    (rows) =>
        [columns(['units', 'objective'].map(
             (measure) => grid(`Mean ${measure}`, rows, ['radius'], 'method', measure))),
         grid('Mean cost on fresh demand', rows, ['demand'], 'method', 'realised')]
  ],
};

function experimentSection(
    {name, replications, trials, finished, solve_limit, columns: keys, means}) {
  const [title, question, figures] = EXPERIMENTS[name];
  const cell = (value) => typeof value === 'number' ? about(value) : value ?? '';
  const limit = solve_limit === null ? 'no time limit' : `up to ${about(solve_limit)} s a solve`;
  section(
      name, title, note(`${question} ${counted(replications, 'replication')}, with ${limit}.`),
      finished < trials &&
          el('p', {class: 'caution'},
             `Only ${finished} of ${counted(trials, 'trial')} are finished.`),
      means.length > 0 && [
        figures(means),
        longTable(title, keys.map(spaced), means.map((row) => keys.map((key) => cell(row[key]))), 4)
      ]);
}

export function studyPage({size, seed, trials, finished, experiments}) {
  headline(
      'The paper’s experiments, on simulated demand',
      [
        [
          'Experiments', String(experiments.length),
          `at the ${size === 'quick' ? 'quick' : 'paper’s'} size`
        ],
        ['Trials finished', figure('finished', grouped(finished)), `of ${grouped(trials)}`],
        ['First seed', String(seed), 'and one more for each replication'],
      ],
      note(
          'After K. S. Shehadeh, “Distributionally Robust Optimization Approaches for a Stochastic Mobile Facility Fleet Sizing, Routing, and Scheduling Problem”. Lehigh County’s places are from GeoNames (CC BY 4.0) and the US Census.'));
  experiments.forEach(experimentSection);
}
