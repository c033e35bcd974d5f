import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MqttClient } from 'mqtt';
import { mayStillHold } from '../../shared/alert.ts';
import type { Localized } from '../../shared/language.ts';
import type { BrokerSettings, BrokerView } from '../../shared/outputs-api.ts';
import type { MonitorState } from '../../shared/state.ts';
import { SECOND } from '../../shared/time.ts';
import type { LiveAnnouncement } from '../core/alerts/announcer.ts';
import type { Frame } from '../input/formats/frame.ts';
import { RAW_TOPIC, type StationPayload } from '../input/formats/station-packet.ts';
import { type ConnectionDependencies, OutputLog, safeReasonOf } from './output-log.ts';
import { alertPayload, faultPayload, payloadOf } from './payload.ts';
import type { MqttContent, MqttPayload } from './payload-types.ts';
import { RawRelay } from './raw-relay.ts';

const MAX_QUEUED = 100;
const MAX_AGE_MS = 10 * SECOND;
const RECONNECT_MS = 2 * SECOND;
const OFFLINE = JSON.stringify({ format: 1, event: 'health', drill: false, online: false } satisfies MqttPayload);
const RETAINED = { qos: 1, retain: true } as const;
/** The CONNACK codes of MQTT 3.1.1 for a bad login. */
const LOGIN_REFUSED: unknown[] = [4, 5];

const jsonOf = (at: number, drill: boolean, content: MqttContent): string =>
  JSON.stringify(payloadOf(at, drill, content) satisfies MqttPayload);

interface Message {
  topic: string;
  json: string;
  at: number;
  label: Localized;
}

export type PublishedState = Pick<MonitorState, 'alerts' | 'faults' | 'reception' | 'settings'>;

/** Publishes to one MQTT broker. Each connection gets a new client, as the library would resend old alerts as new. */
export class MqttPublisher {
  readonly outputLog: OutputLog;
  readonly #settings: BrokerSettings;
  readonly #dependencies: ConnectionDependencies;
  readonly #clientId: string;
  /** The latest unacknowledged message for each alert. */
  readonly #queue = new Map<string, Message>();
  readonly #retained = new Map<string, string>();
  readonly #relay: RawRelay | null;
  #unrelayed = 0;
  #state: PublishedState | null = null;
  #client: MqttClient | null = null;
  #retry: NodeJS.Timeout | undefined;
  #isClosed = false;

  /** `after` resolves when the previous connection has closed, so that its offline message cannot arrive last. */
  constructor(
    settings: BrokerSettings,
    dependencies: ConnectionDependencies & { dataDir: string },
    after?: Promise<void>,
  ) {
    this.outputLog = new OutputLog('output-mqtt', { ja: 'MQTT', en: 'MQTT' }, dependencies);
    this.#settings = settings;
    this.#dependencies = dependencies;
    this.#relay = settings.raw ? new RawRelay(dependencies.now) : null;
    // A fixed client id, so that an old connection's last will cannot overwrite the new connection's health message.
    const identity = createHash('sha256').update([hostname(), dependencies.dataDir, settings.topic].join('\n'));
    this.#clientId = `qzss${identity.digest('hex').slice(0, 19)}`;
    void Promise.resolve(after).then(() => this.#connect());
  }

  hear({ event, at, alert, added = [] }: LiveAnnouncement): void {
    const json = jsonOf(at, alert.drill, { event, alert: alertPayload(alert), added: added.map(alertPayload) });
    this.#enqueue(alert.id, { topic: alert.drill ? 'drill/alert' : 'alert', json, at, label: alert.title });
  }

  relay(frames: readonly Frame[]): void {
    for (const payload of this.#relay?.messages(frames) ?? []) if (!this.#publishRaw(payload)) this.#unrelayed++;
  }

  test(): void {
    const at = this.#dependencies.now();
    const json = jsonOf(at, true, { event: 'test' });
    this.#enqueue('test', { topic: 'test', json, at, label: { ja: 'テスト', en: 'test' } });
  }

  observe(state: PublishedState): void {
    this.#state = state;
    this.#dropStale();
    const receiving = state.reception.state === 'receiving';
    for (const drill of [false, true]) {
      const live = state.alerts.filter((alert) => alert.origin === 'live' && alert.drill === drill);
      const alerts = live.filter(({ status }) => status === 'in-force').map(alertPayload);
      const unheard = live.filter(mayStillHold).map(alertPayload);
      this.#retain(drill ? 'drill/state' : 'state', drill, { event: 'state', receiving, alerts, unheard });
    }
    const faults = state.faults.filter(({ id }) => id !== this.outputLog.id).map(faultPayload);
    this.#retain('health', false, { event: 'health', online: true, reception: state.reception.state, faults });
    const status = this.#relay?.status(state);
    if (status) this.#publishRaw(status);
  }

  view(): BrokerView {
    const { password, ...open } = this.#settings;
    return { ...open, ...this.outputLog.status, hasPassword: password !== '', connected: !!this.#client?.connected };
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#retry);
    this.#logUnrelayed();
    const client = this.#client;
    this.#client = null;
    if (client?.connected) {
      const goingOffline = client.publishAsync(this.#topic('health'), OFFLINE, RETAINED).then(() => client.endAsync());
      await Promise.race([goingOffline.catch(() => {}), sleep(SECOND, undefined, { ref: false })]);
    }
    client?.end(true);
    client?.stream.destroy();
  }

  #topic(name: string): string {
    return `${this.#settings.topic}/${name}`;
  }

  async #connect(): Promise<void> {
    const { host, port, tls, username, password } = this.#settings;
    let problem: Localized = { ja: '接続が切れました', en: 'the connection was lost' };
    const retry = (): void => {
      if (this.#isClosed) return;
      this.#client?.end(true);
      this.#client = null;
      this.#retry = setTimeout(() => void this.#connect(), RECONNECT_MS);
      this.outputLog.setProblem(problem);
    };
    try {
      const { default: mqtt } = await import('mqtt');
      if (this.#isClosed) return;
      this.#client = mqtt.connect({
        host,
        port,
        protocol: tls ? 'mqtts' : 'mqtt',
        ...(tls && this.#dependencies.tlsOptions()),
        ...(username && { username, password }),
        clientId: this.#clientId,
        keepalive: 10,
        connectTimeout: 5 * SECOND,
        reconnectPeriod: 0,
        will: { topic: this.#topic('health'), payload: Buffer.from(OFFLINE), ...RETAINED },
      });
      this.#client.on('error', (error) => {
        const isLogin = 'code' in error && LOGIN_REFUSED.includes(error.code);
        problem = isLogin ? { ja: 'ログインを拒否されました', en: 'the login was refused' } : safeReasonOf(error);
      });
      this.#client.once('close', retry);
      this.#client.once('connect', () => this.#catchUp());
    } catch (error) {
      problem = safeReasonOf(error);
      retry();
    }
  }

  #catchUp(): void {
    if (this.#isClosed) return;
    this.outputLog.setProblem(null);
    this.outputLog.write({ ja: '接続しました', en: 'connected' });
    this.#logUnrelayed();
    this.#dropStale();
    for (const [key, message] of this.#queue) this.#publish(key, message);
    this.#retained.clear();
    if (this.#state) this.observe(this.#state);
  }

  #enqueue(key: string, message: Message): void {
    this.#queue.delete(key);
    this.#queue.set(key, message);
    this.#dropStale();
    this.#publish(key, message);
  }

  #dropStale(): void {
    for (const [key, { at, label }] of this.#queue) {
      if (this.#queue.size <= MAX_QUEUED && Math.abs(this.#dependencies.now() - at) <= MAX_AGE_MS) continue;
      this.#queue.delete(key);
      this.outputLog.write({
        ja: `時間内に配信できませんでした（${label.ja}）`,
        en: `not published in time (${label.en})`,
      });
    }
  }

  #publish(key: string, message: Message): void {
    if (!this.#client?.connected) return;
    this.#client.publish(this.#topic(message.topic), message.json, { qos: 1 }, (error) => {
      if (error || this.#isClosed) return;
      if (this.#queue.get(key) === message) this.#queue.delete(key);
      const { topic, label } = message;
      this.outputLog.write({ ja: `${topic} に配信（${label.ja}）`, en: `published to ${topic} (${label.en})` });
    });
  }

  /** Never queued, retained or resent, because a desk must not get it later as live. False if not connected. */
  #publishRaw(payload: StationPayload): boolean {
    if (!this.#client?.connected) return false;
    this.#client.publish(this.#topic(RAW_TOPIC), JSON.stringify(payload), { qos: 0 }, () => {});
    return true;
  }

  #logUnrelayed(): void {
    const count = this.#unrelayed;
    if (count === 0) return;
    this.#unrelayed = 0;
    this.outputLog.write({
      ja: `未接続の間に配信できなかった受信メッセージ: ${count} 件`,
      en: `while not connected, raw messages not published: ${count}`,
    });
  }

  #retain(topic: string, drill: boolean, content: MqttContent): void {
    const json = JSON.stringify(content);
    if (!this.#client?.connected || this.#retained.get(topic) === json) return;
    this.#retained.set(topic, json);
    const payload = jsonOf(this.#dependencies.now(), drill, content);
    // A failure ends the connection, and the next one publishes everything again.
    this.#client.publish(this.#topic(topic), payload, RETAINED, () => {});
  }
}
