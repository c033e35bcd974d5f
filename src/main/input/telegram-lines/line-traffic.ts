import { type Localized, localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import type { TelegramLineView } from '../../../shared/telegram-api.ts';
import { InputError } from '../../base/errors.ts';
import type { SystemLogger } from '../../base/system-logger.ts';
import { PROSE_NAME, type SocketFrame, unpack } from '../../core/jma/socket/index.ts';
import type { Intake } from './deduplicator.ts';
import { PartAssembler } from './part-assembler.ts';

/** A flapping or noisy line must not flood the system log. The counters are not limited. */
const MAX_NOTES_PER_MINUTE = 20;
const BAD_IN_A_ROW = 3;
const MAX_REASON_LENGTH = 300;

type TrafficView = Omit<TelegramLineView, 'name' | 'role' | 'state' | 'problem'>;

/** Unpacks and counts the telegrams of one line, across its connections, and passes them to the intake. */
export class LineTraffic {
  readonly #line: string;
  readonly #intake: Intake;
  readonly #dependencies: { now(): number; note: SystemLogger };
  readonly #parts = new PartAssembler((reason) => this.refuse(reason));
  readonly #view: TrafficView = {
    lastTelegramAt: null,
    lastHealthCheckAt: null,
    lastTestAt: null,
    lastRefusal: null,
    lastRefusalJa: null,
    counts: { telegrams: 0, duplicates: 0, bad: 0, wrongChecksums: 0, connections: 0 },
  };
  #badInARow = 0;
  #seconds = 0;
  #notes = 0;

  constructor(line: string, intake: Intake, dependencies: { now(): number; note: SystemLogger }) {
    this.#line = line;
    this.#intake = intake;
    this.#dependencies = dependencies;
  }

  get isUnreadable(): boolean {
    return this.#badInARow >= BAD_IN_A_ROW;
  }

  readonly note: SystemLogger = (type, text) => {
    if (this.#notes++ < MAX_NOTES_PER_MINUTE) this.#dependencies.note(type, text);
  };

  /** Never throws. */
  take(frame: SocketFrame): void {
    try {
      this.#read(frame);
    } catch (error) {
      this.refuse(reasonOf(error));
    }
  }

  refuse(cause: Localized): void {
    const reason = localized((language) => cause[language].slice(0, MAX_REASON_LENGTH));
    this.#view.counts.bad++;
    this.#view.lastRefusal = reason.en;
    this.#view.lastRefusalJa = reason.ja;
    this.#badInARow++;
    this.note('fault', {
      ja: `電文回線 ${this.#line} の読めない電文を飛ばしました。（${reason.ja}）`,
      en: `A bad telegram on line ${this.#line} was skipped. (${reason.en})`,
    });
  }

  connected(): void {
    this.#view.counts.connections++;
  }

  healthChecked(): void {
    this.#view.lastHealthCheckAt = this.#dependencies.now();
  }

  tick(): void {
    this.#parts.tick();
    if (++this.#seconds % 60 === 0) this.#notes = 0;
  }

  view(): TrafficView {
    return { ...this.#view, counts: { ...this.#view.counts } };
  }

  #read(frame: SocketFrame): void {
    const { counts } = this.#view;
    const unpacked = unpack(frame);
    const { kind: format, heading, body } = unpacked;
    if (!unpacked.checksumMatches && counts.wrongChecksums++ === 0) {
      this.note('connection', {
        ja: `電文回線 ${this.#line} で BCH のチェックサムが合いません。電文はそのまま使います。`,
        en: `A BCH checksum on line ${this.#line} is wrong. Such telegrams are used all the same.`,
      });
    }
    if (format === 'prose') {
      if (heading.name === PROSE_NAME) return;
      throw new InputError({
        ja: `「${heading.name}」の内容がコード電文でも XML でもありません。`,
        en: `"${heading.name}" holds neither a code telegram nor XML.`,
      });
    }
    const text = format === 'code' ? this.#parts.add(body, unpacked.bch) : body;
    if (text === null) return;
    const { type, isDuplicate } = this.#intake.take({ text, format, line: this.#line }, unpacked);
    this.#badInARow = 0;
    counts.telegrams++;
    if (isDuplicate) counts.duplicates++;
    this.#view[type === 'test' ? 'lastTestAt' : 'lastTelegramAt'] = this.#dependencies.now();
  }
}
