// Who is left out.

import {longTable, meter, note, panel, section} from './elements.js';
import {accounts} from './money.js';
import {about, capitalised, counted, grouped, percentAtLeast, quantity} from './text.js';

function longestWait({longest_wait: periods, longest_wait_days: days}) {
  if (periods === null) return 'no visit';
  if (periods === 0) return 'always near';
  if (days === null) return counted(periods, 'period');
  return days < 1 ? `${about(24 * days)} h` : `${grouped(days, 1)} days`;
}

export function serviceTable(places, inKm, first = 12) {
  const far = (distance) => distance === null ? '–' : grouped(distance, 1) + (inKm ? ' km' : '');
  const rows = places.map(
      (place) =>
          [place.name, quantity(place.demand), quantity(place.unserved),
           meter(place.share_served, percentAtLeast(place.share_served), 'short'),
           far(place.distance), far(place.nearest_stop), longestWait(place)]);
  const header =
      ['Place', 'Demand', 'Unserved', 'Share served', 'Travel', 'Nearest stop', 'Longest wait'];
  return longTable('Service by place', header, rows, first);
}

/** Everyone, the worst-served tenth, and each group that a column names. */
export function groupsTable(groups, reach, {time, people}) {
  const rows = groups.map(
      ({name, demand, served, share_served, share_reached}, at) =>
          [at < 2 ? capitalised(name) : name, people(demand), people(served),
           meter(share_served, percentAtLeast(share_served), 'short'),
           percentAtLeast(share_reached)]);
  const header = ['Who', `Demand ${time}`, 'Served', 'Share served', capitalised(reach)];
  return longTable('Service by group', header, rows);
}

export function serviceSection(data) {
  const {result, words, scored_on, has_clock, horizon} = data;
  const {by_buildings} = result.service;
  const figures = accounts(data);
  section(
      'service', 'Who is left out', groupsTable(result.groups, words.reach, figures),
      by_buildings &&
          note(`Of all who are served, buildings serve ${figures.people(by_buildings)}.`),
      panel(
          `By place, in a ${horizon}`,
          note(`The average over ${
              scored_on}, with the worst served first. Travel is the mean distance of those who are served. A wait lasts until a van is within reach again. Where a stop is full, its room is taken to go to the greatest need, so a place within reach may still be unserved.`),
          serviceTable(result.places, has_clock)));
}
