// Roads, water and names from the project's own map, which map/backdrop.cpp packs.

const WATER = '#c5dcec';

/**
 * A line in Google's polyline format.
 * @param {string} text
 * @return {[number, number][]}
 */
export function decoded(text) {
  const numbers = [];
  for (let at = 0, value = 0, scale = 1; at < text.length; ++at) {
    const digit = text.charCodeAt(at) - 63;
    value += digit % 32 * scale;
    scale *= 32;
    if (digit >= 32) continue;
    numbers.push((numbers.at(-2) ?? 0) + (value % 2 ? -(value + 1) / 2 : value / 2));
    [value, scale] = [0, 1];
  }
  return Array.from(
      {length: numbers.length / 2}, (_, at) => [numbers[2 * at] / 1e5, numbers[2 * at + 1] / 1e5]);
}

/** From the bottom up. A road's weight is that at zoom 12, and it shows from the zoom `from`. */
const LAYERS = [
  {key: 'sea', color: WATER, weight: 0, fillRule: 'evenodd'},
  {key: 'lakes', color: WATER, weight: 0, fillRule: 'nonzero'},
  {key: 'rivers', color: WATER, weight: 1.5},
  {key: 'ferries', color: '#8fb2cc', weight: 1, dashArray: '4 4'},
  {key: 'streets', color: '#dad8d2', weight: 0.6, from: 11},
  {key: 'lanes', color: '#d2cfc7', weight: 0.8, from: 9.5},
  {key: 'through', color: '#c4bfb2', weight: 1.3},
  {key: 'main', color: '#dfbf8c', weight: 2},
];

/** OpenStreetMap's licence asks for this on every map that is made from it. */
export const credit = () =>
    L.control.attribution({prefix: false})
        .addAttribution(
            '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors');

export function drawBackdrop(map, backdrop) {
  map.createPane('backdrop').style.zIndex = 220;
  map.getContainer().classList.add('on-land');
  const renderer = L.canvas({pane: 'backdrop'});
  const drawn = LAYERS.filter(({key}) => backdrop[key]).map((look) => {
    const lines = backdrop[look.key].split(' ').map(decoded);
    const options =
        {...look, renderer, interactive: false, fillOpacity: 1, stroke: look.weight > 0};
    return {...look, layer: (look.fillRule ? L.polygon : L.polyline)(lines, options).addTo(map)};
  });
  const restyle = () => {
    const zoom = map.getZoom();
    for (const {layer, weight, from = 0} of drawn)
      layer.setStyle(
          {weight: weight * 1.35 ** Math.max(-2, zoom - 12), opacity: zoom < from ? 0 : 1});
  };
  map.on('zoomend', restyle);
  restyle();
  credit().addTo(map);
}

/** The settlements, the largest first. */
export const namesIn = (backdrop) =>
    (backdrop?.names ?? []).map(([name, rank, at]) => ({name, rank, at: decoded(at)[0]}));
