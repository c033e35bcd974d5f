import type { Feature } from 'geojson';
import { type GeoJSONSource, Map as MapLibre, type PointLike, prewarm, ScaleControl, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { type Atlas, longitudeNear, type Position, type ShownMark } from '../../shared/geography.ts';
import type { TileLayer } from '../../shared/maps-api.ts';
import type { Camera } from './camera.ts';
import { edgeLabels } from './edge-labels.ts';
import { type MapContext, type MarkProperties, markFeatures } from './features.ts';
import { loadGlyphs } from './fonts.ts';
import { paintImage } from './images.ts';
import { WORDS } from './labels.ts';
import { type Box, boundsWithin } from './screen-box.ts';
import { sketchJapan } from './sketch.ts';
import { collection, styleOf } from './style.ts';
import { tileLayerId } from './tile-layers.ts';
import { animateFronts, type Fronts } from './wave-fronts.ts';

setWorkerUrl(workerUrl);
prewarm();

export interface Site extends Position {
  name: string;
}

export interface MapViewOptions extends MapContext {
  container: HTMLElement;
  scaleHolder: HTMLElement;
  atlas: Atlas;
  camera: Camera;
  /** The layers of which tiles are saved. */
  savedLayers: readonly TileLayer[];
  /** `alertIds` are the alerts drawn at the clicked point, most severe first. */
  onClick(position: Position, alertIds: string[]): void;
  /** Reports the marks rendered on screen, or null while rendering is pending. */
  onDrawn(drawn: readonly MarkProperties[] | null): void;
  onContextLost(): void;
}

type ChangingSource = 'names' | 'sites' | 'marks' | 'labels' | 'edges';

const CLICK_REACH_PX = 5;

const textAt = ({ lon, lat }: Position, text: string, more: object = {}): Feature => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates: [lon, lat] },
  properties: { text, ...more },
});

/** One MapLibre map, for one atlas, theme and language. The constructor throws where there is no WebGL. */
export class MapView {
  private readonly options: MapViewOptions;
  private readonly map: MapLibre;
  private readonly styled: Promise<unknown>;
  private readonly markLayers: string[];
  private readonly detachCamera: () => void;
  /** The newest features waiting to be loaded into each source. */
  private readonly pending = new Map<ChangingSource, Feature[]>();
  private coveredLeft = 0;
  private removed = false;

  constructor(options: MapViewOptions) {
    const { atlas, palette, language } = options;
    const style = styleOf(atlas, palette, options.savedLayers);
    const map = new MapLibre({
      container: options.container,
      style,
      minZoom: 1,
      maxZoom: options.savedLayers.length > 0 ? 17 : 15,
      maxPitch: 0,
      dragRotate: false,
      fadeDuration: 0,
      attributionControl: false,
      localIdeographFontFamily: false,
      locale: { 'Map.Title': WORDS.map[language] },
    });
    this.options = options;
    this.map = map;
    this.styled = map.once('style.load');
    this.markLayers = style.layers.map(({ id }) => id).filter((id) => /^(real|drill)-(?!keep-clear)/.test(id));
    this.detachCamera = options.camera.attach(map);
    sketchJapan(map, atlas, palette);

    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    options.scaleHolder.replaceChildren(new ScaleControl().onAdd(map));
    map.setMissingStyleImageResolver((name) => {
      const image = map.hasImage(name) ? undefined : paintImage(name, palette);
      if (image) map.addImage(name, ...image);
    });
    map.on('webglcontextlost', () => {
      this.remove();
      options.onContextLost();
    });
    map.on('movestart', () => options.onDrawn(null));
    map.on('movestart', () => void this.setFeatures('edges', []));
    map.on('moveend', () => this.keepLabelsClear(this.coveredLeft));
    map.on('idle', () => this.reportDrawn());
    map.on('click', ({ point, lngLat }) =>
      options.onClick({ lat: lngLat.lat, lon: longitudeNear(lngLat.lng, 0) }, this.alertsAt(point)),
    );
    map.on('mousemove', ({ point }) => {
      map.getCanvas().classList.toggle('over-alert', !map.isMoving() && this.alertsAt(point).length > 0);
    });

    const names = atlas.names.map(({ name, kind, minZoom, ...at }) => textAt(at, name[language], { kind, minZoom }));
    void this.setFeatures('names', names);
  }

  showMarks(marks: readonly ShownMark[]): void {
    const features = markFeatures(marks, this.options);
    // Labels have a separate source, so that waiting for glyphs does not delay the shapes.
    const labels = features.filter(({ properties }) => properties.shape === 'label');
    const shapes = features.filter(({ properties }) => properties.shape !== 'label');
    void this.setFeatures('marks', shapes);
    void this.setFeatures('labels', labels);
    // Drills are drawn under real alerts and place names. With no real alert, drill labels take priority over names.
    const namesUnder = marks.every(({ drill }) => drill) ? 'drill-label' : 'sites';
    void this.styled.then(() => this.removed || this.map.moveLayer('names', namesUnder));
  }

  /** Returns a function that removes the fronts. */
  showFronts(fronts: readonly Fronts[], now: () => number): () => void {
    return animateFronts(this.map, fronts, now, this.options.palette, () =>
      fronts.flatMap((mark) => this.epicentreLabel(mark)),
    );
  }

  /** Shows these hazard layers, and hides the others. */
  async showHazards(shown: readonly TileLayer[]): Promise<void> {
    await this.styled;
    if (this.removed) return;
    for (const layer of this.options.savedLayers.filter((each) => each !== 'streets')) {
      this.map.setLayoutProperty(tileLayerId(layer), 'visibility', shown.includes(layer) ? 'visible' : 'none');
    }
  }

  showSites(sites: readonly Site[]): void {
    const features = sites.map((site) => textAt(site, site.name));
    void this.setFeatures('sites', features);
  }

  /** Keeps labels clear of the map's edges and of a card that covers `coveredLeft` pixels on the left. */
  keepLabelsClear(coveredLeft: number): void {
    this.coveredLeft = coveredLeft;
    if (!this.removed) void this.setFeatures('edges', [edgeLabels(this.map, coveredLeft)]);
  }

  centre(): Position {
    const { lat, lng } = this.map.getCenter().wrap();
    return { lat, lon: lng };
  }

  remove(): void {
    if (this.removed) return;
    this.removed = true;
    this.detachCamera();
    this.map.remove();
    this.options.scaleHolder.replaceChildren();
    this.options.onDrawn(null);
  }

  private async setFeatures(source: ChangingSource, features: Feature[]): Promise<void> {
    const isCurrent = () => !this.removed && this.pending.get(source) === features;
    this.pending.set(source, features);
    this.options.onDrawn(null);
    await Promise.all([this.styled, loadGlyphs(features.map(({ properties }) => properties?.text ?? ''))]);
    if (!isCurrent()) return;
    await this.map.getSource<GeoJSONSource>(source)?.setData(collection(features));
    if (!isCurrent()) return;
    this.pending.delete(source);
    this.map.triggerRepaint();
  }

  private renderedMarks(box?: [PointLike, PointLike]): MarkProperties[] {
    const layers = this.markLayers.filter((id) => this.map.getLayer(id));
    const features = box ? this.map.queryRenderedFeatures(box, { layers }) : this.map.queryRenderedFeatures({ layers });
    return features.map(({ properties }) => properties as MarkProperties);
  }

  private epicentreLabel({ alertId }: Fronts): Box[] {
    const { clientWidth, clientHeight } = this.map.getCanvas();
    const layers = ['real-label', 'drill-label'].filter((id) => this.map.getLayer(id));
    const box = boundsWithin([0, 0, clientWidth, clientHeight], ([left, top, right, bottom]) =>
      this.map
        .queryRenderedFeatures(
          [
            [left, top],
            [right, bottom],
          ],
          { layers },
        )
        .some(({ properties }) => properties.alertId === alertId && properties.placement === 'around'),
    );
    return box ? [box] : [];
  }

  private alertsAt({ x, y }: { x: number; y: number }): string[] {
    const marks = this.renderedMarks([
      [x - CLICK_REACH_PX, y - CLICK_REACH_PX],
      [x + CLICK_REACH_PX, y + CLICK_REACH_PX],
    ]).sort((a, b) => Number(a.drill) - Number(b.drill) || b.order - a.order);
    return [...new Set(marks.map(({ alertId }) => alertId))];
  }

  private reportDrawn(): void {
    if (this.pending.size === 0) this.options.onDrawn(this.renderedMarks());
  }
}
