// The settings that the forms show, in plain words. A new key of problem.toml needs one entry here.
// In a label, {period} and {horizon} stand for their lengths. controls.js has the kinds.

import {choice, duration, field, number} from './field_kinds.js';
import {GUESSES} from './guess_fields.js';

const SITE = field('site', 'site', 'Site');

/** @type {FieldGroup[]} */
export const SETTINGS = [
  {
    title: 'The question',
    fields: [
      number('money.budget', 'Money for a year', {usual: 'no limit', hint: 'waystop finds the most that it can do.'}),
      field('money.currency', 'text', 'Currency', {hint: 'Such as £, € or USD.'}),
      field('standard.served', 'text', 'Or the least money that serves', {hint: 'Such as 95%.'}),
      field('standard.reached', 'text', 'Or the least money that comes within reach of', {hint: 'Such as 90%.'}),
      field('reach.within', 'text', 'People will come from up to', {usual: 'any distance', hint: 'Such as 15 minutes, 5 km or 3 miles.'}),
      field('reach.uptake', 'texts', 'Of those, the share who come', {usual: 'all', hint: 'From the nearest to the farthest, such as 100%, 80%, 40%.'}),
      number('reach.speed_kmh', 'Their speed in km/h', {usual: 'that of a van', hint: 'Such as 4.5 on foot.'}),
      choice('fairness', 'Fairness', 'Most people', [['balanced', 'Balanced'], ['most even', 'Most even']]),
      choice('goal', 'Aim for', 'Service, unless there are prices', [['service', 'The most service for the money'], ['cost', 'The least cost at my prices']]),
    ],
  },
  {
    title: 'Fleet',
    fields: [
      number('fleet.capacity', 'Visits that a van can take in {period}',
             {unless: 'fleet.types', hint: 'A truck, a bus or a team counts as a van.'}),
      number('fleet.unit_cost', 'Cost of a van and its crew for {horizon}', {unless: 'fleet.types'}),
      number('fleet.yearly_cost', 'Or its cost for a year', {unless: 'fleet.types'}),
      number('fleet.min_units', 'Fewest vans', {usual: '0'}),
      number('fleet.max_units', 'Most vans', {usual: 'no limit'}),
      number('fleet.units', 'Exactly this many vans', {usual: 'let waystop choose'}),
      field('fleet.vans', 'list', 'Vans by name', {
        hint: 'For vans with their own depot or hours. What is left empty is as for the others.',
        parts: [
          field('name', 'text', 'Name'), field('depot', 'site', 'Depot'),
          field('open', 'text', 'Works', {usual: 'always'}), number('per_shift', 'Cost of a day out')
        ],
      }),
      field('fleet.types', 'list', 'Kinds of van', {
        hint: 'For a mixed fleet, such as vans beside a truck.',
        parts: [
          field('id', 'text', 'Kind'), number('capacity', 'Visits in {period}'),
          number('unit_cost', 'Cost for {horizon}'), number('yearly_cost', 'Or for a year'),
 number('min_units', 'Fewest', {usual: '0'}),
          number('max_units', 'Most', {usual: 'no limit'})
        ],
      }),
    ],
  },
  {
    title: 'Costs',
    fields: [
      number('costs.unmet', 'Cost of turning one person away',
             {hint: 'Only if you have such a price. A budget or a standard needs none.'}),
      number('costs.access', 'Cost of one visitor travelling one km',
             {hint: 'A higher figure brings vans closer to people.'}),
      number('costs.per_km', 'Cost of driving one km', {usual: '0'}),
      number('costs.per_shift', 'Cost of each day that a van goes out', {usual: '0'}),
      number('costs.moving', 'Cost of {period} spent not serving', {usual: '0'}),
      field('placeholders', 'cleared', 'The capacity and costs are now my own',
            {hint: 'Until then they are placeholders, made up to suit your files.'}),
    ],
  },
  {
    title: 'Calendar',
    fields: [
      duration('calendar.horizon', 'One plan spans'),
      duration('calendar.period', 'Plan in steps of', {hint: 'A van stands in one place for each.'}),
      duration('calendar.window', 'People will wait for up to',
               {unit: 'w', hint: 'For a round. If empty, they are lost unless served at once.'}),
      field('calendar.days', 'text', 'Working days', {usual: 'every day', hint: 'Such as Mon-Fri.'}),
      field('calendar.hours', 'text', 'Working hours',
            {usual: 'all day', hint: 'Such as 09:00-12:00, 13:00-17:00.'}),
    ],
  },
  {
    title: 'Travel',
    fields: [
      number('travel.speed_kmh', 'Speed in km/h', {hint: 'Unless a map or a table gives road times.'}),
      number('travel.detour', 'Roads are longer than straight lines by a factor of', {usual: '1'}),
      number('travel.setup_minutes', 'Minutes to pack up and set up', {usual: '0'}),
      number('travel.free_minutes', 'Minutes of a move that lose no service',
             {usual: 'a tenth of a step'}),
      field('travel.matrix', 'file', 'Table of road times', {usual: 'None'}),
      number('travel.time_factor', 'A van’s drives take so many times as long', {usual: '1', hint: 'Such as 1.2. Or type timetable, to fit today’s.'}),
      ...[number('travel.height_m', 'Height of a van in metres', {usual: '2'}),
          number('travel.weight_t', 'Its weight in tonnes', {usual: '2'}),
          number('travel.top_speed_kmh', 'Its top speed in km/h', {usual: 'that of a car'}),
          choice('travel.visitors', 'Visitors come', 'By car', [['walk', 'On foot']]),
          field('travel.speeds', 'factors', 'Speeds in km/h, by kind of road', {hint: 'Such as primary = 55; secondary = 45; tertiary = 35; residential = 20; ferry = 20.'}),
      ].map((one) => ({...one, needs: 'map'})),
    ],
  },
  {
    title: 'Rules',
    fields: [
      number('rules.travel_limit', 'Farthest that anyone travels, in km', {usual: 'no limit'}),
      field('rules.every', 'repeats', 'Each stop is made at one time, every', {hint: 'Tick all that a stop may have. With none, visits follow no pattern.'}),
      duration('rules.min_stay', 'Shortest stop', {unit: 'm'}),
      duration('rules.max_stay', 'Longest stop', {unit: 'm'}),
      field('rules.stop_hours', 'text', 'Stops are made between', {usual: 'all working hours', hint: 'Such as 09:00-16:00.'}),
      field('rules.driver_break', 'text', 'Break, with no stops and no driving', {usual: 'none', hint: 'Such as 12:30-13:00.'}),
      choice('rules.keep', 'Go on serving', 'Whatever is worth it', [['villages', 'Every village of today'], ['stops', 'Every stop of today']]),
      field('rules.moves', 'record', 'Today’s stops that move or go', {
        hint: 'A stop that is only made less often has not moved. With no prices, a cost of 0.5 counts two people moved as one turned away.',
        parts: [
          duration('tolerance', 'Unless by at most', {unit: 'm'}), number('max_stops', 'At most so many stops'),
          number('max_share', 'At most this share of people, 0 to 1'), number('cost', 'Cost for each person')
        ],
      }),
      field('rules.depot', 'record', 'Depot', {
        hint: 'Vans start and end each shift here. For a cost of each day out, they must be back every day.',
        parts: [SITE, duration('every', 'Back every')],
      }),
      field('rules.cover', 'record', 'Everyone gets a stop nearby', {
        hint: 'With no time given, for one step.',
        parts: [number('within', 'Within km'), duration('periods', 'For at least', {unit: 'm'})],
      }),
      field('rules.stops', 'list', 'Rules for single stops', {
        hint: 'What is left empty is as for the others.',
        parts: [
          field('site', 'site', 'Stop'), choice('serve', 'Serve it', 'If worth it', [['always', 'Always'], ['never', 'Never']]),
          duration('every', 'Every', {unit: 'w'}), duration('min_stay', 'For at least', {unit: 'm'}), duration('max_stay', 'For at most', {unit: 'm'}),
          field('open', 'text', 'Only on', {usual: 'such as Tue 09:00-12:00'})
        ],
      }),
      field('rules.promised', 'list', 'Promised stops', {
        parts: [SITE, field('period', 'period', 'When'), number('units', 'Vans', {usual: '1'})],
      }),
    ],
  },
  {
    title: 'Demand to plan for',
    rare: true,
    fields: [
      choice('model.name', 'Be ready for', 'What did best on the history', [
        ['saa', 'Demand like the past'],
        ['wasserstein', 'Somewhat worse than the past'],
        ['mad', 'The worst with the same spread'],
      ]),
      choice('model.forecast', 'Forecast', 'What did best on the history', [
        ['none', 'None: the past as it was'],
        ['pooled', 'Steady demand'],
        ['trend', 'Demand on the move'],
      ]),
      number('model.scale', 'Multiply all demand by', {usual: '1'}),
      number('model.recent', 'Use only the last so many spans of {horizon}', {usual: 'all'}),
      number('model.cvar_weight', 'Weight on the worst outcomes, 0 to 1', {usual: '0'}),
      field('calendar.start', 'date', 'First day of the log to use'),
      field('calendar.end', 'date', 'Last day of the log to use'),
      field('calendar.skip', 'texts', 'Odd times to leave out of the log', {hint: 'Each day, such as 2025-12-25, takes its whole round with it. Holidays are under Publish.'}),
      field('calendar.timezone', 'text', 'Time zone', {hint: 'Such as Europe/Paris.'}),
    ],
  },
];

/** @type {FieldGroup[]} */
export const PUBLISHING = [
  {
    title: 'For the papers',
    fields: [
      field('service.name', 'text', 'Name of the service', {usual: 'Mobile service'}),
      field(
          'service.contact', 'text', 'Whom to ring',
          {hint: 'Such as the library office, 01632 960000.'}),
      field(
          'calendar.holidays', 'holidays', 'Holidays',
          {hint: 'Such as 2027-12-25, 2027-12-27. Or add a table or a calendar file.'}),
      choice(
          'calendar.make_up', 'A holiday’s visits are', 'Skipped',
          [[true, 'Made up on another day']]),
      field('calendar.off_road', 'list', 'Vans off the road', {
        hint: 'This gives a temporary timetable. The standing one stays as it is.',
        parts: [
          field('unit', 'van', 'Van'), field('from', 'date', 'First day off'),
          field('until', 'date', 'Last day off')
        ],
      }),
    ],
  },
];

export const ALL_FIELDS = [...GUESSES, ...SETTINGS, ...PUBLISHING].flatMap(({fields}) => fields);
