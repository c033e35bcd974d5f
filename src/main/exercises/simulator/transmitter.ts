import { MINUTE } from '../../../shared/time.ts';
import { readBits, writeBits } from '../../core/qzss/bits.ts';
import { CAMF } from '../../core/qzss/dcx/camf.ts';
import { PRN_BEFORE_FIRST } from '../../core/qzss/dcx/empty.ts';
import { framed } from '../../core/qzss/encode.ts';
import { DCX, type Message, messageType } from '../../core/qzss/message.ts';
import { asDrill } from './drill-flag.ts';
import { SLOT } from './schedule.ts';
import { EMPTY } from './timeline.ts';

/** What a receiver gets from one satellite. */
export interface Signal {
  prn: number | null;
  message: Message;
}

export interface TransmitterOptions {
  /** Null is an unidentified satellite. */
  satellites: readonly (number | null)[];
  loss?: number;
  corruption?: number;
  seed?: number;
}

/** Excludes Rc, It and A1, so that a device that ignores the CRC never mistakes a corrupted drill for a real alert. */
const DAMAGEABLE = { offset: 53, width: 161 };
const SD = { offset: 14, width: 10 };

/** Mulberry32: a repeatable sequence in [0, 1). */
function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** The final stage for every message: applies the drill flag, SD and framing, then loss and corruption. */
export class Transmitter {
  readonly #options: TransmitterOptions;
  readonly #flagsAsDrill: boolean;
  readonly #random: () => number;
  #turn = 0;
  readonly counts = { sent: 0, lost: 0, corrupted: 0, withheld: 0 };

  constructor(options: TransmitterOptions, { flagsAsDrill }: { flagsAsDrill: boolean }) {
    this.#options = { ...options, satellites: [...new Set(options.satellites)] };
    this.#flagsAsDrill = flagsAsDrill;
    this.#random = seededRandom(options.seed ?? 1);
  }

  /** Sends one slot. */
  send(content: Message): Signal[] {
    const { satellites, loss = 0, corruption = 0 } = this.#options;
    const allowed = this.#flagsAsDrill ? asDrill(content) : content;
    if (!allowed) this.counts.withheld++;
    const message = framed(this.#withDesignation(allowed ?? EMPTY), { turn: this.#turn, reserved: this.#turn % 64 });
    this.#turn++;
    return satellites.flatMap((prn) => {
      const isLost = this.#random() < loss;
      this.counts[isLost ? 'lost' : 'sent']++;
      return isLost ? [] : { prn, message: this.#random() < corruption ? this.#damaged(message) : message };
    });
  }

  /** Once a minute SD says which satellites transmit, and otherwise that none serves another country (DCX, 5.6). */
  #withDesignation(content: Message): Message {
    if (messageType(content) !== DCX) return content;
    const message = Uint8Array.from(content);
    writeBits(message, SD.offset, SD.width, 0);
    if (this.#turn % (MINUTE / SLOT) === 0) {
      const satellites = this.#options.satellites.flatMap((prn) => (prn === null ? [] : prn - PRN_BEFORE_FIRST));
      CAMF.designation.write(message, 0, { isStatus: 1, satellites }, 'SD');
    }
    return message;
  }

  /** Flips one bit, which the CRC always detects. */
  #damaged(message: Message): Message {
    const damaged = Uint8Array.from(message);
    const bit = DAMAGEABLE.offset + Math.floor(this.#random() * DAMAGEABLE.width);
    writeBits(damaged, bit, 1, 1 - readBits(damaged, bit, 1));
    this.counts.corrupted++;
    return damaged;
  }
}
