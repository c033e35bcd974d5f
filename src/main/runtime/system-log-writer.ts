import { isDeepStrictEqual } from 'node:util';
import { joined, type Localized, localized } from '../../shared/language.ts';
import type { ReceptionState, SourceView } from '../../shared/receiver.ts';
import { KIND_NAMES } from '../../shared/report.ts';
import { SETTING_NAMES } from '../../shared/setting-names.ts';
import type { Settings } from '../../shared/settings.ts';
import type { Fault, MonitorState } from '../../shared/state.ts';
import type { SystemLogger } from '../base/system-logger.ts';
import { type AlertEvent, isReportEvent } from '../core/alerts/events.ts';
import { faultChanges } from './health/fault-changes.ts';

const STATES: Record<ReceptionState, Localized> = {
  'no-source': { ja: '受信機が未設定です', en: 'no receiver is set' },
  'no-port': { ja: '接続できません', en: 'not connected' },
  silent: { ja: '接続済みですが、データが届きません', en: 'connected, but no data is arriving' },
  'wrong-baud': {
    ja: '読めないデータが届きます（通信速度の不一致）',
    en: 'unreadable data is arriving, as at a wrong baud rate',
  },
  'no-l1s': { ja: 'データは届きますが、災危通報がありません', en: 'data is arriving, but no disaster reports' },
  receiving: { ja: '受信中', en: 'receiving' },
};

function connectionText({ state, link }: SourceView): Localized {
  const condition = link.state === 'failed' ? link.problem : STATES[state];
  return localized((language) => `${link.path}: ${condition[language]}`);
}

/** Watches the monitor, and writes what changes in the system log. */
export class SystemLogWriter {
  readonly #note: SystemLogger;
  #connections = new Map<string, string>();
  #faults: readonly Fault[] = [];
  #playing: Localized | undefined;

  constructor(note: SystemLogger) {
    this.#note = note;
  }

  observe({ reception, faults, playback }: Pick<MonitorState, 'reception' | 'faults' | 'playback'>): void {
    this.#observeSources(reception.sources);
    const { began, resolved } = faultChanges(this.#faults, faults, reception.state !== 'no-source');
    for (const text of [...began, ...resolved]) this.#note('fault', text);
    this.#faults = faults;

    const name = playback?.name;
    if (name && name !== this.#playing) {
      this.#note('monitor', { ja: `再生を開始しました：${name.ja}`, en: `Playback began: ${name.en}` });
    } else if (!name && this.#playing) this.#note('monitor', { ja: '再生を終了しました。', en: 'Playback ended.' });
    this.#playing = name;
  }

  /** Logs only the names of the changed settings, because a value may be a secret. */
  noteSettings(before: Settings, after: Settings): void {
    const names = (Object.keys(after) as (keyof Settings)[])
      .filter((name) => !isDeepStrictEqual(before[name], after[name]))
      .map((name) => SETTING_NAMES[name]);
    const { ja, en } = joined(names);
    if (en) this.#note('settings', { ja: `設定を変更しました：${ja}`, en: `Settings changed: ${en}` });
  }

  noteDrills(events: readonly AlertEvent[]): void {
    for (const { event, popup, report } of events.filter(isReportEvent)) {
      if (!report.drill || event !== 'new' || !popup) continue;
      const { ja, en } = KIND_NAMES[report.kind];
      this.#note('drill', {
        ja: `訓練・試験の通報を通知しました：${ja}`,
        en: `A broadcast drill raised a popup: ${en}`,
      });
    }
  }

  #observeSources(sources: readonly SourceView[]): void {
    const before = this.#connections;
    this.#connections = new Map();
    for (const source of sources) {
      const { path, state } = source.link;
      const text = connectionText(source);
      // Ignore transient states, or each retry of a missing port would log two lines.
      const settled = state === 'open' || state === 'failed' || source.state === 'wrong-baud';
      const condition = settled ? text.en : (before.get(path) ?? '');
      this.#connections.set(path, condition);
      if (condition !== (before.get(path) ?? '')) this.#note('connection', text);
    }
    for (const path of before.keys()) {
      if (!this.#connections.has(path))
        this.#note('connection', { ja: `${path}: 使用を終了`, en: `${path}: no longer used` });
    }
  }
}
