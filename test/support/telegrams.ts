import type { Forecast } from '../../src/main/core/jma/telegram/telegram.ts';

const NINE_HOURS = 9 * 3_600_000;

/**
 * A made-up M7.0 off Kochi, issued 5 s after `originAt` (whole seconds, if it is to survive writing).
 * The S wave reaches central, eastern and western Kochi after 20, 22 and 25 s, and northern Tokushima after 35 s.
 */
export function forecast(originAt: number, overrides: Partial<Forecast> = {}): Forecast {
  const region = (code, lower, upper, seconds) => ({
    code,
    lower,
    upper,
    orMore: false,
    warned: true,
    arrival: originAt + seconds * 1000,
  });
  return {
    type: 'forecast',
    status: 'normal',
    office: 'tokyo',
    issuedAt: originAt + 5000,
    eventId: new Date(originAt + 3000 + NINE_HOURS).toISOString().replace(/\D/g, '').slice(0, 14),
    serial: 1,
    final: false,
    originAt,
    hypocentre: { epicentre: 673, lat: 32.9, lon: 133.7, depthKm: 20, magnitude: 7 },
    basis: 'several',
    maxIntensity: '5-upper',
    maxOrMore: false,
    includesWarning: true,
    accuracy: { epicentre: 4, depth: 4, magnitude: 4, magnitudeStations: 5, hypocentre: 4 },
    atSea: true,
    change: { intensity: 0, cause: 0 },
    regions: [
      region(631, '5-lower', '5-upper', 20),
      region(630, '5-lower', '5-lower', 22),
      region(632, '5-lower', '5-lower', 25),
      region(600, '4', '4', 35),
    ],
    ...overrides,
  };
}
