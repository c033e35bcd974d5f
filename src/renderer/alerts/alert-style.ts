import {
  Activity,
  CircleHelp,
  CloudFog,
  CloudRainWind,
  Crosshair,
  Droplets,
  Globe,
  Landmark,
  type LucideIcon,
  Megaphone,
  Mountain,
  Radar,
  Ship,
  Siren,
  Tornado,
  Vibrate,
  Waves,
} from 'lucide-react';
import type { CSSProperties } from 'react';
import type { AlertKind, Tone } from '../../shared/report.ts';
import { TONE_COLOURS } from '../map/alert-colours.ts';

export const KIND_ICONS: Record<AlertKind, LucideIcon> = {
  eew: Activity,
  hypocentre: Crosshair,
  intensity: Vibrate,
  nankai: Radar,
  tsunami: Waves,
  'pacific-tsunami': Waves,
  volcano: Mountain,
  ashfall: CloudFog,
  weather: CloudRainWind,
  flood: Droplets,
  typhoon: Tornado,
  marine: Ship,
  'l-alert': Megaphone,
  'j-alert': Siren,
  'local-government': Landmark,
  overseas: Globe,
  unknown: CircleHelp,
};

/** Sets `--fill` and `--ink` for an element and its descendants. */
export const toneStyle = (tone: Tone): CSSProperties =>
  ({ '--fill': TONE_COLOURS[tone].fill, '--ink': TONE_COLOURS[tone].ink }) as CSSProperties;
