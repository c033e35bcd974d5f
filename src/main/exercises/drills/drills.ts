import { isRelevant } from '../../../shared/alert.ts';
import type { DrillKind } from '../../../shared/drill.ts';
import { KIND_NAMES, rankOf } from '../../../shared/report.ts';
import { MINUTE } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import type { Handlers } from '../../base/request-handlers.ts';
import type { SystemLogger } from '../../base/system-logger.ts';
import type { AlertSession, SessionConfig } from '../../core/alerts/alert-session.ts';
import type { AlertEvent } from '../../core/alerts/events.ts';
import type { AlertReport } from '../../core/alerts/reports/received-report.ts';
import { decode } from '../../core/qzss/decode.ts';
import { drillMessage } from './messages.ts';
import { nextDrill } from './schedule.ts';

const DRILL_DURATION = 3 * MINUTE;
/** A drill that is later than this, after a sleep or a clock jump, is skipped so that it surprises nobody. */
const MAX_START_DELAY = MINUTE;

interface Dependencies {
  /** The live session. */
  session: AlertSession;
  now(): number;
  sessionConfig(): SessionConfig;
  note: SystemLogger;
  onEvents(events: AlertEvent[]): void;
}

/** Drills run by the user. Handled like broadcast drills, but not counted as receptions or stored as reports. */
export class Drills {
  readonly #dependencies: Dependencies;
  #running: { report: AlertReport; since: number } | null = null;
  #checkedAt: number;

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
    this.#checkedAt = dependencies.now();
  }

  readonly handlers: Handlers<'runDrill'> = {
    runDrill: ({ kind }) => {
      if (!this.#run(kind))
        throw new InputError({
          ja: 'この地点に実際の警報が発表中のため、訓練は行いません。',
          en: 'A real warning is in force here, so no drill is run.',
        });
    },
  };

  get nextAt(): number | null {
    const { drillSchedule } = this.#dependencies.sessionConfig().settings;
    return drillSchedule && nextDrill(drillSchedule, this.#checkedAt);
  }

  tick(): void {
    const now = this.#dependencies.now();
    if (this.#running && Math.abs(now - this.#running.since) > DRILL_DURATION) this.#end();
    const schedule = this.#dependencies.sessionConfig().settings.drillSchedule;
    const due = schedule && nextDrill(schedule, Math.max(this.#checkedAt, now - MAX_START_DELAY));
    // A small step back of the clock must not run the same drill again.
    if (now > this.#checkedAt || this.#checkedAt - now > MAX_START_DELAY) this.#checkedAt = now;
    if (schedule && due !== null && due <= now) this.#run(schedule.kind);
  }

  #run(kind: DrillKind): boolean {
    const { session, note, onEvents } = this.#dependencies;
    const now = this.#dependencies.now();
    const { ja, en } = KIND_NAMES[kind];
    if (this.#isRealWarningUp()) {
      note('drill', {
        ja: `実際の警報が出ているため、訓練を中止しました：${ja}`,
        en: `A real warning is in force, so a drill was skipped: ${en}`,
      });
      return false;
    }
    this.#end();
    const areas = session.sites.find((site) => site.areas)?.areas ?? null;
    const report = decode(drillMessage(kind, areas, now), now);
    if (!report?.drill || report.kind === 'empty') throw new Error('A drill must be flagged as one.');
    this.#running = { report, since: now };
    note('drill', { ja: `訓練を実施しました：${ja}`, en: `A drill was run: ${en}` });
    onEvents(session.engine.hear(report, now));
    return true;
  }

  #end(): void {
    if (this.#running) this.#dependencies.session.engine.forget(this.#running.report);
    this.#running = null;
  }

  #isRealWarningUp(): boolean {
    return this.#dependencies.session.engine.cards.some(
      ({ id, notified }) =>
        !id.drill &&
        notified.some(
          (warning) =>
            // A warning from a telegram has no entry, and is listed only if it qualifies for a popup.
            isRelevant(warning) &&
            (!warning.entry || rankOf(warning.entry.statement.grade.severity) >= rankOf('severe')),
        ),
    );
  }
}
