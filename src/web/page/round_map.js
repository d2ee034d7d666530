// The chosen day's route, among all the stops of the round.

import {INK, SERVED} from '../../report/page/charts.js';
import {el, whenPlaced} from '../../report/page/elements.js';
import {drawGround} from '../../report/page/ground.js';
import {Labels} from '../../report/page/labels.js';
import {courseOf} from '../../report/page/routes.js';

export class RoundMap {
  /**
   * @param {import('./round.js').Round} round
   * @param {import('./picture.js').Picture} picture
   */
  constructor(round, picture) {
    this.round = round;
    this.picture = picture;
    this.shown = this.framed = '';
    this.element = round.problem.ground &&
        el('div', {class: 'map', role: 'group', 'aria-label': 'Map of the day'});
    if (this.element) whenPlaced.push(() => this.open());
  }

  open() {
    const {problem} = this.round;
    const isEarth = problem.ground === 'earth';
    this.map = L.map(this.element, {
                  crs: isEarth ? L.CRS.EPSG3857 : L.CRS.Simple,
                  minZoom: isEarth ? 0 : -40,
                  maxZoom: 18,
                  zoomSnap: 0.1,
                  zoomAnimation: false,
                  scrollWheelZoom: false,
                  dragging: !L.Browser.mobile,
                  attributionControl: false,
                  preferCanvas: true,
                }).fitBounds(problem.sites.map(({at}) => at), {animate: false});
    drawGround(this.map, problem);
    this.layer = L.layerGroup().addTo(this.map);
    this.map.on('zoomend dragend', () => this.draw());
  }

  get course() {
    const {problem, units, unit, days, day, route} = this.round;
    return courseOf(
        {...problem, legs: this.picture.data.legs}, {type: units[unit]?.type, visits: route},
        days[day].first, days[day].end);
  }

  draw() {
    const {round, layer, map} = this;
    const {sites} = round.problem;
    layer.clearLayers();
    for (const call of new Map(round.calls.flat(2).map((one) => [one.site, one])).values()) {
      L.circleMarker(
           sites[call.site].at, {radius: 3.5, stroke: false, fillColor: SERVED, fillOpacity: 0.45})
          .bindTooltip(() => el('span', {}, sites[call.site].name))
          .on('click', () => round.show(call))
          .addTo(layer);
    }
    L.polyline(this.course, {color: INK, weight: 2.5, opacity: 0.7, interactive: false})
        .addTo(layer);
    const labels = new Labels(map, layer);
    const depot = sites[round.problem.depots?.sites[round.units[round.unit]?.type ?? '']];
    if (depot) {
      L.circleMarker(depot.at, {radius: 5, color: INK, interactive: false}).addTo(layer);
      labels.add({name: 'Depot', at: depot.at}, 'stop', [9]);
    }
    round.route.forEach((call, at) => {
      const html = el('span', {class: call === round.call ? 'turn chosen' : 'turn'}, at + 1);
      L.marker(
           sites[call.site].at,
           {icon: L.divIcon({html, className: '', iconSize: [22, 22]}), keyboard: false})
          .on('click', () => round.show(call))
          .addTo(layer);
      labels.add(
          {name: sites[call.site].village || sites[call.site].name, at: sites[call.site].at},
          'stop', [14]);
    });
  }

  update() {
    const {version, unit, day, call, route} = this.round;
    const shows = JSON.stringify([version, unit, day, call, this.picture.data.version]);
    if (!this.map || shows === this.shown) return;
    this.shown = shows;
    const frame = `${unit} ${day} ${route.map(({site}) => site).sort()}`;
    if (frame !== this.framed && route.length > 0) {
      const points = [...this.course, ...route.map(({site}) => this.round.problem.sites[site].at)];
      this.map.invalidateSize({animate: false})
          .fitBounds(points, {padding: [30, 30], maxZoom: 13, animate: false});
    }
    this.framed = frame;
    this.draw();
  }

  remove() {
    this.map?.remove();
  }
}
