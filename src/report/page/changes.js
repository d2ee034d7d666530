// What changes from the plan in use.

import {columns, el, longTable, note, panel, scrolling, section, table} from './elements.js';
import {accounts, moneyOf} from './money.js';
import {stopPanels} from './regular.js';
import {about, counted, signed} from './text.js';
import {vanName} from './timetable.js';

function changeList({changes, current}, {time, cash, people}) {
  if (changes.length === 0) return note('Every van keeps its route.');
  const gain = (value, format) =>
      value === null ? 'not priced' : signed(Math.abs(value) < 1e-6 ? 0 : value, format);
  const words = (text) => el('div', {class: 'words'}, text);
  const rows = changes.map(
      (one) =>
          [words(`${vanName({id: one.unit})}, ${one.when}`), words(one.before), words(one.after),
           gain(one.saves_money, cash), gain(one.serves_more, people)]);
  return panel(
      'Each change, and what it buys',
      note(
          `They give up ${about(current.stops_given_up)} of today’s ${
              counted(current.stops, 'step')} of service. ` +
          `Each figure is for ${time}, once the changes above it are made.`),
      longTable('Changes', ['Change', words('Was'), words('Now'), 'Saves', 'Serves'], rows, 8));
}

export function changeSection(data) {
  const {current, result, sites, routes, is_regular, has_clock} = data;
  const {time, cash, people} = accounts(data);
  const change = (was, now) => Math.abs(now - was) > 1e-9 * was ? now - was : 0;
  const row =
      (name, was, now,
       format) => [name, format(was), format(now), signed(change(was, now), format)];
  const visits = sites.map(() => 0);
  for (const {site, start, end} of routes.flatMap((route) => route.visits))
    visits[site] += end - start;
  const changed = sites.map(({name}, j) => [name, current.visits[j], visits[j]])
                      .filter(([, was, now]) => was !== now)
                      .sort((a, b) => Math.abs(b[2] - b[1]) - Math.abs(a[2] - a[1]));
  const header = ['Today', 'This plan', 'Change'];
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
                        row(`Money ${time}`, moneyOf(current), moneyOf(result), cash),
                        ...is_regular ? [row(
                                            'Of which for driving', current.cost.moving,
                                            result.cost.moving, cash)] :
                                        [],
                        row(`Served ${time}`, current.service.served, result.service.served,
                            people),
                        row('Unserved', current.service.unserved, result.service.unserved, people),
                        row('Vans', current.units, result.units.length, about),
                      ]))),
          tally ??
              panel(
                  'Steps of service, by site',
                  changed.length === 0 ? note('Every site is served as often as now.') :
                                         longTable(
                                             'Changes by site', ['Site', ...header],
                                             changed.map((one) => row(...one, about)), 6))),
      stops ?? changeList(result, accounts(data)));
}
