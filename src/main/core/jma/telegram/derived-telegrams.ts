// Telegrams made from other telegrams, for the sender.
import { eachLevel } from './field-checks.ts';
import { areasOf, shortEpicentreOf } from './place-names.ts';
import type { Cancel, Forecast, Office, RegionForecast, Telegram, TestTelegram, Warning } from './telegram.ts';

/** A forecast's cause of change (`RC`) as a warning's cause of addition (`PRC`). "Both" counts as magnitude. */
const ADDED_CAUSES: Readonly<Record<number, number>> = { 1: 1, 2: 2, 3: 1, 4: 2, 9: 9 };

/**
 * Derives the warnings for one earthquake's forecasts: one after each forecast that first marks a region as warned. It
 * relies on those marks, since JMA's own rule needs values that forecasts do not carry.
 */
export function warningsFrom(forecasts: readonly Forecast[]): { after: number; warning: Warning }[] {
  const warnings: { after: number; warning: Warning }[] = [];
  for (const [after, forecast] of forecasts.entries()) {
    const earlier = warnings.at(-1)?.warning.warned;
    const marked = forecast.regions.filter((region) => region.warned).map(({ code }) => code);
    const warned = areasOf([...new Set([...(earlier?.regions ?? []), ...marked])]);
    if (warned.regions.length === (earlier?.regions.length ?? 0)) continue;
    const shortEpicentre = forecast.shortEpicentre ?? shortEpicentreOf(forecast.hypocentre.epicentre);
    const warning: Warning = {
      ...forecast,
      ...(shortEpicentre ? { shortEpicentre } : {}),
      type: 'warning',
      serial: warnings.length + 1,
      forecastSerial: forecast.serial,
      includesWarning: true,
      warned,
      added: eachLevel((level) => (earlier ? warned[level].slice(earlier[level].length) : [])),
      addedCause: earlier ? (ADDED_CAUSES[forecast.change.cause ?? 0] ?? 0) : 0,
    };
    warnings.push({ after, warning });
  }
  return warnings;
}

/** The cancel repeats the serial of the telegram it withdraws, as JMA's do. */
export function cancelOf(telegram: Exclude<Telegram, Cancel | TestTelegram>, issuedAt: number): Cancel {
  const { type, status, office, eventId, serial, originAt, shortEpicentre } = telegram;
  const cancel: Cancel = { type: 'cancel', cancels: type, status, office, issuedAt, eventId, serial, originAt };
  if (type !== 'warning') return cancel;
  const hypocentre = { ...telegram.hypocentre, epicentre: null, magnitude: null };
  return { ...cancel, hypocentre, ...(shortEpicentre ? { shortEpicentre } : {}) };
}

export const testTelegram = (issuedAt: number, office: Office): TestTelegram => ({
  type: 'test',
  status: 'test',
  office,
  issuedAt,
});

const shiftedRegion = (region: RegionForecast, byMs: number): RegionForecast => ({
  ...region,
  ...(typeof region.arrival === 'number' ? { arrival: region.arrival + byMs } : {}),
  ...(region.plumAt === undefined ? {} : { plumAt: region.plumAt + byMs }),
});

/** The same telegram with every time in it moved, and under another event ID if one is given. */
export function shifted<T extends Telegram>(telegram: T, { byMs, eventId }: { byMs: number; eventId?: string }): T {
  const from: Telegram = telegram;
  return {
    ...telegram,
    issuedAt: from.issuedAt + byMs,
    ...(from.type === 'test' ? {} : { eventId: eventId ?? from.eventId }),
    ...(from.type === 'test' || from.originAt === null ? {} : { originAt: from.originAt + byMs }),
    ...('regions' in from ? { regions: from.regions.map((region) => shiftedRegion(region, byMs)) } : {}),
  };
}
