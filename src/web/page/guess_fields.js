// The settings that say how the tables are read, in plain words.

import {choice, duration, field, number} from './field_kinds.js';

const column = (of, key, label) =>
    field(`${of}_file.${key}`, key === 'sheet' ? 'sheet' : 'column', label, {of, needs: of});
const namedColumn = (key, label) => ({...column('places', key, label), usual: 'None'});
const yesOrNo = (key, label, usual = 'No') =>
    choice(key, label, usual, [[true, 'Yes'], [false, 'No']]);
const keepOrDrop = (key, label) =>
    choice(key, label, 'Let waystop judge', [['keep', 'Count them'], ['drop', 'Leave them out']]);
const dateOrder = (key, label) => choice(
    key, label, 'Found by itself',
    [['dmy', '3 April'], ['mdy', 'March 4'], ['ymd', 'The year comes first']]);
const cells = (key, label) =>
    field(key, 'cells', label, {usual: 'all', hint: 'Such as Status = Done, Seen.'});
const decimal = (of) =>
    choice(`${of}_file.decimal`, 'Decimal mark', 'Found by itself', [['.', '1.5'], [',', '1,5']]);

/** @type {FieldGroup[]} */
export const GUESSES = [
  {
    title: 'Places',
    of: 'places',
    fields: [
      field('places', 'file', 'Table of places', {usual: 'None: use the points in the log'}),
      column('places', 'sheet', 'Sheet of places'),
      column('places', 'id', 'Code of each place'),
      column('places', 'area', 'Village or district of each place'),
      column('places', 'name', 'Name'),
      column('places', 'lat', 'Latitude'),
      column('places', 'lon', 'Longitude'),
      field(
          'map', 'file', 'Map',
          {usual: 'None', hint: 'An OpenStreetMap extract, for roads and places by name.'}),
      namedColumn('address', 'Address'),
      namedColumn('postcode', 'Postcode'),
      field('codes', 'file', 'Table of postcodes and their positions', {usual: 'None'}),
      column('codes', 'code', 'Postcode in that table'),
      namedColumn('need', 'How great the need is at each place'),
      namedColumn('group', 'Group of each place, for the results'),
      namedColumn('building', 'Whether a building already serves there'),
      number('buildings.capacity', 'Visits that such a building can take in {period}'),
      field(
          'areas', 'file', 'Areas to draw under the map', {usual: 'None', hint: 'A GeoJSON file.'}),
    ],
  },
  {
    title: 'Today’s timetable',
    of: 'timetable',
    fields: [
      field('timetable', 'file', 'Timetable in use', {usual: 'None'}),
      ...[['sheet', 'Sheet of stops'], ['unit', 'Van'], ['stop', 'Stop'],
          ['area', 'Village of the stop'], ['day', 'Day of the week'], ['from', 'Arrives'],
          ['to', 'Leaves'], ['duration', 'Or stays for'], ['frequency', 'How often'],
          ['weeks', 'In which weeks'], ['start', 'Date of one visit']]
          .map(([key, label]) => column('timetable', key, label)),
      ...[field(
              'timetable_file.every', 'text', 'If no column says, stops are made',
              {hint: 'Such as weekly, or every 4 weeks.'}),
          duration('timetable_file.stay', 'If no column says, stops last', {unit: 'm'}),
          cells('timetable_file.only', 'Stops that count'),
          dateOrder('timetable_file.date_order', 'In the timetable, 03/04 means'),
          yesOrNo(
              'timetable_file.skip_odd_rows', 'Leave out stops with an empty or impossible cell'),
          yesOrNo('timetable_file.skip_unknown', 'Leave out stops at unknown places'),
].map((one) => ({...one, needs: 'timetable'})),
    ],
  },
  {
    title: 'Past visits',
    of: 'demand',
    fields: [
      field('demand', 'files', 'Log of visits'),
      column('demand', 'sheet', 'Sheet of visits'),
      column('demand', 'place', 'Where'),
      column('demand', 'area', 'In which village'),
      column('demand', 'time', 'When'),
      column('demand', 'count', 'How many'),
      field(
          'demand_file.timetable', 'file', 'Timetable of the vans that kept the log',
          {usual: 'None', hint: 'Times with no van are then unknown, not empty.'}),
      dateOrder('demand_file.date_order', '03/04 means'),
    ],
  },
  {
    title: 'With no log, or for places that it lacks',
    rare: true,
    fields: [
      column('places', 'expected', 'Visits expected at each place'),
      column('places', 'population', 'Population of each place'),
      number('estimate.hourly', 'Visits in an hour of today’s stops', {needs: 'timetable'}),
      number('estimate.rate', 'Visits for each resident', {hint: 'Such as 0.01.'}),
      number('estimate.expected', 'Visits at a place with no figure'),
      duration(
          'estimate.per', 'Those figures are for', {unit: 'w', hint: 'If empty, for one plan.'}),
      number('estimate.unsure', 'They may be out by', {hint: 'Such as 0.25 for a quarter.'}),
      field(
          'estimate.weights', 'factors', 'Busy and quiet times',
          {hint: 'Such as Sat = 1.5; Mon = 0.8.'}),
    ],
  },
  {
    title: 'Odd rows and formats',
    rare: true,
    quiet: true,
    fields: [
      number(
          'most_lost', 'Share of a table that may be left out',
          {usual: 'any', hint: 'Such as 0.2 for a fifth.'}),
      cells('demand_file.only', 'Visits that count'),
      yesOrNo('demand_file.afternoons', 'A time such as 1:15 is after noon', 'Let waystop judge'),
      yesOrNo('demand_file.skip_unknown', 'Leave out rows at unknown places'),
      yesOrNo('demand_file.skip_odd_counts', 'Leave out counts that are no number'),
      yesOrNo('demand_file.fill_down', 'An empty cell repeats the one above'),
      yesOrNo('demand_file.running_total', 'The count is a running total', 'Let waystop judge'),
      keepOrDrop('demand_file.totals', 'Rows that look like totals'),
      keepOrDrop('demand_file.repeats', 'Rows that look pasted twice'),
      choice(
          'demand_file.covers', 'Each row covers a', 'Found by itself',
          ['day', 'week', 'week ending', 'fortnight', 'month', 'quarter', 'year'].map(
              (span) => [span, span])),
      column('demand', 'date', 'Date, if the time is apart'),
      column('demand', 'lat', 'Latitude of each visit'),
      column('demand', 'lon', 'Longitude of each visit'),
      column('places', 'point', 'Both coordinates of a place'),
      column('places', 'open', 'Opening hours of a site'),
      column('places', 'every', 'How often a stop is made'),
      column('places', 'min_stay', 'Shortest stop at a site'),
      column('places', 'max_stay', 'Longest stop at a site'),
      namedColumn('fixed_capacity', 'Visits that its building can take in one step'),
      decimal('places'),
      decimal('demand'),
      field('places_file.crs', 'text', 'Map grid of the places', {hint: 'Such as EPSG:27700.'}),
      field('codes_file.crs', 'text', 'Map grid of the postcodes', {needs: 'codes'}),
      field('encoding', 'text', 'Encoding of the tables', {hint: 'Such as windows-1250.'}),
    ],
  },
];
