// The report of a plan, whether waystop made it or only priced it.

import {breaksSection} from './breaks.js';
import {changeSection} from './changes.js';
import {moneySection, objectiveSection} from './costs.js';
import {el, headline, longTable, meter, note, paragraph, section} from './elements.js';
import {forecastSection, outlookInWords} from './forecast.js';
import {mapSection} from './player.js';
import {timetableSection} from './regular.js';
import {serviceSection} from './service.js';
import {about, percent, quantity, sum} from './text.js';
import {planTiles} from './tiles.js';
import {vanName} from './timetable.js';

const ENDINGS = {
  time_limit: ' The time limit ended the search.',
  memory_limit: ' The memory limit ended the search.',
  interrupted: ' The search was interrupted.',
  relaxed: ' A relaxation chose this plan, and it proves little.'
};

function loadSection({routes, load, periods, scored_on}) {
  if (routes.length === 0) return;
  const rows = routes.map(({id, type, capacity, visits}, unit) => {
    const share = sum(load[unit]) / (capacity * periods.length);
    const serving = sum(visits.map(({start, end}) => end - start));
    return [
      vanName({id, type}), `${serving} of ${periods.length}`, quantity(sum(load[unit])),
      meter(share, percent(share))
    ];
  });
  const capacities = [...new Set(routes.map(({capacity}) => about(capacity)))].join(' or ');
  section(
      'load', 'Load on each van',
      note(
          `The average over ${scored_on}. A van can serve ${capacities} in each step of the plan.`),
      longTable('Load', ['Van', 'Steps serving', 'Served', 'Share of capacity'], rows));
}

export function planPage(data) {
  const {result, words} = data;
  const strong = (text) => text && paragraph(el('strong', {}, text));
  headline(
      words.headline, planTiles(data, result, result.units.length, false), strong(words.standard),
      strong(words.against && `Against today’s timetable, it ${words.against}.`),
      words.fairness && paragraph(words.fairness), outlookInWords(data),
      words.proof && paragraph(words.proof, ENDINGS[result.status]));
  if (data.current) changeSection(data);
  mapSection(data);
  timetableSection(data);
  moneySection(data);
  serviceSection(data);
  forecastSection(data);
  loadSection(data);
  breaksSection(data, 'this plan', result.breaks);
  breaksSection(data, 'today’s timetable', result.current?.breaks);
  objectiveSection(data);
}
