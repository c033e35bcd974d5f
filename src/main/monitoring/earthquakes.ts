import { type AlertView, isRelevant } from '../../shared/alert.ts';
import type { News } from '../../shared/announcement.ts';
import { intensityName } from '../../shared/intensity.ts';
import { joined, type Localized } from '../../shared/language.ts';
import type { Fault } from '../../shared/state.ts';
import { jstSecond, SECOND } from '../../shared/time.ts';
import type { Alert } from '../alerts/alert.ts';
import type { AlertEngine } from '../alerts/engine.ts';
import type { AlertEvent } from '../alerts/events.ts';
import { concerning } from '../alerts/news.ts';
import { alertSummary } from '../alerts/view.ts';
import { type Outcome, QuakeTracker, type Tracked, type TrackerConditions } from '../jma/quakes/tracker.ts';
import type { Telegram } from '../jma/telegram/telegram.ts';
import type { Blend, Listing } from './alert-board.ts';
import { areTelegramsCurrent, goesBeyond, merged, partnerOf } from './same-earthquake.ts';

const OUTCOMES: Record<Exclude<Outcome, 'taken'>, Localized> = {
  stale: { ja: '発表から時間が経っているため破棄しました。', en: 'Discarded: issued too long ago.' },
  'nothing-new': { ja: '受信済み、または古い報のため使いませんでした。', en: 'Not used: already known, or overtaken.' },
};

function outcomeText(view: AlertView | null, news: News | undefined): Localized {
  if (!view) return { ja: 'この地震の予報は未受信です。', en: 'No forecast of this earthquake has been received.' };
  if (view.status === 'cancelled') return { ja: '取り消しました。', en: 'Cancelled.' };
  const { forecast, arrivalAt } = view;
  const ours = forecast?.ours && intensityName(forecast.ours);
  const parts = [
    news?.alarm ? { ja: 'ポップアップで通知', en: 'Popup raised' } : { ja: '表示のみ', en: 'Shown with no new alarm' },
    ours && { ja: `${forecast.site.ja}の予想震度 ${ours.ja}`, en: `intensity ${ours.en} at ${forecast.site.en}` },
    forecast?.regional && {
      ja: `気象庁の予想震度 ${forecast.regional.text.ja}`,
      en: `JMA's figure ${forecast.regional.text.en}`,
    },
    arrivalAt !== null && { ja: `S波到達 ${jstSecond(arrivalAt)}`, en: `S wave at ${jstSecond(arrivalAt)}` },
    !news && { ja: '設定により動作せず', en: 'not acted on, by the settings' },
  ];
  return joined(parts.flatMap((part) => part || []));
}

interface Surroundings {
  /** The live one. */
  engine: AlertEngine;
  now(): number;
  conditions(): TrackerConditions;
  onNews(news: News): void;
}

/** Earthquakes by telegram, made one alarm with the satellites' early warnings of the same earthquakes. */
export class Earthquakes implements Blend {
  readonly #around: Surroundings;
  readonly #tracker: QuakeTracker;
  /** How old the last telegram was on arrival. */
  #lag = 0;
  /** By the satellite alert's id. A pair goes by the id of whichever came first, so that outputs see one alert. */
  readonly #pairs = new Map<string, { tracked: Tracked; alert: Alert; id: string; satelliteAlarmed: boolean }>();

  constructor(around: Surroundings) {
    this.#around = around;
    this.#tracker = new QuakeTracker(around.conditions);
  }

  /** A wrong clock would discard every telegram in silence. The hourly test shows it before an earthquake does. */
  get fault(): Fault | null {
    const seconds = Math.round(Math.abs(this.#lag) / SECOND);
    if (seconds <= this.#around.conditions().settings.staleSeconds) return null;
    const text = {
      ja: `電文の発表時刻が時計と ${seconds} 秒ずれています。古い電文は破棄されます。時計と回線を確認してください。`,
      en: `The last telegram's time is ${seconds} s from the clock's. Stale telegrams are discarded: check the clock and the line.`,
    };
    return { id: 'telegram-time', text };
  }

  get warnsOfRealShaking(): boolean {
    return this.#tracker.tracked.some(({ view, told }) => told && view?.status === 'in-force' && !view.drill);
  }

  get revision(): number {
    return this.#tracker.revision;
  }

  /** Returns what was done, for the history. */
  hear(telegram: Telegram): Localized | null {
    this.#lag = this.#around.now() - telegram.issuedAt;
    if (telegram.type === 'test') return null;
    const { outcome, tracked, news } = this.#tracker.hear(telegram, this.#around.now(), () => this.#pairUp());
    if (news) this.#around.onNews(news);
    return outcome === 'taken' ? outcomeText(tracked?.view ?? null, news) : OUTCOMES[outcome];
  }

  /** The satellites' events, less the popups for what a telegram has warned of already. */
  quieted(events: readonly AlertEvent[]): readonly AlertEvent[] {
    if (!events.some(({ report }) => report.kind === 'eew')) return events;
    this.#pairUp(new Set(events.map(({ alertId }) => alertId)));
    return events.map((event) => {
      const pair = event.popup ? this.#pairs.get(`live/${event.alertId}`) : undefined;
      if (!pair) return event;
      const [{ told }, sites] = [pair.tracked, this.#sitesOf(pair.alert)];
      this.#tracker.noteSatelliteAlarm(pair.tracked, sites);
      const { quake } = pair.tracked;
      const isCovered = areTelegramsCurrent(quake, event.at) && !goesBeyond(pair.alert, quake);
      if (!isCovered || !told?.warned || sites.some(({ en }) => !told.sites.has(en))) {
        pair.satelliteAlarmed = true;
        return event;
      }
      // A popup that the satellites raised earlier may still be running, and is not to be cut short.
      if (!pair.satelliteAlarmed) this.#around.engine.dismiss(event.alertId);
      return { ...event, popup: false };
    });
  }

  /** What the pair's one card says, under its one id. Null for an ending on one path while the other still warns. */
  asOne(news: News): News | null {
    const pairs = this.#pairsOf(news.alert.id);
    const [pair] = pairs;
    if (!pair?.tracked.view) return news;
    const { tracked, id } = pair;
    const { engine, conditions } = this.#around;
    const isEnding = news.event === 'cancel' || news.event === 'end';
    // What the user chose not to act on must not reach the outputs by way of the satellites.
    if (tracked.withheld && !isEnding) return { ...news, alert: { ...news.alert, id } };
    let card = pair.tracked.view;
    for (const { alert } of pairs) {
      const satellite = alertSummary(alert, engine, 'live');
      if (satellite) card = merged(card, satellite, goesBeyond(alert, tracked.quake));
    }
    const one = { ...news, relevant: isRelevant(card.relevance), alert: { ...card, id, marks: [] } };
    if (!isEnding) return { ...one, event: 'update' };
    if (card.status === 'in-force') return null;
    if (card.status !== 'cancelled') return one;
    const alarm = tracked.told !== null && conditions().settings.announceCancellations;
    return { ...one, event: 'cancel', alarm };
  }

  blend({ alerts, popups }: Listing): Listing {
    const views = new Map(alerts.map((view) => [view.id, view]));
    const up = new Set(popups);
    for (const { quake, view, popupSince, told } of this.#tracker.tracked) {
      if (!view || this.#tracker.noticeOf(quake) === 'log') continue;
      const pairs = [...this.#pairs].filter(([, { tracked }]) => tracked.quake === quake);
      const id = pairs[0]?.[1].id ?? quake.id;
      let card = view;
      for (const [satelliteId, { alert }] of pairs) {
        const satellite = views.get(satelliteId);
        if (satellite) card = merged(card, satellite, goesBeyond(alert, quake));
        views.delete(satelliteId);
        if (up.delete(satelliteId)) up.add(id);
      }
      if (popupSince !== null) up.add(id);
      if (card.status === 'in-force' || told || pairs.length > 0) views.set(id, { ...card, id });
    }
    return { alerts: [...views.values()], popups: up };
  }

  dismiss(id: string): void {
    this.#tracker.dismiss(id);
    for (const { tracked, alert } of this.#pairsOf(id)) {
      this.#tracker.dismiss(tracked.quake.id);
      this.#around.engine.dismiss(alert.id);
    }
  }

  clearDrills(): void {
    this.#tracker.clearDrills();
  }

  configure(): void {
    for (const news of this.#tracker.judgeAgain(this.#around.now())) this.#around.onNews(news);
  }

  tick(): void {
    for (const news of this.#tracker.advance(this.#around.now())) this.#around.onNews(news);
    const tracked = this.#tracker.tracked;
    for (const [id, pair] of this.#pairs) if (!tracked.includes(pair.tracked)) this.#pairs.delete(id);
  }

  #pairsOf(id: string) {
    const tracked = this.#pairs.get(id)?.tracked;
    return [...this.#pairs.values()].filter((pair) => pair.tracked === tracked || pair.tracked.quake.id === id);
  }

  #sitesOf(alert: Alert): Localized[] {
    return concerning(alert.live, this.#around.engine.policy).flatMap(({ relevance }) => relevance.sites);
  }

  /** `justHeard` are the satellite alerts whose popups have not been announced yet. */
  #pairUp(justHeard: ReadonlySet<string> = new Set()): void {
    for (const alert of this.#around.engine.alerts) {
      const satelliteId = `live/${alert.id}`;
      if (alert.kind !== 'eew' || alert.live.length === 0 || this.#pairs.has(satelliteId)) continue;
      const tracked = partnerOf(alert, this.#tracker.tracked);
      if (!tracked) continue;
      const isSatelliteFirst = !justHeard.has(alert.id);
      const id = this.#pairsOf(tracked.quake.id)[0]?.id ?? (isSatelliteFirst ? satelliteId : tracked.quake.id);
      const satelliteAlarmed = isSatelliteFirst && alert.hasAlarmed;
      this.#pairs.set(satelliteId, { tracked, alert, id, satelliteAlarmed });
      if (satelliteAlarmed) this.#tracker.noteSatelliteAlarm(tracked, this.#sitesOf(alert));
    }
  }
}
