import { isAbsolute } from 'node:path';
import type { z } from 'zod';
import type { Finding } from '../../shared/health-api.ts';
import type {
  BrokerDraft,
  CertificateView,
  ContactDraft,
  ContactSettings,
  OUTPUT_REQUESTS,
  OutputReplies,
  OutputsView,
} from '../../shared/outputs-api.ts';
import type { Fault, MonitorState } from '../../shared/state.ts';
import { describeCertificate, readCertificates, type TlsOptions, trusting } from '../base/certificates.ts';
import { logError } from '../base/error-log.ts';
import { InputError } from '../base/errors.ts';
import type { Caller } from '../base/request-handlers.ts';
import type { LiveAnnouncement } from '../core/alerts/announcer.ts';
import type { Frame } from '../input/formats/frame.ts';
import { Contact } from './contact.ts';
import { DELIVERY_LIMITS, type DeliveryLimits } from './delivery-queue.ts';
import { MqttPublisher } from './mqtt-publisher.ts';
import type { ConnectionDependencies, OutputDependencies, OutputLog } from './output-log.ts';
import { OutputsFile } from './outputs-file.ts';
import { commandFor } from './program-command.ts';
import { deviceOf, type OpenPort, openSerialPort, SerialLines } from './serial-lines.ts';

type RequestOf<M extends keyof OutputReplies> = z.infer<(typeof OUTPUT_REQUESTS)[M]>;

const SAVED = { ja: '設定を保存しました', en: 'settings saved' };
const REMOVED = { ja: '削除しました', en: 'removed' };

function guardPrograms(caller: Caller, ...contacts: (ContactDraft | null | undefined)[]): void {
  if (caller.local || !contacts.some((contact) => contact?.target.type === 'program')) return;
  throw new InputError({
    ja: 'プログラムの設定、変更、テストは、モニターが動いている PC でのみ行えます。',
    en: "A program can be set up, changed or tested only on the monitor's own machine.",
  });
}

const authoritiesOf = (certificates: string[]) => ({
  tlsOptions: trusting(certificates),
  views: certificates.map(describeCertificate),
});

/** The contacts and the MQTT broker. Nothing here waits on an output, and one that fails holds up no other. */
export class Outputs {
  readonly #dependencies: ConnectionDependencies & { dataDir: string };
  readonly #limits: DeliveryLimits;
  readonly #file: OutputsFile;
  readonly #lines: SerialLines;
  readonly #contacts: (Contact | null)[];
  #broker: MqttPublisher | null;
  #authorities: { tlsOptions: TlsOptions; views: CertificateView[] };
  #brokerClosing: Promise<void> | undefined;
  #state: MonitorState | null = null;
  #change: NodeJS.Immediate | null = null;
  #isClosed = false;

  constructor(dependencies: OutputDependencies & { dataDir: string; limits?: DeliveryLimits; openPort?: OpenPort }) {
    const { dataDir, note, limits = DELIVERY_LIMITS, openPort = openSerialPort } = dependencies;
    // Deferred, so that a change made while the state is being published does not cause a nested publish.
    const onChange = (): void => {
      this.#change ??= setImmediate(() => {
        this.#change = null;
        if (!this.#isClosed) dependencies.onChange();
      });
    };
    this.#dependencies = {
      dataDir,
      note,
      onChange,
      now: () => dependencies.now(),
      tlsOptions: () => this.#authorities.tlsOptions,
    };
    this.#limits = limits;
    this.#file = new OutputsFile(dataDir);
    this.#lines = new SerialLines(openPort);
    const { contacts, broker, certificates } = this.#file.values;
    this.#authorities = authoritiesOf(certificates);
    this.#contacts = contacts.map((settings, slot) => this.#contactOf(slot, settings));
    this.#broker = broker && new MqttPublisher(broker, this.#dependencies);
  }

  readonly handlers = {
    readContact: ({ slot }: RequestOf<'readContact'>, caller: Caller): OutputReplies['readContact'] => {
      const saved = this.#contacts[slot]?.settings ?? null;
      guardPrograms(caller, saved);
      const contact = saved?.target.type === 'webhook' ? { ...saved, target: { ...saved.target, url: null } } : saved;
      return { contact, local: caller.local };
    },
    saveContact: ({ slot, contact }: RequestOf<'saveContact'>, caller: Caller): void => {
      const before = this.#contacts[slot];
      guardPrograms(caller, before?.settings, contact);
      const settings = contact && { ...contact, target: this.#targetOf(slot, contact) };
      this.#file.setContact(slot, settings);
      before?.close();
      const after = this.#contactOf(slot, settings);
      this.#contacts[slot] = after;
      if (this.#state) after?.observe(this.#state);
      (after ?? before)?.outputLog.write(after ? SAVED : REMOVED);
    },
    testContact: ({ slot }: RequestOf<'testContact'>, caller: Caller): void => {
      const contact = this.#contacts[slot];
      guardPrograms(caller, contact?.settings);
      if (!contact?.settings.enabled)
        throw new InputError({ ja: `接点 ${slot + 1} は使われていません。`, en: `Contact ${slot + 1} is not in use.` });
      contact.test();
    },
    saveBroker: ({ broker }: RequestOf<'saveBroker'>): void => {
      const settings = broker && { ...broker, password: this.#passwordOf(broker) };
      this.#file.setBroker(settings);
      const before = this.#broker;
      if (before) this.#brokerClosing = before.close();
      this.#broker = settings && new MqttPublisher(settings, this.#dependencies, this.#brokerClosing);
      if (this.#state) this.#broker?.observe(this.#state);
      (this.#broker ?? before)?.outputLog.write(settings ? SAVED : REMOVED);
    },
    saveCertificates: ({ base64 }: RequestOf<'saveCertificates'>): void => {
      const certificates = base64 === null ? [] : readCertificates(Buffer.from(base64, 'base64'));
      this.#file.setCertificates(certificates);
      this.#authorities = authoritiesOf(certificates);
      const { length } = certificates;
      this.#dependencies.note('output', {
        ja: `独自の認証局の証明書: ${length} 件`,
        en: `Certificates of private authorities: ${length}`,
      });
      this.#dependencies.onChange();
    },
    testBroker: (): void => {
      if (!this.#broker)
        throw new InputError({ ja: 'MQTT ブローカーが設定されていません。', en: 'No MQTT broker is set up.' });
      this.#broker.test();
    },
  };

  announce(announcement: LiveAnnouncement): void {
    if (announcement.alert.origin === 'live') this.#forEachOutput((output) => output.hear(announcement));
  }

  /** Takes the frames of this monitor's own receivers. A failure here must not keep them from the alert engine. */
  relay(frames: readonly Frame[]): void {
    try {
      this.#broker?.relay(frames);
    } catch (error) {
      logError(error);
    }
  }

  /** Alerts in the first state count as restored: they fire no output unless they are announced as new. */
  observe(state: MonitorState): void {
    this.#state = state;
    this.#lines.setReceiverPaths(
      state.settings.sources.flatMap((source) => (source.type === 'serial' ? source.path : [])),
    );
    this.#forEachOutput((output) => output.observe(state));
  }

  get tlsOptions(): TlsOptions {
    return this.#authorities.tlsOptions;
  }

  get faults(): Fault[] {
    return [...this.#file.faults, ...this.#outputLogs().flatMap(({ fault }) => fault ?? [])];
  }

  findings(): Finding[] {
    const all = { id: 'outputs', name: { ja: '外部出力', en: 'Outputs' } };
    const found = this.#outputLogs().map(({ id, name, status: { problem } }): Finding => {
      if (problem) return { id, name, state: 'bad', text: problem };
      return { id, name, state: 'good', text: { ja: '異常は検出されていません。', en: 'No failure has been seen.' } };
    });
    if (this.#file.fault) found.push({ ...all, state: 'bad', text: this.#file.fault.text });
    return found.length > 0
      ? found
      : [{ ...all, state: 'off', text: { ja: '使用していません。', en: 'None is in use.' } }];
  }

  view(): OutputsView {
    return {
      contacts: this.#contacts.map((contact) => contact?.view() ?? null),
      broker: this.#broker?.view() ?? null,
      certificates: this.#authorities.views,
    };
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    for (const contact of this.#contacts) contact?.close();
    await Promise.all([this.#lines.close(), this.#broker?.close(), this.#brokerClosing]);
  }

  #outputLogs(): OutputLog[] {
    const inUse = this.#contacts.filter((contact) => contact?.settings.enabled);
    return [...inUse, this.#broker].flatMap((output) => output?.outputLog ?? []);
  }

  #forEachOutput(action: (output: Contact | MqttPublisher) => void): void {
    if (this.#isClosed) return;
    for (const output of [...this.#contacts, this.#broker]) {
      try {
        if (output) action(output);
      } catch (error) {
        logError(error);
      }
    }
  }

  #contactOf(slot: number, settings: ContactSettings | null): Contact | null {
    return settings && new Contact(slot, settings, this.#lines, this.#limits, this.#dependencies);
  }

  #targetOf(slot: number, { target }: ContactDraft): ContactSettings['target'] {
    const { contacts } = this.#file.values;
    if (target.type === 'webhook') {
      const saved = contacts[slot]?.target;
      if (target.url !== null) return { ...target, url: target.url };
      if (saved?.type !== 'webhook')
        throw new InputError({ ja: 'Webhook のアドレスを入力してください。', en: 'The webhook needs an address.' });
      return { ...target, url: saved.url };
    }
    if (target.type === 'program') {
      if (!isAbsolute(target.file))
        throw new InputError({
          ja: 'プログラムはフルパスで指定してください。',
          en: 'Give the full path of the program.',
        });
      // Throws now, and not at the first alert.
      commandFor(target, process.platform, process.env);
      return target;
    }
    if (this.#lines.isReceiver(target.path))
      throw new InputError({
        ja: `${target.path} は受信機のポートです。`,
        en: `${target.path} is the receiver's port.`,
      });
    // If two contacts shared a line, a drill contact could drive the relay for real alerts.
    const conflict = contacts.findIndex((other, index) => {
      if (index === slot || other?.target.type !== 'serial') return false;
      return other.target.line === target.line && deviceOf(other.target.path) === deviceOf(target.path);
    });
    if (conflict >= 0)
      throw new InputError({
        ja: `${target.path} のその信号線は接点 ${conflict + 1} が使っています。`,
        en: `Contact ${conflict + 1} already uses that line of ${target.path}.`,
      });
    return target;
  }

  /** A saved password is reused only for the same broker, or any client could redirect it to its own server. */
  #passwordOf(draft: BrokerDraft): string {
    const saved = this.#file.values.broker;
    if (draft.password !== null || !saved?.password) return draft.password ?? '';
    if (saved.host === draft.host && saved.port === draft.port && saved.tls === draft.tls) return saved.password;
    throw new InputError({
      ja: 'ホスト、ポート、TLS を変えるときは、パスワードを入力し直してください。',
      en: 'Enter the password again when you change the host, the port or TLS.',
    });
  }
}
