// Where the places are: each match to confirm or drag, and new stops and depots by a click.

import {namesIn} from '../../report/page/backdrop.js';
import {CAN_DRAW, el, finishPlaced, note, whenPlaced} from '../../report/page/elements.js';
import {drawGround} from '../../report/page/ground.js';
import {Labels} from '../../report/page/labels.js';
import {counted} from '../../report/page/text.js';

import {get, post} from './api.js';
import {ask, attempt, button, card, caution, labelled, redraw, row, say} from './parts.js';
import {own, refresh, state} from './state.js';

const SOURCES = {
  open: 'Needs your choice',
  likeliest: 'The namesake nearest to your other places',
  rough: 'Only roughly',
  found: 'Found',
  code: 'By its code',
  added: 'Added by you',
  user: 'Confirmed',
  table: 'From your table',
};
const UNCONFIRMED = ['likeliest', 'rough', 'found'];

/** The map is made anew after each change, and opens where it was. */
let lastView = null;

/** @type {() => {id: string, lat: number, lon: number, role?: string}[]} */
const positions = () => state.project.settings.positions ?? [];

/** @param {Record<string, unknown>} changes */
async function save(changes) {
  await post('settings', {version: state.project.version, changes});
  await refresh();
  own.changesFrom = state.project.version;
}

/** @param {{id: string, at: Point, role?: string}[]} places */
function withPositions(places) {
  const all = new Map(positions().map((one) => [one.id, one]));
  for (const {id, at, role} of places) {
    const [lat, lon] = at.map((degrees) => Number(degrees.toFixed(6)));
    all.set(id, {
      id,
      ...all.get(id),
      lat,
      lon,
      ...role &&
          {
            role
          }
    });
  }
  return {positions: [...all.values()]};
}

class LocationsCard {
  /** @param {Locations} found */
  constructor(found) {
    this.found = found;
    this.map = null;
    /** @type {((at: Point, name?: string) => unknown) | null} What the next click is for. */
    this.onClick = null;
    this.canvas = el('div', {class: 'map', role: 'group', 'aria-label': 'Map of the positions'});
    this.prompt = el('p', {class: 'caution', role: 'status', hidden: true});
    this.list = el('ul', {class: 'locations', 'aria-label': 'Places'});
    this.points =
        found.places.flatMap(({at, candidates}) => at ? [at] : candidates.map((one) => one.at));
    if (this.points.length === 0) this.points = namesIn(found.backdrop).map(({at}) => at);
    this.hasMap = CAN_DRAW && this.points.length > 0;
    if (this.hasMap) whenPlaced.push(() => this.open());
  }

  content() {
    const {places} = this.found;
    const open = places.filter(({source}) => source === 'open');
    const found = places.filter(({source}) => UNCONFIRMED.includes(source));
    const search =
        el('input', {id: 'find-place', type: 'search', oninput: () => this.drawList(search.value)});
    this.drawList('');
    return card(
        'Where the places are',
        open.length > 0 &&
            caution(`Please say where ${counted(open.length, 'place')} should be: ${
                open.slice(0, 5).map(({name}) => name).join(', ')}${open.length > 5 ? '…' : '.'}`),
        note('Drag a point to correct it. waystop remembers what you confirm.'),
        row(found.length > 0 &&
                button(
                    `Confirm all ${found.length} that were found`, () => save(withPositions(found)),
                    {id: 'confirm-all'}),
            this.hasMap &&
                [
                  button('Add a stop', () => this.add('site')),
                  button('Add a depot', () => this.add('depot'))
                ]),
        this.prompt,
        el('div', {class: 'locating'}, this.hasMap && this.canvas,
           el('div', {}, labelled('Find a place', search), this.list)),
        this.offers());
  }

  offers() {
    const chosen = [state.project.settings.candidates ?? []].flat();
    const tick = (kind) => {
      const [kinds, count] =
          [`${kind}s`, this.found.offers.filter((one) => one.kind === kind).length];
      const onchange = ({target}) => attempt(async () => {
        const all = target.checked ? [...chosen, kinds] : chosen.filter((one) => one !== kinds);
        await save({candidates: all.length > 0 ? all : null}).catch((error) => {
          target.checked = !target.checked;
          throw error;
        });
      });
      const box =
          el('input',
             {type: 'checkbox', id: `offer-${kind}`, checked: chosen.includes(kinds), onchange});
      return count > 0 && el('label', {class: 'tick'}, box, counted(count, kind));
    };
    return this.found.offers.length > 0 &&
        el('fieldset', {id: 'offers'}, el('legend', {}, 'Where else could we stop?'),
           note(
               'The map has these near your places. Tick a kind to let plans use them all, or choose “Add a stop” and click on one.'),
           row(['school', 'hall', 'car park'].map(tick)));
  }

  /** @param {string} wanted Part of a name. */
  drawList(wanted) {
    const plain = (text) =>
        text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ħ', 'h');
    const rank = ({source}) => Object.keys(SOURCES).indexOf(source);
    const shown = this.found.places.filter(({name}) => plain(name).includes(plain(wanted)))
                      .sort((a, b) => rank(a) - rank(b));
    redraw(
        this.list, shown.slice(0, 200).map((place) => this.item(place)),
        shown.length > 200 &&
            el('li', {class: 'note'}, `And ${shown.length - 200} more: type a name above.`));
  }

  /** @param {Located} place */
  item({id, name, source, at, candidates}) {
    const put = (point) => save(withPositions([{id, at: point}]));
    const isOwn = source === 'user' || source === 'added';
    const choose = (one) => button(one.words, () => put(one.at), {
      onfocus: () => this.map?.panInside(one.at, {padding: [30, 30]}),
    });
    const forget = () => {
      const rest = positions().filter((one) => one.id !== id);
      return save({positions: rest.length > 0 ? rest : null});
    };
    const named = (text) => ({'aria-label': `${text}: ${name}`});
    return el(
        'li', {class: source}, el('b', {}, name), ' ',
        el('small', {}, SOURCES[source],
           UNCONFIRMED.includes(source) && `: ${candidates[0].words}`),
        row((source === 'open' || source === 'likeliest') && candidates.map(choose),
            UNCONFIRMED.includes(source) && button('Confirm', () => put(at), named('Confirm')),
            this.hasMap && at && button('Show', () => this.map.setView(at, 15), named('Show')),
            this.hasMap &&
                button(
                    at ? 'Move' : 'Point to it on the map', () => this.expectClick(name, put),
                    named(at ? 'Move' : 'Point to it on the map')),
            isOwn &&
                button(
                    source === 'added' ? 'Remove' : 'Forget', forget,
                    named(source === 'added' ? 'Remove' : 'Forget'))));
  }

  /** @type {(what: string, action: (at: Point, name?: string) => unknown) => void} */
  expectClick(what, action) {
    this.onClick = action;
    this.prompt.hidden = false;
    redraw(
        this.prompt,
        `Click on the map to place ${
            what}. Or move the map with the arrow keys, and press Enter for its centre. `,
        button('Cancel', () => this.clicked(null)));
    this.canvas.classList.add('picking');
    this.canvas.focus();
  }

  /** @type {(at: Point | null, name?: string) => void} */
  clicked(at, name = undefined) {
    const action = this.onClick;
    this.onClick = null;
    this.prompt.hidden = true;
    this.canvas.classList.remove('picking');
    if (at && action) attempt(() => action(at, name));
  }

  /** @param {'site'|'depot'} role */
  add(role) {
    const what = role === 'site' ? 'stop' : 'depot';
    if (role === 'site') this.offered.addTo(this.map);
    this.expectClick(`the new ${what}`, async (at, offered = role === 'depot' ? 'Depot' : '') => {
      const input = el('input', {id: 'new-place', value: offered, required: true});
      if (!await ask(`Add a ${what}`, 'Add', labelled('Its name', input))) return;
      const id = input.value.trim();
      if (this.found.places.some((place) => place.id === id))
        throw new Error(`there is a place called ${id} already`);
      const {depot} = state.project.settings.rules ?? {};
      const rule = {every: '1d', ...typeof depot === 'object' ? depot : {}, site: id};
      const isFirstDepot = role === 'depot' && !positions().some((one) => one.role === role);
      await save({
        ...withPositions([{id, at, role}]),
        ...isFirstDepot &&
            {
              'rules.depot': rule
            }
      });
      if (isFirstDepot) say(`Vans now start and end each day at ${id}`);
    });
  }

  open() {
    const {backdrop, places, offers} = this.found;
    this.map = L.map(this.canvas, {
      zoomSnap: 0.1,
      maxZoom: 18,
      zoomAnimation: false,
      scrollWheelZoom: false,
      attributionControl: false,
      preferCanvas: true
    });
    lastView && L.latLngBounds(this.points).pad(1).contains(lastView[0]) ?
        this.map.setView(...lastView) :
        this.map.fitBounds(this.points, {padding: [30, 30], maxZoom: 15});
    drawGround(this.map, {ground: 'earth', backdrop});
    const offer = ({name, at}) =>
        L.circleMarker(at, {radius: 5, weight: 1, color: '#5b4a9e', bubblingMouseEvents: false})
            .bindTooltip(() => el('span', {}, name))
            .on('click', () => this.clicked(at, name));
    this.offered = L.layerGroup(offers.map(offer));
    const inUse = [state.project.settings.candidates].flat();
    for (const one of offers) inUse.includes(`${one.kind}s`) && offer(one).addTo(this.map);
    places.forEach((place) => this.drawPlace(place));
    const [names, settlements] = [L.layerGroup().addTo(this.map), namesIn(backdrop)];
    const drawNames = () => {
      const labels = new Labels(this.map, names.clearLayers());
      for (const place of places) place.at && labels.add(place, '', [7]);
      labels.addSettlements(settlements, places);
    };
    drawNames();
    this.map.on('moveend', drawNames)
        .on('click', ({latlng}) => this.clicked([latlng.lat, latlng.lng]))
        .on('keypress', ({originalEvent: {key, target}}) => {
          const {lat, lng} = this.map.getCenter();
          if (key === 'Enter' && target === this.canvas) this.clicked([lat, lng]);
        });
  }

  /** @param {Located} place */
  drawPlace({id, name, source, at, candidates}) {
    const marker = (point, title) =>
        L.marker(point, {
           icon: L.divIcon({className: `spot ${source}`, iconSize: [12, 12]}),
           title,
           keyboard: false,
           draggable: true
         })
            .on('dragend',
                ({target}) => {
                  const {lat, lng} = target.getLatLng();
                  attempt(() => save(withPositions([{id, at: [lat, lng]}])));
                })
            .addTo(this.map);
    if (at) return void marker(at, name).on('click', () => this.clicked(at));
    for (const one of candidates)
      marker(one.at, `${name}? Click for ${one.words}`)
          .on('click', () => attempt(() => save(withPositions([{id, at: one.at}]))));
  }

  remove() {
    if (this.map) lastView = [this.map.getCenter(), this.map.getZoom()];
    this.map?.remove();
  }
}

/** It fills in when the server has looked the places up. */
export function locationsCard() {
  const element = el('div', {id: 'locations'});
  let [shown, isGone] = [null, false];
  const show = (found) => {
    if (isGone || found.places.length === 0) return;
    shown = new LocationsCard(found);
    redraw(element, shown.content());
    finishPlaced();
  };
  // If they cannot be read, the project's own error says why.
  get('locations').then(show, () => {});
  const leave = () => {
    isGone = true;
    shown?.remove();
  };
  return {element, leave};
}
