// What to expect of the horizons to come: the outlook in words, and the forecast in pictures.

import {chart, INK, SERVED} from './charts.js';
import {columns, figure, longTable, note, panel, paragraph, section} from './elements.js';
import {about, percentAtLeast, quantity} from './text.js';

const BAND = '#0072b22e';

export function outlookInWords({result: {outlook}, horizon}) {
  if (!outlook) return false;
  const {share_served: share, basis} = outlook;
  return paragraph(
      `In a ${horizon} to come, expect it to serve `,
      figure('outlook.share', percentAtLeast(share.mean)),
      `, and nine times in ten ${percentAtLeast(share.low)} to ${percentAtLeast(share.high)}. ${
          basis}`);
}

/** `ranges` has a {mean, low, high} or null for each label. */
function bandChart({description, labels, history, historyName, ranges}) {
  const line = (key) => ranges.map((range) => range?.[key] ?? null);
  const alone = labels.length === 1;
  const edge = {borderWidth: 0, pointRadius: alone ? 6 : 0, backgroundColor: BAND};
  const datasets = [
    {
      label: historyName,
      data: history,
      borderColor: INK,
      backgroundColor: INK,
      borderWidth: 1,
      pointRadius: 2
    },
    {
      label: 'forecast',
      data: line('mean'),
      borderColor: SERVED,
      backgroundColor: SERVED,
      borderDash: [7, 4],
      borderWidth: 2,
      pointRadius: alone ? 4 : 0
    },
    {label: 'nine in ten', data: line('high'), fill: '+1', ...edge},
    {label: '', data: line('low'), ...edge},
  ];
  const scales = {
    x: {grid: {display: false}, ticks: {maxTicksLimit: 5, maxRotation: 0, autoSkipPadding: 20}},
    y: {beginAtZero: true, title: {display: true, text: 'demand'}},
  };
  const legend = {position: 'bottom', labels: {boxWidth: 14, filter: ({text}) => text !== ''}};
  return chart(
      description, {type: 'line', data: {labels, datasets}, options: {scales, plugins: {legend}}});
}

function totalsPanel({dates, history, total}, horizon) {
  const ahead = Array(Math.max(2, Math.round(dates.length / 6))).fill(total);
  return panel(`Demand in each ${horizon}`, bandChart({
                 description: `demand in each past ${horizon}, and a forecast of ${
                     about(total.low)} to ${about(total.high)}`,
                 labels: [...dates, ...ahead.map(() => 'next')],
                 history,
                 historyName: 'history',
                 ranges: [...dates.map(() => null), ...ahead],
               }));
}

function periodsPanel({history_by_period, by_period}, periods, horizon) {
  const step = periods.length / by_period.length;
  return panel(
      `Through the ${horizon}`, bandChart({
        description: `mean demand through the ${horizon}, in the history and in the forecast`,
        labels: by_period.map((_, at) => periods[at * step]),
        history: history_by_period,
        historyName: 'mean of the history',
        ranges: by_period,
      }));
}

export function forecastSection({forecast, periods, horizon, result}) {
  if (!forecast) return;
  const {total, guesses, by_period} = forecast;
  const use = result.model.forecast ?
      'The plan is priced on this forecast.' :
      'The plan is priced on the history, and tested on this forecast.';
  section(
      'forecast', 'Demand to come',
      note(`Expect about ${about(total.mean)} a ${horizon}, and ${about(total.low)} to ${
          about(total.high)} nine times in ten. ${use}`),
      columns(
          totalsPanel(forecast, horizon),
          by_period.length > 1 && periodsPanel(forecast, periods, horizon)),
      guesses.length > 0 &&
          panel(
              'Guesses, for places that the log never saw',
              longTable(
                  'Guesses', ['Place', `Demand a ${horizon}`],
                  guesses.map(([name, guess]) => [name, quantity(guess)]), 6)));
}
