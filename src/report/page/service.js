// Who is left out.

import {longTable, meter, note, section} from './elements.js';
import {about, counted, grouped, percentAtLeast, quantity} from './text.js';

function longestWait({longest_wait: periods, longest_wait_days: days}) {
  if (periods === null) return 'no visit';
  if (periods === 0) return 'none';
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

export function serviceSection({result, scored_on, has_clock}) {
  section(
      'service', 'Who is left out',
      note(`The average over ${
          scored_on}, with the worst served first. Travel is the mean distance of those who are served. A wait lasts until a unit is within reach again.`),
      serviceTable(result.places, has_clock));
}
