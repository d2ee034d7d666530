// The map's section: its controls, its key, and the same period in words.

import {demandIn} from './calendar.js';
import {CAN_DRAW, el, note, section, table, whenPlaced} from './elements.js';
import {PlanMap} from './map.js';
import {describeRun, runAt, runsOf} from './routes.js';
import {counted, quantity, sum} from './text.js';

const NO_STREETS = 'The street map could not be loaded. It needs the internet.';
const NO_REFERER = 'OpenStreetMap may block a page that was opened from a file. If it does, open ' +
    'this report through a web server: the manual says how, under Results.';

export function mapLegend() {
  const keys = {
    'stand': 'van',
    'demand': 'demand, by area',
    'left-out': 'unserved',
    'link': 'served from',
    'move': 'move',
  };
  const key = ([kind, text]) => el('li', {}, el('span', {class: `key ${kind}`}), text);
  return el('ul', {class: 'legend'}, Object.entries(keys).map(key));
}

function periodInWords(data, period) {
  const units = data.routes.map(({id, visits}, unit) => {
    const run = runAt(runsOf({visits}, data.periods.length), period);
    const badge = el('span', {class: `badge ${run.site < 0 ? 'away' : ''}`}, id);
    return [[badge, describeRun(run, data.sites)], quantity(data.load[unit][period])];
  });
  const leftOut = data.customers.map(({name}, i) => [name, demandIn(data, period).unserved[i]])
                      .filter(([, unserved]) => unserved > 0)
                      .sort((a, b) => b[1] - a[1]);
  const worst = leftOut.slice(0, 5).map(([name, unserved]) => [name, quantity(unserved)]);
  const rest = leftOut.slice(5).map(([, unserved]) => unserved);
  if (rest.length > 0) worst.push([counted(rest.length, 'other place'), quantity(sum(rest))]);
  return [
    units.length > 0 ? table(['Van and stop', 'Serves'], units) : note('There are no vans.'),
    worst.length > 0 ? table(['Left out', 'Unserved'], worst) : note('Nobody is left out.'),
  ];
}

function playButton(step) {
  const button = el('button', {id: 'play'}, 'Play');
  let timer = null;
  button.addEventListener('click', () => {
    if (timer) clearInterval(timer);
    timer = timer ? null : setInterval(step, 1200);
    button.textContent = timer ? 'Pause' : 'Play';
    if (timer) step();
  });
  return button;
}

/** Where demand is crowded into a corner, the map opens there. */
function areaButton(map) {
  const button = el('button', {id: 'area'});
  const toggle = () => {
    map.frame(map.bounds === map.whole ? map.busiest : map.whole);
    button.textContent = map.bounds === map.whole ? 'Show the busiest area' : 'Show every place';
  };
  button.addEventListener('click', toggle);
  toggle();
  return button;
}

export function mapSection(data) {
  if (!data.ground || !CAN_DRAW) return;
  const count = data.periods.length;
  const canvas = el('div', {
    class: 'map',
    role: 'group',
    'aria-label': 'Map. The arrow keys pan it; plus and minus zoom.'
  });
  const slider = el('input', {
    id: 'period',
    type: 'range',
    min: 0,
    max: count - 1,
    value: 0,
    autocomplete: 'off',
    'aria-label': 'Period'
  });
  const streets = el('input', {id: 'streets', type: 'checkbox', autocomplete: 'off'});
  const trouble = el('p', {class: 'caution', role: 'status', hidden: ''});
  const say = (text) => {
    trouble.textContent = text;
    trouble.hidden = !(text && streets.checked);
  };
  const [name, words] = [el('output'), el('aside', {tabindex: 0, 'aria-label': 'This period'})];
  let map;
  const show = (period) => {
    slider.valueAsNumber = period;
    slider.setAttribute('aria-valuetext', name.textContent = data.periods[period]);
    words.replaceChildren(...periodInWords(data, period));
    map.show(period);
  };
  slider.addEventListener('input', () => show(slider.valueAsNumber));
  streets.addEventListener('change', () => {
    // OpenStreetMap wants a Referer, which only a page with a web address can send. It refuses
    // with a picture, so the page never sees that as an error.
    const warning = location.protocol.startsWith('http') ? '' : NO_REFERER;
    say(warning);
    map.showStreets(streets.checked, () => say(`${NO_STREETS} ${warning}`));
  });
  const controls =
      el('div', {class: 'player'},
         count > 1 && playButton(() => show((slider.valueAsNumber + 1) % count)), name,
         count > 1 && slider,
         data.ground === 'earth' && !data.backdrop &&
             el('label', {}, streets, ' Street map (online)'));
  section(
      'map', 'Where the vans stand', note(`Demand is the average over ${data.scored_on}.`),
      controls, trouble, el('div', {class: 'stage'}, el('div', {}, canvas, mapLegend()), words))
      .className = 'whole';
  whenPlaced.push(() => {
    map = new PlanMap(canvas, data);
    if (map.busiest) {
      controls.append(areaButton(map));
      controls.before(note('The map opens on the area that holds most of the demand.'));
    }
    show(0);
  });
}
