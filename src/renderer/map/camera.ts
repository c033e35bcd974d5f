import type { LngLat, Map as MapLibre } from 'maplibre-gl';
import { ALL_JAPAN, type Extent } from './extent.ts';

export interface Padding {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

/** After the user moves the map, new alerts do not change the view for this long. */
const USER_CONTROL_MS = 30_000;
const FLIGHT_MS = 600;
const MIN_ROOM_PX = 120;
const LABEL_ROOM_PX = { side: 120, end: 56 };
const MAX_MARGIN = 0.21;

/** Two opposite paddings plus margin, reduced if they would leave too little of the map visible. */
function insets(before: number, after: number, size: number, margin: number, minPx = 0): [number, number] {
  const share = Math.min(1, Math.max(0, size - MIN_ROOM_PX) / (before + after || 1));
  const room = size - (before + after) * share;
  const clear = Math.max(room * margin, Math.min(minPx, room * MAX_MARGIN));
  return [before * share + clear, after * share + clear];
}

/** Controls the map's view. It outlives each MapLibre instance, so a rebuilt map keeps the view. */
export class Camera {
  /** The key of the last frame, so that a map that is shown again does not repeat it. */
  framedKey: string | null = null;
  private map: MapLibre | null = null;
  private padding: Padding = { top: 0, right: 0, bottom: 0, left: 0 };
  /** The extent to keep framed on resize. Null once the user has moved the map. */
  private followed: Extent | null = ALL_JAPAN;
  private chosenView: { center: LngLat; zoom: number } | null = null;
  private movedAt = Number.NEGATIVE_INFINITY;

  /** Returns a function that detaches the map. */
  attach(map: MapLibre): () => void {
    this.map = map;
    for (const type of ['movestart', 'move'] as const) {
      map.on(type, (event) => event.originalEvent && this.yieldToUser());
    }
    // The move events that these cause do not always have an `originalEvent`.
    for (const type of ['wheel', 'boxzoomend'] as const) map.on(type, () => this.yieldToUser());
    map.on('resize', () => this.fit(0));
    if (this.chosenView) map.jumpTo(this.chosenView);
    this.fit(0);
    return () => {
      this.chosenView = { center: map.getCenter(), zoom: map.getZoom() };
      this.map = null;
    };
  }

  setPadding(padding: Padding): void {
    this.padding = padding;
    this.fit(FLIGHT_MS);
  }

  /** Frames an extent, unless the user has just moved the map. */
  frameUnlessMoved(extent: Extent): void {
    if (performance.now() - this.movedAt < USER_CONTROL_MS) return;
    this.followed = extent;
    this.fit(FLIGHT_MS);
  }

  /** Returns to all Japan when the framed alert ends, unless the user chose the view. */
  release(): void {
    if (this.followed && this.followed !== ALL_JAPAN) this.showAllJapan();
  }

  frame(extent: Extent): void {
    this.movedAt = Number.NEGATIVE_INFINITY;
    this.frameUnlessMoved(extent);
  }

  showAllJapan(): void {
    this.frame(ALL_JAPAN);
  }

  zoomBy(steps: number): void {
    this.yieldToUser();
    this.map?.zoomTo(this.map.getZoom() + steps, { duration: FLIGHT_MS / 3 });
  }

  private yieldToUser(): void {
    this.followed = null;
    this.movedAt = performance.now();
  }

  private fit(duration: number): void {
    const { map, followed, padding } = this;
    const { clientWidth = 0, clientHeight = 0 } = map?.getContainer() ?? {};
    if (!map || !followed || clientWidth === 0 || clientHeight === 0) return;
    const [left, right] = insets(
      padding.left,
      padding.right,
      clientWidth,
      followed.margin,
      followed.labelled ? LABEL_ROOM_PX.side : 0,
    );
    const [top, bottom] = insets(
      padding.top,
      padding.bottom,
      clientHeight,
      followed.margin,
      followed.labelled ? LABEL_ROOM_PX.end : 0,
    );
    map.fitBounds(followed.bounds, { padding: { top, right, bottom, left }, maxZoom: followed.maxZoom, duration });
  }
}
