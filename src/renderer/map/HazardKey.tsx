import type { Language, Localized } from '../../shared/language.ts';
import { TILE_LAYER_NAMES, type TileLayer } from '../../shared/maps-api.ts';

type Swatch = [colour: string, meaning: Localized | string];

/** The colours of the Hazard Map Portal's tiles. Some maps use only the coarser steps, hence the overlaps. */
const DEPTHS: readonly Swatch[] = [
  ['#ffffb3', '<0.3'],
  ['#f7f5a9', '<0.5'],
  ['#f8e1a6', '0.5–1'],
  ['#ffd8c0', '<3'],
  ['#ffb7b7', '3–5'],
  ['#ff9191', '5–10'],
  ['#f285c9', '10–20'],
  ['#dc7adc', '20+ m'],
];
const ZONES: readonly Swatch[] = [
  ['#f0d818', { ja: '警戒区域（黄・橙）', en: 'Warning zone (yellow, orange)' }],
  ['#c2002f', { ja: '特別警戒区域（赤）', en: 'Special warning zone (red)' }],
];
const LANDSLIDE_ZONES: Localized = { ja: '土砂災害警戒区域', en: 'Landslide zones' };
const BLANK_IS_NOT_SAFE: Localized = {
  ja: '想定であり、現在の状況ではありません。色のない場所も安全とは限りません',
  en: 'A scenario, not the present state. No colour does not mean safe',
};

/** The legend of the hazard layers that are shown. They are either one map of depths, or the landslide zones. */
export function HazardKey({ layer, language }: { layer: TileLayer; language: Language }) {
  const isDepth = layer === 'tsunami' || layer === 'flood' || layer === 'surge';
  return (
    <>
      <li className="alert-map-hazard-key">
        {(isDepth ? TILE_LAYER_NAMES[layer] : LANDSLIDE_ZONES)[language]}
        {(isDepth ? DEPTHS : ZONES).map(([colour, meaning]) => (
          <span key={colour}>
            <i style={{ background: colour }} />
            {typeof meaning === 'string' ? meaning : meaning[language]}
          </span>
        ))}
      </li>
      <li data-remark>{BLANK_IS_NOT_SAFE[language]}</li>
    </>
  );
}
