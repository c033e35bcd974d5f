import type { Feature } from 'geojson';
import type { LayerSpecification as Layer, Map as MapLibre } from 'maplibre-gl';
import { SITE_IMAGE } from './image-names.ts';

/** Less than the height of a label, so that no label fits between two edge symbols. */
const STEP_PX = 14;

/**
 * MapLibre lets a label run off the map or under a card, but never overlap a symbol. So invisible symbols line the
 * edges, and a label that would be cut off moves to another side of its point.
 */
export const EDGE_LAYER: Layer = {
  id: 'edges',
  type: 'symbol',
  source: 'edges',
  layout: { 'icon-image': SITE_IMAGE, 'icon-size': 0.1, 'icon-padding': 0, 'icon-allow-overlap': true },
  paint: { 'icon-opacity': 0 },
};

const steps = (from: number, to: number): number[] =>
  Array.from({ length: Math.ceil((to - from) / STEP_PX) }, (_, index) => from + index * STEP_PX);

/** The edge symbols for the current view. `left` is the width covered on the left, in pixels. */
export function edgeLabels(map: MapLibre, left: number): Feature {
  const { clientWidth, clientHeight } = map.getContainer();
  const at = (x: number, y: number) => map.unproject([x, y]).toArray();
  const coordinates = [
    ...steps(0, clientHeight).flatMap((y) => [at(left, y), at(clientWidth, y)]),
    ...steps(0, clientWidth).map((x) => at(x, 0)),
  ];
  return { type: 'Feature', geometry: { type: 'MultiPoint', coordinates }, properties: {} };
}
