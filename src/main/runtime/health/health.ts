import type { Diagnosis, Finding } from '../../../shared/health-api.ts';
import { type Localized, localized } from '../../../shared/language.ts';
import type { Fault } from '../../../shared/state.ts';
import type { Clock } from '../../base/clock.ts';
import { logError } from '../../base/error-log.ts';
import type { SystemLogger } from '../../base/system-logger.ts';
import type { Receivers } from '../../input/receiver/receivers.ts';
import { checkDisk, databaseFailure, judgeClock } from './checks.ts';
import { lineFaults } from './line-faults.ts';
import { ReceptionFaults } from './reception-faults.ts';
import { ReceptionRecord } from './reception-record.ts';

interface Dependencies {
  dataDir: string;
  now(): number;
  clock: Clock;
  receivers: Receivers;
  note: SystemLogger;
  checkDatabase(): Promise<Finding>;
  /** Extra findings for the diagnosis. The modules that supply them raise their own faults. */
  moreFindings(): Finding[];
}

const SAVE_TICKS = 60;
const FIRST_CHECK_TICK = 60;
const CHECK_TICKS = 3600;

const named = ({ name, text }: Finding): Localized => localized((language) => `${name[language]}: ${text[language]}`);

function summary(findings: Finding[]): Localized {
  const troubles = findings.filter(({ state }) => state === 'bad' || state === 'doubt').map(named);
  const { ja, en } = localized((language) => troubles.map((text) => text[language]).join(' '));
  return { ja: `自己診断：${ja || '異常はありません。'}`, en: `Self-diagnosis: ${en || 'nothing is wrong.'}` };
}

/** Watches the monitor itself: reception, sleep, and the self-diagnosis. */
export class Health {
  readonly #dependencies: Dependencies;
  readonly #record: ReceptionRecord;
  readonly #receptionFaults = new ReceptionFaults();
  /** The last result of the slow checks (database and disk). */
  #checked: Diagnosis | null = null;
  #checking: Promise<Diagnosis> | null = null;
  #ticks = 0;

  readonly handlers = {
    getReceptionChart: () => this.#record.lastDay(this.#dependencies.now()),
    getRawStream: () => this.#dependencies.receivers.rawStreams(),
    getSky: () => {
      const { steady, sources } = this.#dependencies.receivers.details();
      return sources.map(({ path, sky }) => ({ path, satellites: sky.view(steady) }));
    },
    getDiagnosis: async (): Promise<Diagnosis> => this.#completed(this.#checked ?? (await this.#check())),
    diagnose: async (): Promise<Diagnosis> => {
      const diagnosis = this.#completed(await this.#check());
      this.#dependencies.note('monitor', summary(diagnosis.findings));
      return diagnosis;
    },
  };

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
    this.#record = new ReceptionRecord(dependencies.dataDir, dependencies.note);
  }

  get faults(): Fault[] {
    const { receivers, now } = this.#dependencies;
    const failed = [...(this.#checked?.findings ?? []), this.#clockFinding()].filter(({ state }) => state === 'bad');
    const reception = receivers.view(now());
    return [
      ...this.#receptionFaults.of(reception),
      ...lineFaults(reception),
      ...failed.map((finding) => ({ id: `diagnosis:${finding.id}`, text: named(finding) })),
    ];
  }

  /** Call once a second. */
  tick(): void {
    const { receivers, now, note } = this.#dependencies;
    const { state } = receivers.view(now());
    receivers.reopenSilentLinks();
    for (const text of receivers.takeInterruptions()) note('monitor', text);
    if (state !== 'no-source') this.#record.addSecond(now(), state === 'receiving');
    this.#ticks++;
    if (this.#ticks % SAVE_TICKS === 0) void this.#record.save();
    if (this.#ticks % CHECK_TICKS === FIRST_CHECK_TICK) this.handlers.diagnose().catch(logError);
  }

  async close(): Promise<void> {
    await Promise.all([this.#checking, this.#record.save()]);
  }

  #clockFinding(): Finding {
    const { clock, receivers } = this.#dependencies;
    return judgeClock(clock.computerAhead(), receivers.timeDisagreement(), clock.isRolledOver);
  }

  #completed({ at, findings }: Diagnosis): Diagnosis {
    return { at, findings: [...findings, this.#clockFinding(), ...this.#dependencies.moreFindings()] };
  }

  /** Requests that overlap share one run. */
  #check(): Promise<Diagnosis> {
    const dependencies = this.#dependencies;
    const database = async (): Promise<Finding> => dependencies.checkDatabase();
    this.#checking ??= Promise.all([database().catch(databaseFailure), checkDisk(dependencies.dataDir)]).then(
      (findings) => {
        this.#checking = null;
        this.#checked = { at: dependencies.now(), findings };
        return this.#checked;
      },
    );
    return this.#checking;
  }
}
