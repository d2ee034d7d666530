// What every map stands on: a scale, the backdrop, and the outlines of the project's own areas.

import {drawBackdrop} from './backdrop.js';
import {el} from './elements.js';
import {about} from './text.js';

/** Leaflet's own scale is in metres, and a plane has no unit. */
function plainScale(map) {
  const line = el('div', {class: 'leaflet-control-scale-line'});
  const measure = () => {
    const perPixel =
        map.containerPointToLatLng([1, 0]).lng - map.containerPointToLatLng([0, 0]).lng;
    const power = 10 ** Math.floor(Math.log10(100 * perPixel));
    const length = power * [5, 2, 1, 0.5].find((step) => step * power <= 100 * perPixel);
    line.style.width = `${length / perPixel}px`;
    line.textContent = about(length);
  };
  map.on('zoomend', measure);
  measure();
  return Object.assign(L.control({position: 'bottomleft'}), {onAdd: () => line});
}

/** On a canvas of their own, so that they are not drawn again with each period. */
function drawOutlines(map, outlines) {
  map.createPane('areas').style.zIndex = 250;
  const renderer = L.canvas({pane: 'areas'});
  const look = {renderer, interactive: false, color: '#a9b7c0', weight: 1};
  for (const corners of outlines) {
    const fill = `${corners[0]}` === `${corners.at(-1)}`;
    L.polyline(corners, {...look, fill, fillColor: '#dfe8dc', fillOpacity: 0.45}).addTo(map);
  }
}

export function drawGround(map, {ground, outlines = [], backdrop = null}) {
  (ground === 'earth' ? L.control.scale() : plainScale(map)).addTo(map);
  if (backdrop) drawBackdrop(map, backdrop);
  if (outlines.length > 0) drawOutlines(map, outlines);
}
