// Service against money. The report and the workspace draw it alike.

import {axis, chart, INK, SERVED, UNSERVED} from './charts.js';
import {el, headline, longTable, note, paragraph, section} from './elements.js';
import {accounts, moneyOf} from './money.js';
import {timetableSection} from './regular.js';
import {percentAtLeast, percentAtMost, shareServed} from './text.js';
import {planTiles} from './tiles.js';

/** `open` is called with the index of a point that is clicked. */
export function frontierChart({points, today}, {time, stated, sum}, open) {
  const place = (plan) => ({x: stated(moneyOf(plan)), y: 100 * shareServed(plan.service)});
  const data = points.flatMap(({plan}, at) => plan ? [{...place(plan), at}] : []);
  const look = (colour) =>
      ({borderColor: colour, backgroundColor: colour, pointHoverRadius: 8, clip: false});
  const datasets = [
    {
      label: 'Best plan found for each budget',
      data,
      showLine: true,
      stepped: true,  // Money between two plans buys only the cheaper.

      borderWidth: 2,
      pointRadius: 5,
      ...look(SERVED)
    },
    ...today ? [{
      label: 'Today',
      data: [place(today)],
      pointStyle: 'triangle',
      pointRadius: 8,
      ...look(UNSERVED)
    }] :
               [],
  ];
  const label = ({raw}) => `${sum(raw.x)} ${time} serves ${percentAtLeast(raw.y / 100)}`;
  const options = {
    scales: {
      x: axis(`money spent ${time}`, {ticks: {callback: sum, maxTicksLimit: 7}}),
      y: axis('demand served', {ticks: {callback: (share) => `${Number(share.toFixed(2))}%`}}),
    },
    plugins: {
      legend: {position: 'bottom', labels: {usePointStyle: true}},
      tooltip: {backgroundColor: INK, callbacks: {label}},
    },
    onClick: (_, [hit]) => hit?.datasetIndex === 0 && open(data[hit.index].at),
  };
  return chart('demand served against money', {type: 'scatter', data: {datasets}, options});
}

/** `more` may give each budget another control, from its index and its words. */
export function frontierTable(
    {points, today}, {time, cash, people, morePeople, ofBudget}, open, more = undefined) {
  const figures = (plan) =>
      [cash(moneyOf(plan)), people(plan.service.served), percentAtLeast(shareServed(plan.service))];
  const line = ({values: [value], plan}, at) => {
    const budget = cash(ofBudget(value));
    if (!plan) return [budget, 'no plan fits', '', '', '', '', '', ''];
    const before = points[at - 1]?.plan;
    const attributes = {
      type: 'button',
      'aria-label': `Open the plan for ${budget}`,
      onclick: () => open(at)
    };
    return [
      budget, ...figures(plan), before && morePeople(plan.service.served - before.service.served),
      String(plan.fleet_size ?? plan.units.length), percentAtMost(plan.gap),
      [el('button', attributes, 'Open'), more?.(at, budget)]
    ];
  };
  const header = [
    `Budget ${time}`, 'Spent', `Served ${time}`, 'Share', 'The step buys', 'Fleet', 'Proven within',
    ''
  ];
  const rows =
      [...points.map(line), ...today ? [['Today', ...figures(today), '', '', '', '']] : []];
  return longTable('Every budget', header, rows, 24);
}

function showTimetable(data, at) {
  const {cash, time, ofBudget} = accounts(data);
  const title = `The plan for ${cash(ofBudget(data.result.points[at].values[0]))} ${time}`;
  const shown = document.getElementById('schedule');
  const timetable = data.timetables[at];
  timetable.routes.length > 0 ? timetableSection({...data, ...timetable}, title) :
                                section('schedule', title, note('It has no vans.'));
  const made = document.getElementById('sections').lastElementChild;
  made.firstChild.after(note(data.proofs[at]));
  shown?.replaceWith(made);
  return made;
}

export function frontierPage(data) {
  const {result, featured} = data;
  if (featured === undefined) return headline(result.answer ?? 'No plan was found', []);
  const figures = accounts(data);
  const {values: [budget], plan} = result.points[featured];
  const open = (at) => showTimetable(data, at).scrollIntoView();
  headline(
      result.answer ?? 'The most that each budget can do',
      planTiles(data, plan, plan.fleet_size, ''),
      paragraph(`These figures are for a budget of ${figures.cash(figures.ofBudget(budget))} ${
          figures.time}. ${data.proofs[featured]}`),
      result.status !== 'complete' &&
          el('p', {class: 'caution'},
             'The run was cut short, so some plans are missing or less tightly proven.'));
  section(
      'frontier', 'What each budget buys', note('Choose a point, or Open, to see its timetable.'),
      frontierChart(result, figures, open), frontierTable(result, figures, open));
  showTimetable(data, featured);
}
