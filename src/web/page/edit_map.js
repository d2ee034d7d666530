// The report's map, on which a click or a drag also moves a stop.

import {INK} from '../../report/page/charts.js';
import {el, whenPlaced} from '../../report/page/elements.js';
import {PlanMap} from '../../report/page/map.js';
import {mapLegend} from '../../report/page/player.js';

import {get} from './api.js';
import {isSearching} from './history.js';
import {attempt} from './parts.js';
import {state} from './state.js';

/** @typedef {import('./editor.js').Editor} Editor */

const CLICK_REACH = 24;  // Pixels.

class DraggableMap extends PlanMap {
  unitMarker(id, unit) {
    const marker = super.unitMarker(id, unit, {interactive: true, draggable: true});
    return marker.on('click', () => this.map.fire('unitclick', {unit}))
        .on('dragend', () => this.map.fire('unitdrop', {unit, latlng: marker.getLatLng()}));
  }
}

export class EditMap {
  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    const {ground, periods, profile} = editor.problem;
    const canvas = el('div', {class: 'map', role: 'group', 'aria-label': 'Map of the plan'});
    this.name = el('output');
    this.slider = el('input', {
      type: 'range',
      max: periods.length - 1,
      'aria-label': 'Period on the map',
      oninput: () => {
        editor.period = this.slider.valueAsNumber;
        editor.deselect();
      },
    });
    this.element = ground &&
        el('div', {}, canvas, el('div', {class: 'player'}, this.name, this.slider), mapLegend());
    /** Who is served, for the draft of `version`. Until the first comes, only demand is known. */
    this.picture =
        {version: '', demand: periods.map(() => profile.by_customer), unserved: null, links: null};
    this.asked = '';
    this.fetching = false;
    this.shown = '';
    /** @type {DraggableMap | null} */
    this.view = null;
    this.route = L.polyline([], {color: INK, weight: 2, opacity: 0.5, interactive: false});
    if (ground) whenPlaced.push(() => this.open(canvas));
  }

  data() {
    const fresh = this.picture.version === state.plan.version && !state.pricing && !isSearching();
    const service = fresh && this.picture.links ?
        {} :
        {unserved: null, links: this.picture.demand.map(() => [])};
    return {...this.editor.problem, ...this.picture, ...service, routes: this.editor.routes()};
  }

  open(canvas) {
    const {editor} = this;
    this.view = new DraggableMap(canvas, this.data());
    this.route.addTo(this.view.map);
    const on = (type, action) =>
        this.view.map.on(type, (event) => isSearching() || attempt(() => action(event)));
    on('unitclick', ({unit}) => editor.select(unit, editor.period));
    on('unitdrop', ({unit, latlng}) => {
      this.shown = '';
      if (editor.span?.unit !== unit) editor.select(unit, editor.period);
      editor.place(this.nearestSite(latlng).id);
      this.update();
    });
    on('click', ({latlng}) => {
      const {id, pixels} = this.nearestSite(latlng);
      if (editor.span && pixels <= CLICK_REACH) editor.place(id);
    });
  }

  nearestSite(latlng) {
    const point = this.view.pixel(latlng);
    return this.editor.problem.sites
        .map(({id, at}) => ({id, pixels: this.view.pixel(at).distanceTo(point)}))
        .reduce((best, site) => site.pixels < best.pixels ? site : best);
  }

  /** One at a time, and after the price, which matters more. */
  async fetchPicture() {
    const {version, price} = state.plan;
    if (this.fetching || this.asked === version || state.pricing || !price) return;
    this.fetching = true;
    this.asked = version;
    // It fails only if the plan has changed meanwhile, and then another is asked for.
    this.picture = await get('picture').catch(() => this.picture);
    this.fetching = false;
    this.update();
  }

  update() {
    if (!this.view) return;
    this.fetchPicture();
    const {span, period, draft, problem: {periods, sites}} = this.editor;
    const shown = JSON.stringify(
        [draft?.units, span?.unit, period, this.picture.version, state.plan.version]);
    if (shown === this.shown) return;
    this.shown = shown;
    this.slider.valueAsNumber = period;
    this.slider.ariaValueText = this.name.textContent = periods[period];
    const data = this.data();
    this.view.take(data);
    this.view.show(period);
    this.view.element.classList.toggle('picking', Boolean(span));
    this.view.units[span?.unit]?.getElement().classList.add('chosen');
    const {first, last} = this.editor.reach(period);
    const stops = span ? data.routes[span.unit].stops.slice(first, last + 1) : [];
    this.route.setLatLngs(stops.filter((site) => site >= 0).map((site) => sites[site].at));
  }

  remove() {
    this.view?.remove();
    this.view = null;
  }
}
