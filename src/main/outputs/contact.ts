import type { AlertView } from '../../shared/alert.ts';
import { joined, type Localized } from '../../shared/language.ts';
import type { ContactSettings, ContactView } from '../../shared/outputs-api.ts';
import type { Fault, MonitorState } from '../../shared/state.ts';
import { SECOND } from '../../shared/time.ts';
import type { LiveAnnouncement } from '../core/alerts/announcer.ts';
import { type Happening, jsonOf } from './contact-event.ts';
import { type DeliveryLimits, DeliveryQueue } from './delivery-queue.ts';
import { type ConnectionDependencies, OutputLog } from './output-log.ts';
import { runProgram } from './program.ts';
import type { SerialLines } from './serial-lines.ts';
import { Trigger } from './trigger.ts';
import { post } from './webhook.ts';
import { webhookRequestOf } from './webhook-formats.ts';

const TEST_SECONDS = 2;

/** One reason for a contact to be on. Its key is an alert's id, `fault` or `test`. */
interface Hold {
  drill: boolean;
  title: Localized | null;
  timer?: NodeJS.Timeout;
}

/** One of the eight contacts. It is on while any hold lasts, so that one alert cannot end another's hold early. */
export class Contact {
  readonly outputLog: OutputLog;
  readonly settings: ContactSettings;
  readonly #dependencies: ConnectionDependencies;
  readonly #lines: SerialLines;
  readonly #trigger: Trigger;
  readonly #holds = new Map<string, Hold>();
  /** One flag per alert, shared by its deliveries, so that a cancellation stops their retries. */
  readonly #withdrawals = new Map<string, { isCancelled: boolean }>();
  readonly #deliveryQueue: DeliveryQueue | undefined;
  readonly #detach: (() => void) | undefined;
  #faultIds: string[] | null = null;

  constructor(
    slot: number,
    settings: ContactSettings,
    lines: SerialLines,
    limits: DeliveryLimits,
    dependencies: ConnectionDependencies,
  ) {
    const { name, target } = settings;
    const title = { ja: `接点 ${slot + 1}「${name}」`, en: `Contact ${slot + 1} "${name}"` };
    const outputLog = new OutputLog(`output-${slot + 1}`, title, dependencies);
    this.outputLog = outputLog;
    this.settings = settings;
    this.#dependencies = dependencies;
    this.#lines = lines;
    this.#trigger = new Trigger(settings, dependencies.now, (alert) => this.#fireFor(alert));
    if (!settings.enabled) return;
    if (target.type === 'serial') {
      this.#detach = lines.attach({ ...target, outputLog, isOn: () => this.#holds.size > 0 });
    } else if (target.type === 'webhook') {
      const { url, format = 'json', language = 'ja' } = target;
      this.#deliveryQueue = new DeliveryQueue(
        (event, signal) =>
          post(url, webhookRequestOf(event, format, language), {
            timeoutMs: limits.webhookMs,
            signal,
            ...dependencies.tlsOptions(),
          }),
        outputLog,
        limits,
      );
    } else if (target.type === 'program') {
      // A program that failed may have done half its work, so it is not run again.
      const once = { ...limits, retryPausesMs: [] };
      this.#deliveryQueue = new DeliveryQueue(
        (event, signal) => runProgram(target, jsonOf(event), limits.programMs, signal),
        outputLog,
        once,
      );
    } else target satisfies never;
  }

  hear(announcement: LiveAnnouncement): void {
    if (!this.settings.enabled) return;
    this.#trigger.hear(announcement);
    const { id, status } = announcement.alert;
    if (status !== 'cancelled' || this.settings.onCancel === 'keep') return;
    const withdrawal = this.#withdrawals.get(id);
    if (withdrawal) withdrawal.isCancelled = true;
    this.#release(id, 'cancelled');
  }

  observe({ alerts, faults }: Pick<MonitorState, 'alerts' | 'faults'>): void {
    if (this.#faultIds === null) this.#trigger.markAsKnown(alerts);
    // A warning that expires while a lesser one remains is not announced, so check every alert for a downgrade.
    for (const alert of alerts) this.#trigger.noteDowngrade(alert);
    this.#trigger.dropClearedDrills(alerts);
    const watches = this.settings.enabled && this.settings.condition.on === 'fault';
    this.#followFaults(watches ? faults.filter(({ id }) => id !== this.outputLog.id) : []);
  }

  test(): void {
    this.#hold('test', true, TEST_SECONDS);
    this.#send({ event: 'test' }, true);
    this.outputLog.write({ ja: 'テスト動作', en: 'test' });
  }

  view(): ContactView {
    const { target, ...rules } = this.settings;
    return { ...rules, ...this.outputLog.status, type: target.type, held: this.#holds.size > 0 };
  }

  close(): void {
    this.#trigger.close();
    for (const { timer } of this.#holds.values()) clearTimeout(timer);
    this.#holds.clear();
    this.#deliveryQueue?.close();
    this.#detach?.();
  }

  #fireFor(alert: AlertView): void {
    const withdrawal = this.#withdrawals.get(alert.id) ?? { isCancelled: false };
    this.#withdrawals.set(alert.id, withdrawal);
    this.#hold(alert.id, alert.drill, this.settings.holdSeconds, alert.title);
    this.#send({ event: 'fire', alert }, alert.drill, () => !withdrawal.isCancelled);
    this.#noteFiring(alert.title, alert.drill);
  }

  #followFaults(faults: Fault[]): void {
    const before = this.#faultIds ?? [];
    this.#faultIds = faults.map(({ id }) => id);
    const fresh = faults.filter(({ id }) => !before.includes(id));
    if (fresh.length > 0) {
      this.#hold('fault', false, null);
      this.#send({ event: 'fault', faults }, false);
      this.#noteFiring(joined(fresh.map(({ text }) => text)), false);
    } else if (faults.length === 0 && before.length > 0) this.#hold('fault', false, this.settings.holdSeconds);
  }

  #noteFiring({ ja, en }: Localized, drill: boolean): void {
    this.outputLog.write({ ja: `作動（${drill ? '訓練・' : ''}${ja}）`, en: `fired (${drill ? 'drill: ' : ''}${en})` });
  }

  #hold(key: string, drill: boolean, seconds: number | null, title: Localized | null = null): void {
    clearTimeout(this.#holds.get(key)?.timer);
    const hold: Hold = { drill, title };
    if (seconds !== null) hold.timer = setTimeout(() => this.#release(key, 'hold-ended'), seconds * SECOND);
    this.#holds.set(key, hold);
    if (this.#detach) this.#lines.apply();
  }

  #release(key: string, reason: 'hold-ended' | 'cancelled'): void {
    const hold = this.#holds.get(key);
    if (!hold) return;
    clearTimeout(hold.timer);
    this.#holds.delete(key);
    this.#withdrawals.delete(key);
    if (this.#detach) this.#lines.apply();
    // Drills and real alerts are released separately, because a script may ignore drills.
    const isFree = () => ![...this.#holds].some(([other, { drill }]) => other !== 'test' && drill === hold.drill);
    if (key !== 'test' && this.settings.tellsRelease && isFree()) {
      this.#send({ event: 'release', reason, title: hold.title }, hold.drill, isFree);
    }
    if (key === 'test' || this.#holds.size > 0) this.#dependencies.onChange();
    else if (reason === 'cancelled') this.outputLog.write({ ja: '取消により復帰', en: 'released by a cancellation' });
    else this.outputLog.write({ ja: '保持時間が過ぎて復帰', en: 'released after its hold time' });
  }

  #send(happening: Happening, drill: boolean, isWanted = () => true): void {
    const event = { ...happening, at: this.#dependencies.now(), drill, contact: this.settings.name };
    this.#deliveryQueue?.deliver(event, isWanted);
  }
}
