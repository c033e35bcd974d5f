import { existsSync, realpathSync } from 'node:fs';
import { type Localized, localized } from '../../shared/language.ts';
import { reasonOf } from '../../shared/localized-error.ts';
import { SECOND } from '../../shared/time.ts';
import type { OutputLog } from './output-log.ts';

interface Port {
  set(lines: { dtr: boolean; rts: boolean }): Promise<void>;
  close(): Promise<void>;
}
export type OpenPort = (path: string) => Promise<Port>;

export interface Wire {
  path: string;
  line: 'dtr' | 'rts';
  isOn(): boolean;
  outputLog: OutputLog;
}

const CHECK_MS = 2 * SECOND;
/** A port that fails after this many checks has been unplugged, or had a passing fault, and is worth opening again. */
const PROVEN_CHECKS = 30;

export const openSerialPort: OpenPort = async (path) => {
  const { SerialPort } = await import('serialport');
  return SerialPort.binding.open({ path, baudRate: 9600 });
};

/** The canonical name of a port, which can have several paths. */
export function deviceOf(path: string): string {
  if (process.platform === 'win32') return path.toUpperCase();
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

interface Device {
  port: Port | null;
  work: Promise<void>;
  isQueued: boolean;
  /** How often the lines have been set since the port was opened. */
  successes: number;
  /** It was opened again after a failure, without having been away in between. */
  isSecondTry: boolean;
  /** Why it is no longer opened, and whether it had a device file then, by which a replugging shows. */
  givenUp: { problem: Localized; hadFile: boolean } | null;
}

const FRESH = { successes: 0, isSecondTry: false, givenUp: null };

const cannotDrive = (name: string, error: unknown): Localized => {
  const cause = localized((language) => reasonOf(error)[language].replace(/^Error:? /, ''));
  return { ja: `${name} を制御できません（${cause.ja}）`, en: `${name} cannot be driven (${cause.en})` };
};

const notRetried = ({ ja, en }: Localized): Localized => ({
  ja: `${ja}。ポートを開くたびにリレーが作動するため、再試行しません。別のアダプターを使うか、接点を保存し直してください`,
  en: `${en}. Each opening would pulse the relay, so it is not tried again: use another adapter, or save the contact again`,
});

/** Drives DTR and RTS. A port stays open, because opening one raises both lines until they are set. */
export class SerialLines {
  readonly #open: OpenPort;
  readonly #wires = new Set<Wire>();
  readonly #devices = new Map<string, Device>();
  /** Setting the lines periodically detects an unplugged port, and restores one that is plugged back in. */
  readonly #timer = setInterval(() => this.apply(), CHECK_MS).unref();
  /** Null until known. No port is opened before then, so that a contact cannot lock the receiver's port. */
  #receiverPaths: string[] | null = null;

  constructor(open: OpenPort) {
    this.#open = open;
  }

  setReceiverPaths(receiverPaths: string[]): void {
    if (receiverPaths.join() === this.#receiverPaths?.join()) return;
    this.#receiverPaths = receiverPaths;
    this.apply();
  }

  isReceiver(path: string): boolean {
    return this.#receiverPaths?.map(deviceOf).includes(deviceOf(path)) ?? false;
  }

  attach(wire: Wire): () => void {
    this.#wires.add(wire);
    const device = this.#devices.get(deviceOf(wire.path));
    if (device?.givenUp) Object.assign(device, FRESH);
    this.apply();
    return () => {
      this.#wires.delete(wire);
      this.apply();
    };
  }

  apply(): void {
    if (!this.#receiverPaths) return;
    for (const { path } of this.#wires) {
      const name = deviceOf(path);
      if (!this.#devices.has(name))
        this.#devices.set(name, { port: null, work: Promise.resolve(), isQueued: false, ...FRESH });
    }
    for (const [name, device] of this.#devices) {
      if (device.isQueued) continue;
      device.isQueued = true;
      device.work = device.work.then(() => {
        device.isQueued = false;
        return this.#drive(name, device);
      });
    }
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#wires.clear();
    this.apply();
    await Promise.all([...this.#devices.values()].map(({ work }) => work));
  }

  async #drive(name: string, device: Device): Promise<void> {
    const wires = [...this.#wires].filter(({ path }) => deviceOf(path) === name);
    const isUsed = wires.length > 0 && !this.isReceiver(name);
    const isOn = (line: Wire['line']) => isUsed && wires.some((wire) => wire.line === line && wire.isOn());
    if (device.givenUp?.hadFile && !existsSync(name)) Object.assign(device, FRESH);
    const failure =
      device.givenUp?.problem ?? (await this.#set(name, device, isUsed, { dtr: isOn('dtr'), rts: isOn('rts') }));
    const problem = failure ?? (isUsed ? null : { ja: '受信機と同じポートです', en: "its port is the receiver's" });
    if (problem) {
      // Closing an unplugged port fails, but still frees it.
      await device.port?.close().catch(() => {});
      device.port = null;
    }
    for (const wire of wires) if (this.#wires.has(wire)) wire.outputLog.setProblem(problem);
  }

  /** Returns what went wrong, if anything. */
  async #set(
    name: string,
    device: Device,
    mayOpen: boolean,
    lines: Parameters<Port['set']>[0],
  ): Promise<Localized | null> {
    try {
      if (mayOpen && !device.port) [device.port, device.successes] = [await this.#open(name), 0];
    } catch (error) {
      device.isSecondTry = false;
      return cannotDrive(name, error);
    }
    try {
      await device.port?.set(lines);
      device.successes++;
      return null;
    } catch (error) {
      const problem = cannotDrive(name, error);
      const isHopeless = device.successes === 0 || (device.isSecondTry && device.successes < PROVEN_CHECKS);
      device.isSecondTry = true;
      if (isHopeless) device.givenUp = { problem: notRetried(problem), hadFile: existsSync(name) };
      return device.givenUp?.problem ?? problem;
    }
  }
}
