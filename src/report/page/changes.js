// What changes from the plan in use.

import {columns, el, longTable, note, panel, paragraph, scrolling, section, table} from './elements.js';
import {stopPanels} from './regular.js';
import {about, amount, counted, quantity, signed} from './text.js';

export function changeInWords({current, result, horizon}) {
  const compared = (change, more, fewer, format) =>
      `${format(Math.abs(change))} ${change > 0 ? more : fewer}`;
  const units = result.units.length - current.units;
  const dearer = result.objective - current.objective;
  const served = result.service.served - current.service.served;
  const parts = [
    units === 0 ?
        'runs as many units' :
        `runs ${compared(units, 'more', 'fewer', about)} unit${Math.abs(units) > 1 ? 's' : ''}`,
    Math.abs(dearer) <= 1e-9 * result.objective ?
        'costs the same' :
        `costs ${compared(dearer, 'more', 'less', about)}`,
    Math.abs(served) <= 1e-9 * result.service.served ?
        'serves as much' :
        `serves ${compared(served, 'more', 'fewer', about)}`,
  ];
  return paragraph(
      el('strong', {},
         `Against the current plan, it ${parts[0]}, ${parts[1]} and ${parts[2]} a ${horizon}.`));
}

function changeList({changes, current}, horizon) {
  if (changes.length === 0) return note('Every unit keeps its route.');
  const gain = (value, format) =>
      value === null ? 'not priced' : signed(Math.abs(value) < 1e-6 ? 0 : value, format);
  const words = (text) => el('div', {class: 'words'}, text);
  const rows = changes.map(
      (one) =>
          [words(`Unit ${one.unit}, ${one.when}`), words(one.before), words(one.after),
           gain(one.saves, amount), gain(one.serves_more, quantity),
           gain(one.saves_alone, amount)]);
  return panel(
      'Each change, and what it buys',
      note(
          `They give up ${about(current.stops_given_up)} of the current plan's ${
              counted(current.stops, 'period')} of service. ` +
          `Each saving is for a ${
              horizon}, once the changes above it are made. Alone, a change may break a rule.`),
      longTable(
          'Changes', ['Change', words('Was'), words('Now'), 'Saves', 'Serves', 'Saves alone'], rows,
          8));
}

export function changeSection({current, result, sites, routes, horizon, is_regular, has_clock}) {
  const row =
      (name, was, now, format) => [name, format(was), format(now), signed(now - was, format)];
  const visits = sites.map(() => 0);
  for (const {site, start, end} of routes.flatMap((route) => route.visits))
    visits[site] += end - start;
  const changed = sites.map(({name}, j) => [name, current.visits[j], visits[j]])
                      .filter(([, was, now]) => was !== now)
                      .sort((a, b) => Math.abs(b[2] - b[1]) - Math.abs(a[2] - a[1]));
  const header = ['Current', 'This plan', 'Change'];
  const [tally, stops] = is_regular ? stopPanels(result.stop_changes, has_clock) : [];
  section(
      'changes', 'What changes',
      columns(
          panel(
              'In all',
              scrolling(
                  'Changes in all',
                  table(
                      ['Figure', ...header],
                      [
                        row('Units', current.units, result.units.length, about),
                        row('Cost', current.objective, result.objective, amount),
                        ...is_regular ? [row(
                                            'Of which for driving', current.cost.moving,
                                            result.cost.moving, amount)] :
                                        [],
                        row('Demand served', current.service.served, result.service.served,
                            quantity),
                        row('Demand unserved', current.service.unserved, result.service.unserved,
                            quantity),
                      ]))),
          tally ??
              panel(
                  'Periods of service, by site',
                  changed.length === 0 ? note('Every site is served as often as now.') :
                                         longTable(
                                             'Changes by site', ['Site', ...header],
                                             changed.map((one) => row(...one, about)), 6))),
      stops ?? changeList(result, horizon));
}
