import type { Map as MapLibre } from 'maplibre-gl';
import type { Atlas } from '../../shared/geography.ts';
import { piecesOf } from './outlines.ts';
import type { Palette } from './palette.ts';

/** Exact boundaries have many times more, and drawing them all would hold up a popup. */
const MOST_POINTS = 20_000;

/**
 * Draws Japan on a plain canvas over the map, until the map has it too. With no GPU, MapLibre needs a
 * second or two to start its worker and compile its shaders.
 */
export function sketchJapan(map: MapLibre, atlas: Atlas, palette: Palette): void {
  const rings = atlas.outlines.features.flatMap(({ properties, geometry }) =>
    properties.id.startsWith('prefecture:') ? piecesOf(geometry) : [],
  );
  const step = Math.ceil(rings.reduce((sum, { length }) => sum + length, 0) / MOST_POINTS);
  const canvas = map.getCanvasContainer().appendChild(document.createElement('canvas'));
  canvas.className = 'alert-map-sketch';

  function draw(): void {
    const { width, height, clientWidth } = map.getCanvas();
    const context = Object.assign(canvas, { width, height }).getContext('2d', { willReadFrequently: true });
    if (!context) return;
    context.scale(width / clientWidth, width / clientWidth);
    Object.assign(context, { fillStyle: palette.land, strokeStyle: palette.coast, lineWidth: 0.5 });
    for (const ring of rings) {
      context.beginPath();
      for (const [lon, lat] of ring.filter((_, index) => index % step === 0)) {
        const { x, y } = map.project([lon, lat]);
        context.lineTo(x, y);
      }
      context.fill();
      context.stroke();
    }
  }

  function erase(): void {
    for (const subscription of subscriptions) subscription.unsubscribe();
    canvas.remove();
  }

  const subscriptions = [
    // Drawing again at each step of a flight would hold up the map itself.
    map.on('movestart', () => Object.assign(canvas, { width: 0 })),
    map.on('moveend', draw),
    map.on('sourcedata', ({ sourceId, tile, isSourceLoaded }) => {
      if (sourceId === 'japan' && tile && isSourceLoaded) void map.once('render', erase);
    }),
    map.on('idle', erase),
    map.on('remove', erase),
  ];
  draw();
}
