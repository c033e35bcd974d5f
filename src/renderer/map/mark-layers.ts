import type { ExpressionSpecification as Expression, LayerSpecification as Layer } from 'maplibre-gl';
import type { MarkProperties, Shape } from './features.ts';
import { BOLD } from './fonts.ts';
import { CASING, type Palette } from './palette.ts';

const get = (property: keyof MarkProperties): Expression => ['get', property];

/** Lines are drawn at their stated width when a district fills the window, and a little thinner for all Japan. */
const lineWidth = (plus: number): Expression => [
  'interpolate',
  ['linear'],
  ['zoom'],
  3,
  ['+', ['*', get('width'), 0.65], plus],
  6,
  ['+', get('width'), plus],
];

function layerBasis(drill: boolean, shape: Shape, part: string = shape, also: Expression | true = true) {
  const filter: Expression = ['all', ['==', get('drill'), drill], ['==', get('shape'), shape], also];
  return { id: `${drill ? 'drill' : 'real'}-${part}`, source: shape === 'label' ? 'labels' : 'marks', filter };
}

/** From the bottom: wide shapes under narrow ones, which they would hide. Within a layer the gravest is on top. */
export function shapeLayers(drill: boolean, palette: Palette): Layer[] {
  const fillOrder = { 'fill-sort-key': get('order') };
  const lineOrder = { 'line-sort-key': get('order'), 'line-join': 'round' } as const;
  const rounded = { ...lineOrder, 'line-cap': 'round' } as const;
  const hatched = { 'fill-pattern': get('image') };
  const always = { 'icon-image': get('image'), 'icon-allow-overlap': true, 'symbol-sort-key': get('order') };
  const whileTooSmall: Expression = ['<', ['zoom'], ['coalesce', get('untilZoom'), 99]];
  return [
    {
      // Keeps an island that is smaller than a pixel in sight.
      ...layerBasis(drill, 'area', 'area-rim'),
      type: 'line',
      layout: drill ? lineOrder : rounded,
      paint: { 'line-color': get('colour'), 'line-width': drill ? 2.5 : 5, ...(drill && { 'line-dasharray': [2, 1] }) },
    },
    {
      ...layerBasis(drill, 'area'),
      type: 'fill',
      layout: fillOrder,
      paint: drill ? hatched : { 'fill-color': get('colour') },
    },
    {
      ...layerBasis(drill, 'area', 'area-edge', drill ? ['literal', false] : true),
      type: 'line',
      layout: lineOrder,
      paint: { 'line-color': palette.halo, 'line-width': 0.8, 'line-opacity': 0.6 },
    },
    {
      ...layerBasis(drill, 'wash'),
      type: 'fill',
      layout: fillOrder,
      paint: drill ? { ...hatched, 'fill-opacity': 0.55 } : { 'fill-color': get('colour'), 'fill-opacity': 0.28 },
    },
    {
      ...layerBasis(drill, 'line', 'line-casing'),
      type: 'line',
      layout: rounded,
      paint: { 'line-color': drill ? palette.halo : CASING, 'line-width': lineWidth(3) },
    },
    {
      ...layerBasis(drill, 'line'),
      type: 'line',
      layout: drill ? lineOrder : rounded,
      paint: {
        'line-color': get('colour'),
        'line-width': lineWidth(0),
        ...(drill && { 'line-dasharray': [1.5, 1.2] }),
      },
    },
    {
      ...layerBasis(drill, 'arrows'),
      type: 'symbol',
      layout: { ...always, 'icon-ignore-placement': true, 'symbol-placement': 'line', 'symbol-spacing': 64 },
    },
    {
      ...layerBasis(drill, 'dot', 'dot', whileTooSmall),
      type: 'symbol',
      layout: {
        ...always,
        'icon-ignore-placement': true,
        'icon-size': ['interpolate', ['linear'], ['zoom'], 4, 0.75, 7, 1, 9, 1.5],
      },
    },
  ];
}

/** MapLibre places the upper layer first, so labels keep clear of icons. */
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
        'text-variable-anchor-offset': get('anchors'),
        'icon-image': get('image'),
        'icon-text-fit': 'both',
        'icon-padding': 1,
        // Where labels cannot overlap, the lowest key is the one that stays.
        'symbol-sort-key': ['-', get('order')],
      },
      paint: { 'text-color': get('colour') },
    },
    {
      ...layerBasis(drill, 'icon'),
      type: 'symbol',
      layout: {
        'icon-image': get('image'),
        'icon-allow-overlap': true,
        'icon-padding': 0,
        'symbol-sort-key': get('order'),
      },
    },
  ];
}
