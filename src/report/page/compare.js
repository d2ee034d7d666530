// The report of a backtest.

import {histograms} from './charts.js';
import {el, figure, headline, note, paragraph, scrolling, section, table} from './elements.js';
import {accounts} from './money.js';
import {about, counted, grouped, percent, percentAtLeast, signed} from './text.js';

const APPROACHES = {
  'saa': 'plans for the average over past demand',
  'mad': 'plans for the worst demand with the same range, mean and spread',
  'wasserstein': 'plans for past demand with that much more added where it hurts most',
  'mean demand': 'plans as if demand were always at its average',
  'never move': 'parks each unit in one place',
  'current plan': 'is the plan that you gave',
};

const withMargin = ({mean, margin}) => about(mean) + (margin === null ? '' : ` ± ${about(margin)}`);

function againstCurrent(contenders, {time, cash}) {
  const current = contenders.find(({name}) => name === 'current plan');
  if (!current || current === contenders[0]) return null;
  return paragraph(
      el('strong', {},
         `The current plan, with ${counted(current.units, 'unit')}, costs ${cash(current.money)} ${
             time}`,
         ` and left ${percent(current.unserved_share)} of demand unserved.`,
         current.within_noise && ' It trails the best by no more than the noise.'));
}

function contenderTable(contenders, {time, cash}) {
  const rows = contenders.map(
      (one, at) =>
          [one.name,
           cash(one.money),
           percent(one.unserved_share),
           grouped(one.units, 1),
           about(one.promised),
           figure(`contenders.${at}.realised.mean`, withMargin(one.realised)),
           about(one.realised.worst_tenth),
           percent(one.disappointment),
           at === 0 ? 'the best' :
                      signed(one.extra.mean, about) + (one.within_noise ? ' (noise)' : ''),
  ]);
  const header = [
    'Approach', `Money ${time}`, 'Unserved', 'Units', 'Promised', 'Realised', 'Worst tenth',
    'Disappointment', 'Against the best'
  ];
  return scrolling('Approaches', table(header, rows));
}

export function comparePage(data) {
  const {result, horizon, method, verdict} = data;
  const figures = accounts(data);
  const {contenders} = result;
  if (contenders.length === 0) return headline(verdict, []);
  const [best] = contenders;
  const close = contenders.filter((one) => one !== best && one.within_noise).length;
  headline(
      `On ${horizon}s that it had not seen, “${best.name}” did best`,
      [
        [
          `Money ${figures.time}`, figures.cash(best.money),
          `for ${counted(best.units, 'unit')}, on average`
        ],
        [
          'Demand served', percentAtLeast(1 - best.unserved_share),
          `over ${counted(result.horizons.length, horizon)}`
        ],
        [
          'Its lead is', close > 0 ? 'Not clear' : 'Clear',
          close > 0 ? `${counted(close, 'other')} within the noise` : 'more than the noise'
        ],
      ],
      againstCurrent(contenders, figures), paragraph(`${method} ${verdict}`),
      result.status !== 'complete' &&
          el('p', {class: 'caution'},
             'The run was cut short, and this is what had been finished.'));
  const explained = Object.entries(APPROACHES)
                        .filter(([name]) => contenders.some((one) => one.name.startsWith(name)));
  section(
      'approaches', 'Side by side',
      note(
          'Approaches are ranked by the objective, which counts the weights on demand as well. Promised is what a plan expected of it, and realised is what it then was, with a 95% interval. Disappointment is the average overrun.'),
      contenderTable(contenders, figures),
      el('ul', {class: 'note'},
         explained.map(([name, text]) => el('li', {}, el('b', {}, name), ` ${text}.`))));
  const groups = contenders.map(
      ({name, realised, promised}) =>
          ({name, values: realised.costs, marks: [{value: promised, text: 'promised'}]}));
  section(
      'spread', 'Spread of the objective',
      note(`The share of ${horizon}s at each value. Further left is better.`),
      el('div', {class: 'columns multiples'}, histograms('objective', groups)));
}
