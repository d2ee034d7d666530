// Names on a map, wherever they fit. Leaflet takes strings as markup, so it is only given elements.

import {el} from './elements.js';

const ruler = document.createElement('canvas').getContext('2d');

function textWidth(text, font) {
  ruler.font = `${font} ${Chart.defaults.font.family}`;
  return ruler.measureText(text).width;
}

export class Labels {
  /** `taken` has the boxes, in pixels, that no name may cover. */
  constructor(map, layer, taken = []) {
    this.map = map;
    this.layer = layer;
    this.taken = taken;
    this.named = new Set();
  }

  /**
   * Beside the point, at the first of `gaps` that has room. A name is shown only once.
   * @param {{name: string, at: [number, number]}} place
   * @param {''|'stop'|'settlement'} kind
   * @param {number[]} gaps
   */
  add({name, at}, kind, gaps) {
    const [centre, view] = [this.map.project(at), this.map.getPixelBounds()];
    if (this.named.has(name) || !view.contains(centre)) return;
    this.named.add(name);
    const text = name.length > 26 ? `${name.slice(0, 25)}…` : name;
    const size = L.point(textWidth(text, `${kind === 'stop' ? 650 : 400} 11px`), 14);
    const beside =
        (gap) => [[gap, -7], [-gap - size.x, -7], [-size.x / 2, gap - 1], [-size.x / 2, -gap - 13]];
    const box =
        gaps.flatMap(beside)
            .map((offset) => L.bounds(centre.add(offset), centre.add(offset).add(size)))
            .find((box) => view.contains(box) && !this.taken.some((one) => one.overlaps(box)));
    if (!box) return;
    this.taken.push(box);
    const icon = L.divIcon({
      className: `place-name ${kind}`,
      html: el('span', {}, text),
      iconSize: size,
      iconAnchor: centre.subtract(box.min)
    });
    L.marker(at, {icon, interactive: false, keyboard: false}).addTo(this.layer);
  }

  /** Those of the backdrop, but for any that stands on one of `places`, which has its own name. */
  addSettlements(settlements, places) {
    const spot = ([lat, lon]) => `${lat.toFixed(3)} ${lon.toFixed(3)}`;
    const own = new Set(places.filter(({at}) => at).map(({at}) => spot(at)));
    const [zoom, most] = [this.map.getZoom(), this.taken.length + this.map.getSize().x / 25];
    for (const settlement of settlements) {
      if (this.taken.length < most && zoom >= 6 + 1.5 * settlement.rank &&
          !own.has(spot(settlement.at)))
        this.add(settlement, 'settlement', [2]);
    }
  }
}
