import 'maplibre-gl/dist/maplibre-gl.css';
import './map.css';
import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useMemo,
  useReducer,
  useRef,
  useState,
} from 'react';
import type { Atlas, LonLat, MapMark, Position, ShownMark } from '../../shared/geography.ts';
import type { Language } from '../../shared/language.ts';
import type { MapsView, TileLayer } from '../../shared/maps-api.ts';
import { SECOND } from '../../shared/time.ts';
import { Camera, type Padding } from './camera.ts';
import { exposeDrawnMarks } from './drawn-marks.ts';
import { closeUpOf, extentOf, preferringJapan } from './extent.ts';
import { Legend } from './Legend.tsx';
import { labelPlacer } from './label-placement.ts';
import { WORDS } from './labels.ts';
import { legendRows } from './legend-rows.ts';
import { MapControls } from './MapControls.tsx';
import { MapView, type Site } from './map-view.ts';
import { outlinesOf } from './outlines.ts';
import { PALETTES, type Theme } from './palette.ts';
import { useCoveredHeight } from './use-covered-height.ts';
import { endOf } from './wave-fronts.ts';

interface AlertMapProps {
  /** Keep this object stable: a new one rebuilds the map. The other props are compared by content. */
  atlas: Atlas;
  /** Most severe first. */
  marks: readonly ShownMark[];
  /** Each new key frames that alert, or those marks, once. Null returns to all Japan. One that the user asked for overrides their own moves. */
  frame: ({ key: string; isAskedFor?: boolean } & ({ alertId: string } | { marks: readonly MapMark[] })) | null;
  /** Pass a camera to keep the view while the map is unmounted. */
  camera?: Camera;
  /** The marks are past reports, so the legend must not call the solid ones current. */
  isPast?: boolean;
  /** If given, these points are framed at street level, in place of the whole alert. */
  closeUp?: readonly LonLat[] | undefined;
  /** The saved tiles. A new revision rebuilds the map. */
  tiles?: Pick<MapsView, 'revision' | 'layers'>;
  hazardLayers?: readonly TileLayer[] | undefined;
  /** Shown in the top right corner. A close-up stays below it. */
  children?: ReactNode;
  /** The edges covered by other UI, in pixels. Framed alerts and the controls stay clear of them. */
  padding: Padding;
  sites: readonly Site[];
  language: Language;
  theme: Theme;
  /** The clock that drives the wave fronts. Defaults to the browser's. */
  now?: () => number;
  onAlertsClick(alertIds: string[]): void;
  /** If set, a click picks a position instead of opening alerts. */
  onPick?: ((position: Position) => void) | undefined;
}

const BELOW_LEGEND_PX = 24;
const RESTART_MS = 1000;
const MAX_RESTART_MS = 60_000;

/** Returns the same object while the content is unchanged, so that a repeated state causes no redraw. */
function useStableValue<Value>(value: Value): Value {
  const json = JSON.stringify(value);
  return useMemo(() => JSON.parse(json), [json]);
}

/** Drops the wave fronts that have finished, so that the animation stops. */
function useActiveMarks(marks: readonly ShownMark[], now: () => number): readonly ShownMark[] {
  const [, recheck] = useReducer((count: number) => count + 1, 0);
  const active = marks.filter((mark) => mark.type !== 'fronts' || now() < endOf(mark));
  const hasFronts = active.some(({ type }) => type === 'fronts');
  useEffect(() => {
    if (!hasFronts) return;
    const timer = window.setInterval(recheck, SECOND);
    return () => window.clearInterval(timer);
  }, [hasFronts]);
  return active;
}

export default function AlertMap(props: AlertMapProps) {
  const { atlas, frame, language, theme, onAlertsClick, onPick, isPast, now = Date.now } = props;
  const marks = useStableValue(useActiveMarks(props.marks, now));
  const [sites, padding] = [useStableValue(props.sites), useStableValue(props.padding)];
  const tiles = useStableValue({ revision: props.tiles?.revision, layers: props.tiles?.layers ?? [] });
  const [hazardLayers, closeUp] = [useStableValue(props.hazardLayers ?? []), useStableValue(props.closeUp ?? null)];
  const outlines = useMemo(() => outlinesOf(atlas), [atlas]);
  const [camera] = useState(() => props.camera ?? new Camera());
  const [view, setView] = useState<MapView | null>(null);
  const [failure, setFailure] = useState<'noWebGl' | 'restarting' | null>(null);
  const [legendHeight, setLegendHeight] = useState(0);
  const [cornerHeight, setCornerHeight] = useState(0);
  const rows = useMemo(() => legendRows(marks, sites.length > 0, language, isPast), [marks, sites, language, isPast]);
  const root = useRef<HTMLDivElement>(null);
  const container = useRef<HTMLDivElement>(null);
  const scaleHolder = useRef<HTMLDivElement>(null);
  const corner = useRef<HTMLDivElement>(null);
  useCoveredHeight(corner, closeUp !== null, setCornerHeight);

  const onClick = useEffectEvent((position: Position, alertIds: string[]) => {
    if (onPick) onPick(position);
    else if (alertIds.length > 0) onAlertsClick(alertIds);
  });

  useEffect(() => {
    const covered = legendHeight > 0 ? legendHeight + BELOW_LEGEND_PX : 0;
    camera.setPadding({ ...padding, top: padding.top + cornerHeight, bottom: padding.bottom + covered });
  }, [camera, padding, legendHeight, cornerHeight]);

  useEffect(() => {
    const key = frame && `${frame.key} ${closeUp !== null}`;
    if (key === camera.framedKey) return;
    const own =
      frame && 'marks' in frame
        ? preferringJapan(frame.marks, outlines)
        : marks.filter(({ alertId }) => alertId === frame?.alertId);
    const extent = closeUp ? closeUpOf(closeUp) : extentOf(own, outlines);
    if (extent && frame?.isAskedFor) camera.frame(extent);
    else if (extent) camera.frameUnlessMoved(extent);
    else camera.release();
    // The marks may arrive after the frame that refers to them.
    camera.framedKey = extent ? key : null;
  }, [camera, frame, closeUp, marks, outlines]);

  useEffect(() => {
    let current: MapView | undefined;
    let timer: number | undefined;
    // A lost context may never be restored, so the map starts again on a new canvas.
    const retry = (reason: typeof failure, wait: number) => {
      setView(null);
      setFailure(reason);
      timer = window.setTimeout(() => start(Math.min(2 * wait, MAX_RESTART_MS)), wait);
    };
    const start = (waitOnFailure: number) => {
      if (!container.current || !scaleHolder.current) return;
      try {
        current = new MapView({
          container: container.current,
          scaleHolder: scaleHolder.current,
          atlas,
          outlines,
          placeLabel: labelPlacer(outlines),
          camera,
          savedLayers: tiles.layers,
          language,
          palette: PALETTES[theme],
          onClick: (position, alertIds) => onClick(position, alertIds),
          onDrawn: (drawn) => root.current && exposeDrawnMarks(root.current, drawn),
          onContextLost: () => retry('restarting', RESTART_MS),
        });
        setView(current);
        setFailure(null);
      } catch (error) {
        console.warn('The map could not start.', error);
        retry('noWebGl', waitOnFailure);
      }
    };
    start(RESTART_MS);
    return () => {
      window.clearTimeout(timer);
      current?.remove();
    };
  }, [atlas, outlines, camera, tiles, language, theme]);

  useEffect(() => view?.showMarks(marks), [view, marks]);
  useEffect(() => {
    const fronts = marks.filter((mark) => mark.type === 'fronts');
    return fronts.length > 0 ? view?.showFronts(fronts, now) : undefined;
  }, [view, marks, now]);
  useEffect(() => void view?.showHazards(hazardLayers), [view, hazardLayers]);
  useEffect(() => view?.showSites(sites), [view, sites]);
  useEffect(() => view?.keepLabelsClear(padding.left), [view, padding.left]);

  const credits = [
    WORDS[atlas.exact ? 'exactCredit' : 'credit'],
    tiles.layers.includes('streets') && WORDS.streetsCredit,
    hazardLayers.length > 0 && WORDS.hazardCredit,
    marks.some((mark) => mark.type === 'symbol' && mark.symbol === 'refuge') && WORDS.placesCredit,
  ];

  const pickCentre = ({ key }: KeyboardEvent) => {
    if (key === 'Enter' && view) onPick?.(view.centre());
  };

  return (
    <div
      ref={root}
      className="alert-map"
      data-testid="map"
      data-theme={theme}
      data-picking={onPick ? '' : undefined}
      lang={language}
      style={{ background: PALETTES[theme].sea }}
    >
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the key comes from MapLibre's focusable canvas */}
      <div ref={container} className="alert-map-canvas" onKeyDown={pickCentre} />
      <div className="alert-map-overlay" style={padding} hidden={failure !== null}>
        {onPick && <p className="alert-map-hint">{WORDS.pick[language]}</p>}
        <MapControls camera={camera} language={language} scaleHolder={scaleHolder} />
        {marks.length > 0 && (
          <Legend
            rows={rows}
            hazardLayer={hazardLayers[0]}
            language={language}
            palette={PALETTES[theme]}
            onCover={setLegendHeight}
          />
        )}
        <small className="alert-map-credit">
          {credits.flatMap((credit) => (credit ? credit[language] : [])).join(' · ')}
        </small>
        <div ref={corner} className="alert-map-corner">
          {props.children}
        </div>
      </div>
      {failure && (
        <div className="alert-map-overlay" style={padding}>
          <p className="alert-map-note" role="status">
            {WORDS[failure][language]}
          </p>
        </div>
      )}
    </div>
  );
}
