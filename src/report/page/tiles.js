// The figures at the head of a page: money, then people, then the proof.

import {figure} from './elements.js';
import {accounts, moneyOf} from './money.js';
import {percentAtLeast, percentAtMost, shareServed} from './text.js';

export function proofTile({gap = undefined, seconds_needed = 0}, among = 'possible') {
  if (gap === undefined) return ['Against the best plan', 'Not tested', 'this plan was given'];
  if (seconds_needed)
    return ['No useful plan yet', `${seconds_needed} s`, 'of search may be needed'];
  if (gap <= 1e-9) return ['Against the best plan', 'The best', `${among}, proven`];
  if (gap >= 0.5)
    return [
      'Against the best plan', 'Little proven', ['the gap is ', figure('gap', percentAtMost(gap))]
    ];
  return ['Proven within', figure('gap', percentAtMost(gap)), `of the best ${among}`];
}

export function planTiles(data, plan, units, unitsRemark) {
  const {time, sum, cash, people} = accounts(data);
  const {service, cash: {per_visit}} = plan;
  return [
    [
      `Money ${time}`, figure('cash', cash(moneyOf(plan))),
      per_visit !== undefined && `${sum(per_visit)} for each visit to a van`
    ],
    [
      'Demand served', figure('share', percentAtLeast(shareServed(service))),
      [figure('served', people(service.served)), ` ${time}, and ${people(service.unserved)} not`]
    ],
    ['Vans', figure('units', String(units)), unitsRemark],
    proofTile(plan),
  ];
}

/** Nothing, if the fleet costs so little that it would repeat the gap. */
export function variableGapInWords({gap, variable_gap = gap}) {
  return percentAtMost(variable_gap) !== percentAtMost(gap) &&
      ` That leaves ${percentAtMost(variable_gap)} of the objective beyond the fleet in doubt.`;
}
