import { createHash } from 'node:crypto';
import type { RawTelegram } from '../../../shared/telegram-api.ts';
import { MINUTE } from '../../../shared/time.ts';
import type { Unpacked } from '../../core/jma/socket/index.ts';
import { parseCode, parseXml, type Telegram } from '../../core/jma/telegram/index.ts';

export const MAX_REMEMBERED = 4096;
const DUPLICATE_WINDOW = 10 * MINUTE;

export interface IntakeDependencies {
  now(): number;
  onTelegram(telegram: Telegram, raw: RawTelegram): void;
}

/** Parses the telegrams of all lines and passes them on, dropping recent duplicates. */
export class Intake {
  readonly #dependencies: IntakeDependencies;
  readonly #seen = new Map<string, { at: number; type: Telegram['type'] }>();

  constructor(dependencies: IntakeDependencies) {
    this.#dependencies = dependencies;
  }

  /** Throws for a telegram that cannot be read. */
  take(raw: RawTelegram, { bch, heading }: Unpacked): { type: Telegram['type']; isDuplicate: boolean } {
    const at = this.#dependencies.now();
    const marked = bch.test ? 'test' : bch.drill ? 'drill' : 'normal';
    // The key omits the BCH sequence number, which differs between lines. It includes the test or drill flag, so
    // that a test copy cannot suppress the real telegram.
    const key = createHash('sha256').update(`${marked} ${heading.name} ${raw.text}`).digest('base64');
    const seen = this.#seen.get(key);
    if (seen && Math.abs(at - seen.at) < DUPLICATE_WINDOW) return { type: seen.type, isDuplicate: true };

    const telegram = raw.format === 'code' ? parseCode(raw.text) : parseXml(raw.text);
    this.#dependencies.onTelegram(telegram.status === 'normal' ? { ...telegram, status: marked } : telegram, raw);
    this.#seen.delete(key);
    this.#seen.set(key, { at, type: telegram.type });
    const [oldest] = this.#seen.keys();
    if (oldest && this.#seen.size > MAX_REMEMBERED) this.#seen.delete(oldest);
    return { type: telegram.type, isDuplicate: false };
  }
}
