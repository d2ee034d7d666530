// The report of a plan, whether waystop made it or only priced it.

import {breaksSection} from './breaks.js';
import {changeInWords, changeSection} from './changes.js';
import {barChart, histograms} from './charts.js';
import {columns, el, figure, headline, longTable, meter, note, panel, paragraph, section, table} from './elements.js';
import {forecastSection, outlookInWords} from './forecast.js';
import {mapSection} from './player.js';
import {timetableSection} from './regular.js';
import {scheduleSection} from './schedule.js';
import {serviceSection} from './service.js';
import {about, amount, counted, most, percent, percentAtLeast, percentAtMost, quantity, shareServed, sum} from './text.js';
import {unitName} from './timetable.js';

export function proofTile({gap, seconds_needed}) {
  if (gap === undefined) return ['Against the best plan', 'Not tested', 'this plan was given'];
  if (seconds_needed)
    return ['No useful plan yet', `${seconds_needed} s`, 'of search may be needed'];
  if (gap <= 1e-9) return ['Against the best plan', 'The best', 'proven: no plan costs less'];
  return ['Within', figure('gap', percentAtMost(gap)), 'of the best possible, proven'];
}

/** Nothing, if the fleet costs so little that it would repeat the gap. */
export function variableGapInWords({gap, variable_gap = gap}) {
  return percentAtMost(variable_gap) !== percentAtMost(gap) &&
      ` That leaves ${percentAtMost(variable_gap)} of the cost beyond the fleet in doubt.`;
}

function spreadInWords(costs, scoredOn, horizon) {
  const ranked = [...costs].sort((a, b) => a - b);
  const nineInTen = ranked[Math.ceil(0.9 * ranked.length - 1e-9) - 1];
  return [
    `Over ${scoredOn}, this plan would have cost between ${about(ranked[0])} and ${
        about(ranked.at(-1))} a ${horizon}`,
    costs.length >= 10 ? `, and at most ${about(nineInTen)} nine times in ten.` : '.',
  ];
}

function howSure({result, costs, horizon, scored_on, model}) {
  const ended = {
    time_limit: ' The time limit ended the search.',
    memory_limit: ' The memory limit ended the search.',
    interrupted: ' The search was interrupted.',
    relaxed: ' A relaxation chose this plan, and it proves little.'
  };
  return [
    paragraph(
        costs.length > 1 && !scored_on.includes('forecast') &&
            spreadInWords(costs, scored_on, horizon),
        result.gap > 1e-9 &&
            [
              ' Under this model no plan can cost less than ',
              figure('lower_bound', amount(result.lower_bound)),
              `, so a better one could save at most ${
                  amount(Math.ceil(100 * (result.objective - result.lower_bound)) / 100)}.`,
              variableGapInWords(result),
            ],
        ended[result.status]),
    note(`Model: ${model}. ${result.choice ?? ''}`),
  ];
}

function costSpread({result, costs, dates, horizon}) {
  const marks = [{value: result.objective, text: `planned: ${about(result.objective)}`}];
  if (dates.length !== costs.length) {
    return histograms(`cost a ${horizon}`, [{name: 'Spread of cost', values: costs, marks}]);
  }
  return panel(
      `Cost in each ${horizon} of the history`,
      barChart({labels: dates, values: costs, y: 'cost', marks}));
}

function costSection(data) {
  const {result, costs, horizon} = data;
  const part = (name, key) =>
      [name,
       meter(
           result.cost[key] / (result.objective || 1),
           percent(result.cost[key] / (result.objective || 1))),
       figure(`cost.${key}`, amount(result.cost[key])),
  ];
  const parts = table(
      [],
      [
        part('Units and site fees', 'fleet'),
        part('Moving', 'moving'),
        part('Access and unserved demand', 'demand'),
        ...result.cost.changes ? [part('Price on stops that move', 'changes')] : [],
        ['Total', '', figure('objective', amount(result.objective))],
      ],
      'totalled');
  const cases = table([], [
    [`Average of ${data.scored_on}`, amount(data.mean_cost)],
    ['The dearest of them', amount(most(costs))],
    ['Worst case: every place at its highest at once', amount(data.cost_at_highest)],
  ]);
  section(
      'cost', 'Cost',
      note(
          'Access is the cost of the distance that people travel to a unit. Unserved demand is charged at the price that you set on it.'),
      columns(
          el('div', {}, panel(`By part, for a ${horizon}`, parts), el('br'),
             panel('If demand varies', cases)),
          costs.length > 1 && costSpread(data)))
      .className = 'whole';
}

function loadSection({routes, load, periods, scored_on}) {
  if (routes.length === 0) return;
  const rows = routes.map(({id, type, capacity, visits}, unit) => {
    const share = sum(load[unit]) / (capacity * periods.length);
    const serving = sum(visits.map(({start, end}) => end - start));
    return [
      unitName({id, type}), `${serving} of ${periods.length}`, quantity(sum(load[unit])),
      meter(share, percent(share))
    ];
  });
  const capacities = [...new Set(routes.map(({capacity}) => about(capacity)))].join(' or ');
  section(
      'load', 'Load on each unit',
      note(`The average over ${scored_on}. A unit can serve ${capacities} a period.`),
      longTable('Load', ['Unit', 'Periods serving', 'Served', 'Share of capacity'], rows));
}

export function planPage(data) {
  const {result, horizon} = data;
  const {served, unserved} = result.service;
  const units = result.units.length;
  const share = percentAtLeast(shareServed(result.service));
  headline(
      units === 0 ? `With no units, the cost is ${about(result.objective)} a ${horizon}` :
                    `${counted(units, 'unit')} serve${units === 1 ? 's' : ''} ${
                        share} of demand, for ${about(result.objective)} a ${horizon}`,
      [
        ['Units', figure('units', String(units)), `over ${counted(data.periods.length, 'period')}`],
        [
          `Cost a ${horizon}`, figure('objective', amount(result.objective)),
          `${about(result.cost.fleet)} of it for the fleet`
        ],
        [
          'Demand served', figure('share', share),
          [
            figure('service.served', quantity(served)), ' served, ',
            figure('service.unserved', quantity(unserved)), ' unserved'
          ]
        ],
        proofTile(result),
      ],
      data.current && changeInWords(data), outlookInWords(data), howSure(data));
  if (data.current) changeSection(data);
  mapSection(data);
  (data.is_regular && data.calendar.days.length > 0 ? timetableSection : scheduleSection)(data);
  forecastSection(data);
  costSection(data);
  serviceSection(data);
  loadSection(data);
  breaksSection('this plan', result.breaks);
  breaksSection('today’s timetable', result.current?.breaks);
}
