import { type AlertView, isRelevant } from '../../../shared/alert.ts';
import type { News } from '../../../shared/announcement.ts';
import type { Localized } from '../../../shared/language.ts';
import { HOUR, SECOND } from '../../../shared/time.ts';
import type { Policy } from '../../alerts/policy.ts';
import type { Boundaries } from '../../places/boundaries.ts';
import { type Assessment, assess, intensityRank, type Viewpoint } from './assessment.ts';
import { Quake, type QuakeTelegram } from './quake.ts';
import { quakeView } from './view.ts';

export interface TrackerConditions extends Viewpoint {
  policy: Policy;
  boundaries?: Boundaries;
}

/** What the user has been told of an earthquake, by telegram or by satellite. */
interface Told {
  /** Null where only the satellites told, which give no intensity for the site. */
  intensityRank: number | null;
  warned: boolean;
  sites: Set<string>;
}

export interface Tracked {
  quake: Quake;
  view: AlertView | null;
  told: Told | null;
  /** The view is of a report that the user chose not to act on. */
  withheld: boolean;
  popupSince: number | null;
}

export type Outcome = 'stale' | 'nothing-new' | 'taken';

/** A popup stays until the shaking has begun. */
const AFTER_ARRIVAL = 10 * SECOND;
const ENDING_SHOWN = HOUR;
/** Far more than JMA ever has open. The oldest go first. */
const QUAKE_LIMIT = 200;

/** Follows earthquakes through JMA's ground telegrams, and decides when they are worth an alarm. Time is passed in. */
export class QuakeTracker {
  readonly #conditions: () => TrackerConditions;
  readonly #tracked = new Map<string, Tracked>();
  revision = 0;

  constructor(conditions: () => TrackerConditions) {
    this.#conditions = conditions;
  }

  get tracked(): Tracked[] {
    return [...this.#tracked.values()];
  }

  /** `beforeJudging` may note that the satellites have told of the earthquake already. */
  hear(
    telegram: QuakeTelegram,
    now: number,
    beforeJudging?: (tracked: Tracked) => void,
  ): { outcome: Outcome; tracked?: Tracked; news?: News } {
    // Drill, test and real never share an earthquake.
    const id = `live/${telegram.status === 'normal' ? 'real' : 'drill'}/telegram/${telegram.status}-${telegram.eventId}`;
    const isStale = now - telegram.issuedAt > this.#conditions().settings.staleSeconds * SECOND;
    if (isStale && telegram.type !== 'cancel') return { outcome: 'stale' };

    const tracked = this.#tracked.get(id) ?? {
      quake: new Quake(id, telegram.status),
      view: null,
      told: null,
      withheld: false,
      popupSince: null,
    };
    this.#tracked.set(id, tracked);
    const [oldest] = this.#tracked.keys();
    if (oldest !== undefined && this.#tracked.size > QUAKE_LIMIT) this.#tracked.delete(oldest);
    if (!tracked.quake.take(telegram, now)) return { outcome: 'nothing-new', tracked };
    beforeJudging?.(tracked);
    return { outcome: 'taken', tracked, news: this.#judge(tracked, now) };
  }

  /** For a change of sites or settings. */
  judgeAgain(now: number): News[] {
    return this.tracked.flatMap((tracked) => {
      const news = tracked.view?.status === 'in-force' ? this.#judge(tracked, now) : undefined;
      return news?.alarm ? news : [];
    });
  }

  advance(now: number): News[] {
    const { popupDuration } = this.#conditions().policy;
    return this.tracked.flatMap((tracked) => {
      const { quake, view, popupSince, told } = tracked;
      const shownUntil = Math.max((popupSince ?? 0) + popupDuration, (view?.arrivalAt ?? 0) + AFTER_ARRIVAL);
      if (popupSince !== null && now >= shownUntil) this.dismiss(quake.id);
      // A clock that was set back must not keep an earthquake open.
      quake.heardAt = Math.min(quake.heardAt, now);
      if (now < quake.endsAt) return [];
      if (view?.status === 'in-force') return this.#judge(tracked, now) ?? [];
      // A cancellation is remembered, so that a straggler cannot undo it. A faint tremor is not worth a reminder.
      if (now >= quake.endsAt + (told || quake.cancelledAt !== null ? ENDING_SHOWN : 0)) {
        this.#tracked.delete(quake.id);
        this.revision++;
      }
      return [];
    });
  }

  dismiss(id: string): void {
    const tracked = this.#tracked.get(id);
    if (tracked) tracked.popupSince = null;
    this.revision++;
  }

  clearDrills(): void {
    for (const { quake } of this.tracked) if (quake.status !== 'normal') this.#tracked.delete(quake.id);
    this.revision++;
  }

  noteSatelliteAlarm(tracked: Tracked, sites: readonly Localized[]): void {
    const before = tracked.told?.sites ?? [];
    tracked.told = {
      intensityRank: tracked.told?.intensityRank ?? null,
      warned: true,
      sites: new Set([...before, ...sites.map(({ en }) => en)]),
    };
  }

  noticeOf({ status }: Quake) {
    const { policy, settings } = this.#conditions();
    if (status !== 'test') return policy.noticeOf({ kind: 'eew', drill: status === 'drill' });
    return settings.testNotice === 'popup' ? policy.noticeOf({ kind: 'eew', drill: false }) : settings.testNotice;
  }

  #judge(tracked: Tracked, now: number): News | undefined {
    const { quake, view: before } = tracked;
    if (!quake.estimate) return undefined;
    const conditions = this.#conditions();
    const assessment = assess(quake, quake.estimate, conditions);
    const view = quakeView(quake, quake.estimate, assessment, now >= quake.endsAt, conditions.boundaries);
    // A report that may not raise an alarm may not take one back either.
    if (
      assessment.withheld &&
      view.status === 'in-force' &&
      before?.status === 'in-force' &&
      tracked.told &&
      !tracked.withheld
    )
      return undefined;
    tracked.view = view;
    tracked.withheld = assessment.withheld;
    this.revision++;
    const news = { at: now, relevant: isRelevant(view.relevance), alert: { ...view, marks: [] } };
    if (view.status !== 'in-force') {
      const cancelled = view.status === 'cancelled';
      const alarm = cancelled && tracked.told !== null && conditions.settings.announceCancellations;
      tracked.popupSince = null;
      return { ...news, event: cancelled ? 'cancel' : 'end', alarm };
    }
    if (before?.status === 'cancelled') tracked.told = null;
    // What the user chose not to act on drives no output either.
    if (assessment.withheld) return undefined;
    const mayPopUp =
      assessment.deservesPopup && this.noticeOf(quake) === 'popup' && conditions.policy.reachesThreshold(view);
    const alarm = mayPopUp && this.#tell(tracked, assessment);
    if (alarm) tracked.popupSince = now;
    return { ...news, event: before?.status === 'in-force' ? 'update' : 'new', alarm };
  }

  /** True if it is worse than what was told: a warning, a higher intensity, or another site. */
  #tell(tracked: Tracked, { warned, intensity, sites }: Assessment): boolean {
    const { told } = tracked;
    const rank = intensityRank(intensity);
    const names = sites.map(({ en }) => en);
    tracked.told = {
      intensityRank: Math.max(rank, told?.intensityRank ?? rank),
      warned: warned || told?.warned === true,
      sites: new Set([...(told?.sites ?? []), ...names]),
    };
    return (
      !told ||
      (warned && !told.warned) ||
      rank > (told.intensityRank ?? rank) ||
      names.some((name) => !told.sites.has(name))
    );
  }
}
