import type { Feature, FeatureCollection } from 'geojson';
import type {
  ExpressionSpecification as Expression,
  GeoJSONSourceSpecification,
  LayerSpecification as Layer,
  StyleSpecification,
} from 'maplibre-gl';
import type { Atlas } from '../../shared/geography.ts';
import type { TileLayer } from '../../shared/maps-api.ts';
import { EDGE_LAYER } from './edge-labels.ts';
import { BOLD, MEDIUM } from './fonts.ts';
import { SITE_IMAGE } from './image-names.ts';
import { seaLayers, shapeLayers, symbolLayers } from './mark-layers.ts';
import type { Palette } from './palette.ts';
import { tileLayers, tileSources } from './tile-layers.ts';

export const collection = (features: Feature[]): FeatureCollection => ({ type: 'FeatureCollection', features });

/** The tolerance is in pixels. Smaller features are dropped, so the base map uses a low value to keep small islands. */
const source = (features: Feature[] = [], tolerance = 0.6): GeoJSONSourceSpecification => ({
  type: 'geojson',
  data: collection(features),
  tolerance,
});

const widthByZoom = (atZoom4: number, atZoom9: number): Expression => [
  'interpolate',
  ['linear'],
  ['zoom'],
  4,
  atZoom4,
  9,
  atZoom9,
];

const TOWN_BORDERS_ZOOM = 7;

function baseLayers(palette: Palette): Layer[] {
  const isArea: Expression = ['==', ['geometry-type'], 'Polygon'];
  const stroke = (id: string, from: string, colour: string, width: Expression, filter: Expression): Layer => ({
    id,
    type: 'line',
    source: from,
    filter,
    layout: { 'line-join': 'round' },
    paint: { 'line-color': colour, 'line-width': width },
  });
  return [
    { id: 'sea', type: 'background', paint: { 'background-color': palette.sea } },
    ...seaLayers(true),
    ...seaLayers(false),
    { id: 'abroad', type: 'fill', source: 'world', paint: { 'fill-color': palette.abroad } },
    stroke('abroad-edges', 'world', palette.abroadEdge, widthByZoom(0.7, 1.2), isArea),
    { id: 'land', type: 'fill', source: 'japan', filter: isArea, paint: { 'fill-color': palette.land } },
    { ...stroke('towns', 'towns', palette.border, widthByZoom(0, 0.6), isArea), minzoom: TOWN_BORDERS_ZOOM },
    stroke('borders', 'japan', palette.border, widthByZoom(0.5, 1.2), isArea),
    stroke('coast', 'japan', palette.coast, widthByZoom(0.6, 1.3), ['!', isArea]),
  ];
}

function nameLayer(palette: Palette): Layer {
  const byKind = <Value extends string | number>(country: Value, prefecture: Value, other: Value): Expression => [
    'match',
    ['get', 'kind'],
    'country',
    country,
    'prefecture',
    prefecture,
    other,
  ];
  return {
    id: 'names',
    type: 'symbol',
    source: 'names',
    filter: ['>=', ['zoom'], ['get', 'minZoom']],
    layout: {
      'text-field': ['get', 'text'],
      'text-font': MEDIUM,
      'text-size': ['interpolate', ['linear'], ['zoom'], 5, byKind(12, 11, 11), 10, byKind(16, 16, 13)],
      'text-letter-spacing': byKind(0.1, 0.04, 0),
      // Offset a municipality's name to leave room for its dot.
      'text-offset': ['match', ['get', 'kind'], 'municipality', ['literal', [0, 1.5]], ['literal', [0, 0]]],
      'text-padding': 5,
      'symbol-sort-key': ['get', 'minZoom'],
    },
    paint: {
      'text-color': byKind(palette.faintName, palette.name, palette.name),
      'text-halo-color': palette.halo,
      'text-halo-width': byKind(0, 1.6, 1.6),
    },
  };
}

function siteLayer(palette: Palette): Layer {
  return {
    id: 'sites',
    type: 'symbol',
    source: 'sites',
    layout: {
      'icon-image': SITE_IMAGE,
      'icon-allow-overlap': true,
      'text-field': ['get', 'text'],
      'text-font': BOLD,
      'text-size': 13,
      'text-optional': true,
      'text-variable-anchor': ['top', 'bottom', 'right', 'left'],
      'text-radial-offset': 1.2,
    },
    paint: { 'text-color': palette.ink, 'text-halo-color': palette.halo, 'text-halo-width': 1.6 },
  };
}

/** With no `glyphs` address, MapLibre draws text from the page's own fonts. */
export function styleOf(atlas: Atlas, palette: Palette, saved: readonly TileLayer[]): StyleSpecification {
  const outlines = (ids: RegExp) => atlas.outlines.features.filter(({ properties }) => ids.test(properties.id));
  return {
    version: 8,
    transition: { duration: 0 },
    sources: {
      world: source(atlas.world.features, 0.1),
      japan: source(outlines(/^(prefecture|tsunami):/), 0.05),
      towns: source(outlines(/^municipality:/)),
      names: source(),
      sites: source(),
      marks: source(),
      labels: source(),
      edges: source(),
      ...tileSources(saved),
    },
    layers: [
      ...baseLayers(palette),
      ...tileLayers(saved, palette),
      ...shapeLayers(true, palette, saved.length > 0),
      ...symbolLayers(true),
      ...shapeLayers(false, palette, saved.length > 0),
      nameLayer(palette),
      siteLayer(palette),
      ...symbolLayers(false),
      EDGE_LAYER,
    ],
  };
}
