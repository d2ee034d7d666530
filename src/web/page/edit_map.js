// The report's map, on which a click or a drag also moves a stop.

import {INK} from '../../report/page/charts.js';
import {el, whenPlaced} from '../../report/page/elements.js';
import {PlanMap} from '../../report/page/map.js';
import {mapLegend} from '../../report/page/player.js';
import {courseOf} from '../../report/page/routes.js';

import {isSearching} from './history.js';
import {attempt} from './parts.js';

/** @typedef {import('./editor.js').Editor} Editor */

const CLICK_REACH = 24;  // Pixels.

class DraggableMap extends PlanMap {
  unitMarker(id, unit) {
    const marker = super.unitMarker(id, unit, {interactive: true, draggable: true});
    return marker.on('click', () => this.map.fire('unitclick', {unit}))
        .on('dragstart', () => this.map.fire('unitlift'))
        .on('dragend', () => this.map.fire('unitdrop', {unit, latlng: marker.getLatLng()}));
  }
}

export class EditMap {
  /**
   * @param {Editor} editor
   * @param {import('./picture.js').Picture} picture
   */
  constructor(editor, picture) {
    this.picture = picture;
    this.editor = editor;
    const {ground, periods} = editor.problem;
    const canvas = el('div', {class: 'map', role: 'group', 'aria-label': 'Map of the plan'});
    this.name = el('output');
    this.slider = el('input', {
      type: 'range',
      max: periods.length - 1,
      'aria-label': 'Time on the map',
      oninput: () => {
        editor.period = this.slider.valueAsNumber;
        editor.deselect();
      },
    });
    this.element = ground &&
        el('div', {}, canvas, el('div', {class: 'player'}, this.name, this.slider), mapLegend());
    this.dragging = false;
    this.shown = '';
    /** @type {DraggableMap | null} */
    this.view = null;
    this.route =
        ground && L.polyline([], {color: INK, weight: 2, opacity: 0.5, interactive: false});
    if (ground) whenPlaced.push(() => this.open(canvas));
  }

  data() {
    return {...this.editor.problem, ...this.picture.forMap(), routes: this.editor.routes()};
  }

  open(canvas) {
    const {editor} = this;
    this.view = new DraggableMap(canvas, this.data());
    this.route.addTo(this.view.map);
    const on = (type, action) =>
        this.view.map.on(type, (event) => isSearching() || attempt(() => action(event)));
    on('unitclick', ({unit}) => editor.select(unit, editor.period));
    this.view.map.on('unitlift', () => this.dragging = true);
    this.view.map.on('unitdrop', () => Object.assign(this, {dragging: false, shown: ''}));
    on('unitdrop', ({unit, latlng}) => {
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

  update() {
    if (!this.view || this.dragging) return;
    const {span, period, draft, problem: {periods}} = this.editor;
    const shown = JSON.stringify(
        [draft?.units, span?.unit, period, this.picture.data.version, this.picture.isFresh]);
    if (shown === this.shown) return;
    this.shown = shown;
    this.slider.valueAsNumber = period;
    this.slider.ariaValueText = this.name.textContent = periods[period];
    const data = this.data();
    this.view.take(data);
    this.view.show(period);
    this.view.element.classList.remove('gliding');  // A unit that glides would lag when dragged.
    this.view.element.classList.toggle('picking', Boolean(span));
    this.view.units.forEach(
        (marker, unit) => marker.getElement().classList.toggle('chosen', unit === span?.unit));
    const {first, last} = this.editor.reach(period);
    this.route.setLatLngs(span ? courseOf(data, data.routes[span.unit], first, last + 1) : []);
  }

  remove() {
    this.view?.remove();
    this.view = null;
  }
}
