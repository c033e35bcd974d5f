import { ChevronDown, ChevronUp } from 'lucide-react';
import { useLayoutEffect, useRef, useState } from 'react';
import type { Language } from '../../shared/language.ts';
import type { TileLayer } from '../../shared/maps-api.ts';
import { HazardKey } from './HazardKey.tsx';
import { paintImage } from './images.ts';
import { WORDS } from './labels.ts';
import type { LegendRow } from './legend-rows.ts';
import type { Palette } from './palette.ts';
import { useCoveredHeight } from './use-covered-height.ts';

interface LegendProps {
  rows: readonly LegendRow[];
  hazardLayer: TileLayer | undefined;
  language: Language;
  palette: Palette;
  /** How much of the map's height the open legend covers, in pixels. */
  onCover(height: number): void;
}

const STORAGE_KEY = 'map-legend';

/** A browser may forbid storage, in which case the legend starts open. */
function storage(): Storage | null {
  try {
    return window.localStorage;
  } catch {
    return null;
  }
}

/** Painted by the code that paints the map's own symbols. */
function Swatch({ image, palette }: { image: string; palette: Palette }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const [pixels] = paintImage(image, palette) ?? [];
    if (!canvas.current || !pixels) return;
    Object.assign(canvas.current, { width: pixels.width, height: pixels.height });
    canvas.current.getContext('2d', { willReadFrequently: true })?.putImageData(pixels, 0, 0);
  }, [image, palette]);
  return <canvas ref={canvas} />;
}

export function Legend({ rows, hazardLayer, language, palette, onCover }: LegendProps) {
  const [open, setOpen] = useState(() => storage()?.getItem(STORAGE_KEY) !== 'closed');
  const root = useRef<HTMLElement>(null);

  useCoveredHeight(root, open, onCover);

  const toggle = (): void => {
    setOpen(!open);
    storage()?.setItem(STORAGE_KEY, open ? 'closed' : 'open');
  };

  return (
    <section ref={root} className="alert-map-legend" aria-label={WORDS.legend[language]} data-testid="legend">
      <button type="button" aria-expanded={open} onClick={toggle}>
        {WORDS.legend[language]}
        {open ? <ChevronDown aria-hidden /> : <ChevronUp aria-hidden />}
      </button>
      {open && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a long legend scrolls, and the keyboard must reach it
        <ul tabIndex={0}>
          {rows.map(({ images, text }) => (
            <li key={text} data-remark={images.length === 0}>
              {images.map((image) => (
                <Swatch key={image} image={image} palette={palette} />
              ))}
              {text}
            </li>
          ))}
          {hazardLayer && <HazardKey layer={hazardLayer} language={language} />}
        </ul>
      )}
    </section>
  );
}
