// The report of a sweep.

import {heatMap, lineChart, SERIES} from './charts.js';
import {columns, el, figure, headline, longTable, note, panel, paragraph, section} from './elements.js';
import {accounts, moneyOf} from './money.js';
import {timetableSection} from './regular.js';
import {about, amount, counted, percentAtLeast, percentAtMost, shareServed} from './text.js';
import {planTiles} from './tiles.js';
import {inPlannersWords} from './words.js';

const SETTINGS = {
  units: 'vans',
  capacity: 'capacity',
  unit_cost: 'cost of a van',
  access: 'cost of access',
  unmet: 'cost of unserved demand',
  moving: 'cost of not serving',
  per_km: 'cost of a km',
  radius: 'radius',
  cvar_weight: 'CVaR weight',
  per_shift: 'cost of a shift',
  weeks: 'weeks between visits',
  days: 'working days',
  max_moves: 'stops that may move',
  max_changes: 'limit on changes',
  budget: 'budget',
  fairness: 'fairness',
};

/** @param {string} setting Such as "unmet", "units.van", or just "van". */
function settingName(setting) {
  const [key, ...type] = setting.split('.');
  if (!Object.hasOwn(SETTINGS, key)) return `vans (${setting})`;
  return type.length > 0 ? `${SETTINGS[key]} (${type.join('.')})` : SETTINGS[key];
}

const measuresOf = ({time, stated, sum}) =>
    [{title: `Money ${time}`, read: (plan) => stated(moneyOf(plan)), format: sum},
     {
       title: 'Demand served, %',
       read: (plan) => 100 * shareServed(plan.service),
       format: (value) => percentAtLeast(value / 100)
     },
     {title: 'Vans', read: (plan) => plan.fleet_size, format: about},
     {title: 'Objective', read: (plan) => plan.objective, format: about},
];

const settingValue = (value) => value.toLocaleString('en-US', {maximumSignificantDigits: 6});

function sweepCurves({axes, points}, {title, read}) {
  const line = (value) => ({
    name: axes[1] ? `${settingName(axes[1].setting)} ${settingValue(value)}` : title,
    points: points.filter(({values, plan}) => plan && values[1] === value)
                .map(({values, plan}) => [values[0], read(plan)]),
  });
  return panel(title, lineChart({
                 x: settingName(axes[0].setting),
                 y: title,
                 series: (axes[1]?.values ?? [undefined]).map(line)
               }));
}

function sweepHeat({axes: [down, across], points}, {title, read, format}) {
  const plans = new Map(points.map(({values, plan}) => [`${values}`, plan]));
  const cell = (...values) => plans.get(`${values}`) ? read(plans.get(`${values}`)) : null;
  return panel(title, heatMap({
                 corner: `${settingName(down.setting)} ↓ ${settingName(across.setting)} →`,
                 rows: down.values.map(settingValue),
                 heads: across.values.map(settingValue),
                 cells: down.values.map((row) => across.values.map((column) => cell(row, column))),
                 format,
               }));
}

function sweepTable({axes, points}, {time, cash}) {
  const results = (plan, at) =>
      [cash(moneyOf(plan)),
       percentAtLeast(shareServed(plan.service)),
       String(plan.fleet_size),
       figure(`points.${at}.plan.objective`, amount(plan.objective)),
       percentAtMost(plan.gap),
  ];
  const rows = points.map(
      ({values, plan}, at) => [...values.map(settingValue), ...plan ? results(plan, at) : [
        'no plan fits', '', '', '', ''
      ]]);
  const header = [
    ...axes.map(({setting}) => `Set: ${settingName(setting)}`), `Money ${time}`, 'Served', 'Vans',
    'Objective', 'Proven within'
  ];
  return longTable('Every plan', header, rows, 24);
}

export function sweepPage(data) {
  const {result} = data;
  const {axes, points} = result;
  const answer = result.answer && inPlannersWords(result.answer, data.horizon);
  if (data.featured === undefined) return headline(answer ?? 'No plan was found', []);
  const {values, plan} = points[data.featured];
  const names = axes.map(({setting}) => settingName(setting));
  const where = names.map((name, at) => `${name} at ${settingValue(values[at])}`).join(' and ');
  headline(
      answer ?? `How the best plan changes with ${names.join(' and ')}`,
      planTiles(data, plan, plan.fleet_size, `of ${counted(points.length, 'plan')} tried`),
      paragraph(`These figures are of the plan with ${where}${
          answer ? '' : ', the best of them'}. ${data.proofs[data.featured]}`),
      result.status !== 'complete' &&
          el('p', {class: 'caution'},
             'The run was cut short, so some plans are missing or less tightly proven.'));
  const measures =
      measuresOf(accounts(data)).filter(({title}) => title !== 'Vans' || !names.includes('vans'));
  if (points.length > 1 && (axes.length === 1 || axes[1].values.length <= SERIES.length)) {
    section('curves', 'Curves', columns(measures.map((measure) => sweepCurves(result, measure))));
  }
  if (axes.length === 2)
    section(
        'heat', 'Heat maps', note('Darker is higher.'),
        columns(measures.map((measure) => sweepHeat(result, measure))));
  section('plans', 'Every plan', sweepTable(result, accounts(data)));
  timetableSection(data, `The plan with ${where}`);
}
