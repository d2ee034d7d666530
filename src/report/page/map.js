// One period of a plan on a map. Leaflet takes strings as markup, so it is only given elements.

import {credit, namesIn} from './backdrop.js';
import {demandIn} from './calendar.js';
import {INK, SERVED, UNSERVED} from './charts.js';
import {el} from './elements.js';
import {drawGround} from './ground.js';
import {Labels} from './labels.js';
import {courseOf, dayAround, isArrival, isTravel, legOf, runAt, runsOf} from './routes.js';
import {most, quantity, sum} from './text.js';

const UNIT_SIZE = 22;

/** The places that hold three quarters of the demand, if they are only a speck on the whole map. */
function busiestArea({customers, demand}, whole) {
  const places = customers.map(({at}, i) => ({at, weight: sum(demand.map((row) => row[i]))}))
                     .filter(({at}) => at);
  if (places.length < 10) return null;
  const centre = places.reduce((a, b) => b.weight > a.weight ? b : a).at;
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const span = apart([whole.getSouth(), whole.getWest()], [whole.getNorth(), whole.getEast()]);
  const near = places.filter(({at}) => apart(at, centre) < span / 10);
  const weight = (some) => sum(some.map((place) => place.weight));
  return near.length >= 5 && weight(near) > 0.75 * weight(places) ?
      L.latLngBounds(near.map(({at}) => at)) :
      null;
}

export class PlanMap {
  /**
   * `data` has customers and sites, routes, links by period, and by window demand and perhaps
   * unserved.
   */
  constructor(element, data) {
    this.element = element;
    this.period = 0;
    this.credit = this.streets = null;
    const crs = data.ground === 'earth' ? L.CRS.EPSG3857 : L.CRS.Simple;
    const places = [...data.customers, ...data.sites].filter(({at}) => at);
    this.bounds = this.whole = L.latLngBounds(places.map(({at}) => at));
    this.busiest = busiestArea(data, this.whole);
    this.map = L.map(element, {
      crs,
      zoomSnap: 0.1,
      minZoom: data.ground === 'earth' ? 0 : -40,
      maxZoom: 18,
      zoomAnimation: false,
      zoomControl: false,
      scrollWheelZoom: false,
      dragging: !L.Browser.mobile,
      attributionControl: false,
      preferCanvas: data.customers.length > 600,
    });
    this.fit();
    L.control.zoom({position: 'topright'}).addTo(this.map);
    drawGround(this.map, data);
    this.settlements = namesIn(data.backdrop);
    this.drawn = L.layerGroup().addTo(this.map);
    this.discs = this.drawPlaces(data);
    this.units = [];
    this.take(data);
    this.map.on('zoomstart', () => element.classList.remove('gliding'));
    this.map.on('zoomend dragend', () => this.show(this.period));
    this.show(0);
    const refit = () => this.frame(this.bounds);
    this.watcher = new ResizeObserver(refit);
    this.watcher.observe(element);
    this.printing = Object.assign(matchMedia('print'), {onchange: refit});
  }

  /** Another plan for the same places. */
  take(data) {
    const ids = (plan) => JSON.stringify(plan?.routes.map(({id}) => id));
    const sameUnits = ids(data) === ids(this.data);
    this.data = data;
    this.runs = data.routes.map((route) => runsOf(route, data.periods.length));
    this.peak = most(data.demand.map(most)) || 1;
    if (sameUnits) return;
    for (const marker of this.units) marker.remove();
    this.units = data.routes.map(({id}, unit) => this.unitMarker(id, unit));
  }

  remove() {
    this.watcher.disconnect();
    this.printing.onchange = null;
    this.map.remove();
  }

  fit() {
    this.map.invalidateSize({pan: false});
    this.map.fitBounds(this.bounds, {padding: [38, 38], maxZoom: 16, animate: false});
  }

  frame(bounds) {
    this.bounds = bounds;
    this.fit();
    this.show(this.period);
  }

  /** `options` are Leaflet's, for a marker that can be handled. */
  unitMarker(id, _unit, options = {}) {
    const icon = L.divIcon({
      className: 'unit',
      html: el('span', {}, id.slice(0, 3)),
      iconSize: [UNIT_SIZE, UNIT_SIZE]
    });
    return L
        .marker(
            this.bounds.getCenter(),
            {icon, keyboard: false, interactive: false, zIndexOffset: 1e4, ...options})
        .addTo(this.map);
  }

  /** The only thing on the page that uses the network. */
  showStreets(shown, onFailure) {
    this.credit ??= credit();
    this.streets ??=
        L.tileLayer('https://tile.openstreetmap.org/{z}/{x}/{y}.png').on('tileerror', onFailure);
    for (const part of [this.streets, this.credit]) shown ? part.addTo(this.map) : part.remove();
  }

  show(period) {
    this.element.classList.toggle('gliding', period !== this.period);
    this.period = period;
    this.drawn.clearLayers();
    this.drawLinks();
    this.drawDemand();
    if (this.data.backdrop) this.drawCourses();
    this.drawMoves();
    this.drawNames(this.placeUnits());
  }

  pixel(at) {
    return this.map.project(at);
  }

  /** Area follows demand, to the same scale in every period. */
  radius(demand) {
    const {x, y} = this.map.getSize();
    const largest = Math.min(x / 16, 0.3 * Math.sqrt(x * y / this.data.customers.length));
    return Math.max(8, largest) * Math.sqrt(demand / this.peak);
  }

  drawLinks() {
    const {customers, sites, links} = this.data;
    // Links of about the same width are one layer.
    const byWidth = new Map();
    for (const [customer, site, served] of links[this.period]) {
      const ends = [customers[customer].at, sites[site].at];
      const weight = 0.8 + Math.round(12 * Math.sqrt(served / this.peak)) / 4;
      if (!byWidth.has(weight)) byWidth.set(weight, []);
      if (ends.every(Boolean)) byWidth.get(weight).push(ends);
    }
    const look = {color: SERVED, opacity: 0.35, interactive: false, className: 'link'};
    for (const [weight, lines] of byWidth) L.polyline(lines, {...look, weight}).addTo(this.drawn);
  }

  /** The marks that every period has are made once, since there may be thousands. */
  drawPlaces({sites, customers}) {
    const dot = {radius: 1.5, stroke: false, fillColor: INK, fillOpacity: 0.5, interactive: false};
    for (const {at} of sites) {
      if (at) L.circleMarker(at, dot).addTo(this.map);
    }
    const words = (i) => {
      const {demand, unserved} = demandIn(this.data, this.period);
      return el(
          'span', {}, `${customers[i].name}: demand ${quantity(demand[i])}`,
          unserved && `, unserved ${quantity(unserved[i])}`);
    };
    const disc = {color: SERVED, weight: 1, fillOpacity: 0.2};
    return customers.map(({at}, i) => at && L.circleMarker(at, disc).bindTooltip(() => words(i)));
  }

  drawDemand() {
    const {demand, unserved} = demandIn(this.data, this.period);
    this.discs.forEach((disc, i) => {
      if (!disc || demand[i] === 0) return void disc?.remove();
      const radius = Math.max(2.5, this.radius(demand[i]));
      disc.setRadius(radius).addTo(this.map);
      if (!unserved || unserved[i] < 0.01 * demand[i]) return;
      const mark = (look) =>
          L.circleMarker(
               disc.getLatLng(),
               {color: UNSERVED, interactive: false, className: 'left-out', ...look})
              .addTo(this.drawn);
      mark({radius: radius * Math.sqrt(unserved[i] / demand[i]), stroke: false, fillOpacity: 0.9});
      // A ring shows even where a unit stands on the disc.
      if (unserved[i] >= 0.1 * demand[i]) mark({radius, weight: 2, fill: false});
    });
  }

  drawCourses() {
    const look = {color: INK, weight: 2.5, opacity: 0.55, interactive: false, className: 'course'};
    for (const route of this.data.routes) {
      const line = courseOf(this.data, route, ...dayAround(this.data, this.period));
      if (line.length > 0) L.polyline(line, look).addTo(this.drawn);
    }
  }

  drawMoves() {
    for (const runs of this.runs) {
      const run = runAt(runs, this.period);
      if (!isTravel(run) && !(isArrival(run) && run.first === this.period)) continue;
      const leg =
          legOf(this.data, run.from, run.site < 0 ? run.to : run.site).map((at) => this.pixel(at));
      const to = leg.at(-1);
      while (leg.at(-1)?.distanceTo(to) < UNIT_SIZE) leg.pop();
      if (leg.length === 0) continue;
      const along = to.subtract(leg.at(-1)).divideBy(leg.at(-1).distanceTo(to));
      const tip = to.subtract(along.multiplyBy(0.65 * UNIT_SIZE));
      const barb = (side) =>
          tip.subtract(along.multiplyBy(9)).add(L.point(-along.y, along.x).multiplyBy(side * 4));
      const ground = (...points) => points.map((point) => this.map.unproject(point));
      const look = {color: INK, weight: 2, interactive: false};
      L.polyline(ground(...leg, tip), {...look, dashArray: '5 5', className: 'move'})
          .addTo(this.drawn);
      L.polygon(
           ground(barb(1), tip, barb(-1)), {...look, weight: 1, fillOpacity: 1, smoothFactor: 0})
          .addTo(this.drawn);
    }
  }

  /** Null for a unit that never serves. */
  position(run) {
    const pixel = (site) => this.pixel(this.data.sites[site].at);
    if (isTravel(run)) {
      const share = (this.period - run.first + 1) / (run.last - run.first + 2);
      return pixel(run.from).multiplyBy(1 - share).add(pixel(run.to).multiplyBy(share));
    }
    const site = [run.site, run.from, run.to].find((j) => j >= 0);
    return site === undefined ? null : pixel(site);
  }

  /** Units that would hide each other stand side by side. Returns the boxes that they cover. */
  placeUnits() {
    const spots = [];
    this.units.forEach((marker, unit) => {
      const run = runAt(this.runs[unit], this.period);
      const point = this.position(run);
      marker.getElement().hidden = !point;
      marker.getElement().classList.toggle('away', run.site < 0);
      if (!point) return;
      const spot = spots.find((other) => other.point.distanceTo(point) < 0.7 * UNIT_SIZE);
      spot ? spot.markers.push(marker) : spots.push({point, markers: [marker]});
    });
    return spots.map(({point, markers}) => {
      const across = Math.ceil(Math.sqrt(markers.length));
      const half = L.point(across, Math.ceil(markers.length / across)).multiplyBy(UNIT_SIZE / 2);
      markers.forEach((marker, at) => {
        const offset =
            L.point(at % across + 0.5, Math.floor(at / across) + 0.5).multiplyBy(UNIT_SIZE);
        marker.setLatLng(this.map.unproject(point.subtract(half).add(offset)));
      });
      return L.bounds(point.subtract(half), point.add(half));
    });
  }

  /** The stops first, and then the busiest places, wherever a name fits. */
  drawNames(taken) {
    const {customers, sites} = this.data;
    const {demand} = demandIn(this.data, this.period);
    const stops = this.runs.map((runs) => sites[runAt(runs, this.period).site]).filter(Boolean);
    const busiest = customers.map((place, i) => ({...place, demand: demand[i]}))
                        .filter(({at}) => at)
                        .sort((a, b) => b.demand - a.demand)
                        .slice(0, this.map.getSize().x / 36);
    const labels = new Labels(this.map, this.drawn, taken);
    for (const stop of stops) labels.add(stop, 'stop', [14, 25]);
    for (const place of busiest) labels.add(place, '', [this.radius(place.demand) + 3]);
    labels.addSettlements(this.settlements, customers);
  }
}
