import type { ComposableKind, FormValues } from '../../../../shared/composer-api.ts';
import { MINUTE } from '../../../../shared/time.ts';
import { REPORT_CLASS } from '../../../core/qzss/dcr/category.ts';
import { ALERT_TYPE } from '../../../core/qzss/dcx/camf.ts';

/** A made-up drill of each kind, as form values. */
export function examplesAt(now: number): Record<ComposableKind, FormValues> {
  const dcr = { reportClass: REPORT_CLASS.drill, reportTime: now };
  const quake = { ...dcr, origin: now, depth: 30, magnitude: 78, epicentre: 902 };
  const dcx = { alertType: ALERT_TYPE.test, severity: 2, onset: now, duration: 1 };
  const flood = { ...dcx, hazard: 68, instruction: 1, municipality: 39201 };
  const ellipse = { lat: 33.56, lon: 133.53, semiMajorKm: 8, semiMinorKm: 4.4, azimuthDeg: 15 };
  const sakurajima = { ...dcr, activity: now, volcano: 506 };
  return {
    eew: { ...quake, notices: [201], intensityLower: 9, intensityUpper: 11, regions: [41, 42, 43, 44] },
    hypocentre: { ...quake, position: { lat: 32.8, lon: 134.3 } },
    intensity: { ...dcr, origin: now, observations: [{ intensity: 6, prefecture: 39 }] },
    nankai: { ...dcr, serial: 5, text: 'これは訓練です。南海トラフ地震臨時情報の受信を確認しています。' },
    tsunami: { ...dcr, warning: 3, zones: [{ arrival: now + 20 * MINUTE, height: 3, zone: 610 }] },
    'pacific-tsunami': { ...dcr, potential: 2, coasts: [{ arrival: now + 90 * MINUTE, height: 2, coast: 2 }] },
    volcano: { ...sakurajima, warning: 14, municipalities: [4620100] },
    ashfall: { ...sakurajima, forecastType: 1, falls: [{ hours: 1, amount: 2, municipality: 4620100 }] },
    weather: { ...dcr, state: 1, warnings: [{ warning: 2, region: 390000 }] },
    flood: { ...dcr, rivers: [{ level: 3, river: 810103003101 }] },
    typhoon: {
      ...dcr,
      validAt: now,
      timeType: 1,
      number: 10,
      scale: 1,
      strength: 2,
      centre: { lat: 28.5, lon: 131 },
      pressure: 935,
      wind: 50,
      gust: 70,
    },
    marine: { ...dcr, warnings: [{ warning: 22, region: 1010 }] },
    'l-alert': flood,
    'j-alert': { ...dcx, hazard: 8, severity: 3, duration: 0, instruction: 128, targets: { prefectures: [1] } },
    'local-government': { ...flood, ellipse },
    overseas: { ...dcx, country: 71, provider: 1, hazard: 44, ellipse: { ...ellipse, lat: -18.14, lon: 178.44 } },
  };
}
