import type { ExpressionSpecification as Expression, LayerSpecification as Layer } from 'maplibre-gl';
import type { MarkProperties, Shape } from './features.ts';
import { BOLD } from './fonts.ts';
import { ANCHORS } from './label-placement.ts';
import { HOLLOW, type Palette } from './palette.ts';

const CASING_PX = 1.25;
const STREETS_FILL_VIEW_ZOOM = 11.5;

const get = (property: keyof MarkProperties): Expression => ['get', property];

/** Lines have their stated width when a district fills the window, and are a little thinner for all Japan. */
const lineWidth = (plus: number, share = 1): Expression => [
  'interpolate',
  ['linear'],
  ['zoom'],
  3,
  ['+', ['*', get('width'), 0.65 * share], plus],
  6,
  ['+', ['*', get('width'), share], plus],
];

function layerBasis(drill: boolean, shape: Shape, part: string = shape) {
  const inZoom: Expression = ['<', ['zoom'], ['coalesce', get('untilZoom'), 99]];
  const filter: Expression = ['all', ['==', get('drill'), drill], ['==', get('shape'), shape], inZoom];
  return { id: `${drill ? 'drill' : 'real'}-${part}`, source: shape === 'label' ? 'labels' : 'marks', filter };
}

/** Keeps an island visible when zooming out makes it smaller than a pixel. Hollow for a drill. */
function isletLayer(drill: boolean, shape: Shape, rim: { colour: string | Expression; width: number }): Layer {
  return {
    ...layerBasis(drill, shape),
    type: 'circle',
    layout: { 'circle-sort-key': get('order') },
    paint: {
      'circle-radius': lineWidth(0, drill ? 0.35 : 0.5),
      'circle-color': drill ? 'transparent' : get('colour'),
      'circle-stroke-color': drill ? get('colour') : rim.colour,
      'circle-stroke-width': drill ? 1.5 : rim.width,
    },
  };
}

/** A faint tint under the land: marine areas are vast, and some are warned on most days. */
export function seaLayers(drill: boolean): Layer[] {
  return [
    {
      ...layerBasis(drill, 'sea'),
      type: 'fill',
      paint: { 'fill-color': get('colour'), 'fill-opacity': drill ? 0 : 0.1 },
    },
    {
      ...layerBasis(drill, 'sea', 'sea-edge'),
      type: 'line',
      paint: { 'line-color': get('colour'), 'line-opacity': 0.45, ...(drill && { 'line-dasharray': [4, 3] }) },
    },
  ];
}

/** A drill's coast is hollow: dashes along a jagged shore would pile up into blots. */
function lineLayers(drill: boolean, shape: 'coast' | 'line', palette: Palette): Layer[] {
  const stroke = (part: string, colour: string | Expression, width: Expression, dashed = false): Layer => ({
    ...layerBasis(drill, shape, `${shape}-${part}`),
    type: 'line',
    layout: { 'line-sort-key': get('order'), 'line-join': 'round', 'line-cap': dashed ? 'butt' : 'round' },
    paint: { 'line-color': colour, 'line-width': width, ...(dashed && { 'line-dasharray': [2, 1.2] }) },
  });
  return [
    stroke('casing', drill ? HOLLOW : palette.casing, lineWidth(drill ? CASING_PX : 2 * CASING_PX)),
    stroke('colour', get('colour'), lineWidth(0), drill && shape === 'line'),
    ...(drill && shape === 'coast' ? [stroke('core', palette.halo, lineWidth(0, 0.45))] : []),
  ];
}

/** Bottom layer first: wide shapes go under the narrow ones they would hide. In a layer, the most severe is on top. */
export function shapeLayers(drill: boolean, palette: Palette, hasTiles: boolean): Layer[] {
  // Close up, an alert's colour fades to a tint, so that the streets and the hazard map show through it.
  const opacity = (usual: number, closeUp: number): number | Expression =>
    hasTiles ? ['interpolate', ['linear'], ['zoom'], 10, usual, 11.5, closeUp] : usual;
  const fillOrder = { 'fill-sort-key': get('order') };
  const lineOrder = { 'line-sort-key': get('order'), 'line-join': 'round' } as const;
  const hatched = { 'fill-pattern': get('image') };
  const always = { 'icon-image': get('image'), 'icon-allow-overlap': true, 'symbol-sort-key': get('order') };
  return [
    {
      ...layerBasis(drill, 'area'),
      type: 'fill',
      layout: fillOrder,
      paint: drill
        ? { ...hatched, 'fill-opacity': opacity(0.75, 0.15) }
        : { 'fill-color': get('colour'), 'fill-opacity': opacity(1, 0.08) },
    },
    {
      ...layerBasis(drill, 'area', 'area-edge'),
      type: 'line',
      layout: lineOrder,
      paint: drill
        ? { 'line-color': get('colour'), 'line-width': 2, 'line-dasharray': [2, 1] }
        : { 'line-color': '#ffffff', 'line-width': 0.9, 'line-opacity': 0.55 },
    },
    isletLayer(drill, 'area-islets', { colour: get('colour'), width: 1 }),
    {
      ...layerBasis(drill, 'wash'),
      type: 'fill',
      layout: fillOrder,
      paint: drill
        ? { ...hatched, 'fill-opacity': opacity(0.55, 0.18) }
        : { 'fill-color': get('colour'), 'fill-opacity': opacity(0.22, 0.1) },
    },
    isletLayer(drill, 'line-islets', { colour: palette.casing, width: CASING_PX }),
    // The coasts are too rough to draw over a street map, where they would pass for the edge of the danger.
    ...lineLayers(drill, 'coast', palette).map((layer) =>
      hasTiles ? { ...layer, maxzoom: STREETS_FILL_VIEW_ZOOM } : layer,
    ),
    ...lineLayers(drill, 'line', palette),
    {
      ...layerBasis(drill, 'arrows'),
      type: 'symbol',
      layout: { ...always, 'icon-ignore-placement': true, 'symbol-placement': 'line', 'symbol-spacing': 48 },
    },
    {
      ...layerBasis(drill, 'dot'),
      type: 'symbol',
      layout: {
        ...always,
        'icon-ignore-placement': true,
        'icon-size': ['interpolate', ['linear'], ['zoom'], 4, 0.75, 7, 1, 9, 1.5],
      },
    },
  ];
}

/** MapLibre places the upper layer first, so labels keep clear of icons and of warned coasts. */
export function symbolLayers(drill: boolean): Layer[] {
  return [
    {
      ...layerBasis(drill, 'label'),
      type: 'symbol',
      layout: {
        'text-field': get('text'),
        'text-font': BOLD,
        'text-size': 14,
        'text-max-width': 16,
        'text-variable-anchor-offset': ANCHORS,
        'icon-image': get('image'),
        'icon-text-fit': 'both',
        'icon-padding': 1,
        // Of overlapping labels, the one with the lowest key is shown.
        'symbol-sort-key': ['-', get('order')],
      },
      paint: { 'text-color': get('colour') },
    },
    {
      ...layerBasis(drill, 'keep-clear'),
      type: 'symbol',
      layout: { 'icon-image': get('image'), 'icon-size': 0.2, 'icon-padding': 0, 'icon-allow-overlap': true },
      paint: { 'icon-opacity': 0 },
    },
    {
      ...layerBasis(drill, 'icon'),
      type: 'symbol',
      layout: {
        'icon-image': get('image'),
        'icon-size': get('scale'),
        'icon-allow-overlap': true,
        'icon-padding': 0,
        'symbol-sort-key': get('order'),
      },
    },
  ];
}
