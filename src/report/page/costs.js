// A plan's money, and apart from it what was minimised.

import {barChart, histograms} from './charts.js';
import {columns, el, figure, meter, note, panel, paragraph, section, table} from './elements.js';
import {accounts, moneyOf} from './money.js';
import {about, amount, capitalised, most, percent} from './text.js';
import {variableGapInWords} from './tiles.js';

export function moneySection(data) {
  const {result, words, budget} = data;
  const {time, sum, cash} = accounts(data);
  const total = moneyOf(result) || 1;
  const line = ({name, value}, at) =>
      [capitalised(name),
       at + 1 < words.money.length && meter(value / total, percent(value / total)), cash(value)];
  const others = [
    budget !== undefined && ['Budget', cash(budget)],
    budget !== undefined && ['Left over', cash(Math.max(0, budget - moneyOf(result)))],
    result.cash.per_visit !== undefined && ['For each visit to a van', sum(result.cash.per_visit)],
  ].filter(Boolean);
  section(
      'money', `Money, ${time}`,
      columns(table([], words.money.map(line), 'totalled'), table([], others)))
      .className = 'whole';
}

function spread({result, costs, dates, horizon}) {
  const marks = [{value: result.objective, text: `planned: ${about(result.objective)}`}];
  if (dates.length !== costs.length)
    return histograms(`objective, for a ${horizon}`, [{name: 'Spread', values: costs, marks}]);
  return panel(
      `In each ${horizon} of the history`,
      barChart({labels: dates, values: costs, y: 'objective', marks}));
}

function spreadInWords({costs, scored_on}) {
  if (costs.length < 2 || scored_on.includes('forecast')) return false;
  const ranked = [...costs].sort((a, b) => a - b);
  const nineInTen = ranked[Math.ceil(0.9 * ranked.length - 1e-9) - 1];
  return [
    ` Over ${scored_on}, it would have been between ${about(ranked[0])} and ${
        about(ranked.at(-1))}`,
    costs.length >= 10 ? `, and at most ${about(nineInTen)} nine times in ten.` : '.',
  ];
}

export function objectiveSection(data) {
  const {result, words, costs, horizon} = data;
  const lines = words.objective.map(({name, value}) => [capitalised(name), amount(value)]);
  lines.at(-1)[1] = figure('objective', amount(result.objective));
  if (result.goal === 'cost') lines.unshift(['Money', amount(moneyOf(result))]);
  const varies = result.goal !== 'standard';
  const cases = varies && table([], [
                  [`Average of ${data.scored_on}`, amount(data.mean_cost)],
                  ['The highest of them', amount(most(costs))],
                  ['Worst case: every place at its highest at once', amount(data.cost_at_highest)],
                ]);
  section(
      'cost', 'For an analyst',
      note(
          `The search ranks plans by one figure, the objective. Its weights are not money that anyone pays. Model: ${
              data.model}. ${result.choice ?? ''}`),
      paragraph(
          result.gap > 1e-9 &&
              [
                'Under this model no objective is below ',
                figure('lower_bound', amount(result.lower_bound)), '.', variableGapInWords(result)
              ],
          varies && spreadInWords(data)),
      columns(
          el('div', {}, panel(`For a ${horizon}`, table([], lines, 'totalled')), el('br'),
             varies && panel('If demand varies', cases)),
          varies && costs.length > 1 && spread(data)))
      .className = 'whole';
}
