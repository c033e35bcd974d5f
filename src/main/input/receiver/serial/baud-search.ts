import { NOISE_BYTES } from '../noise.ts';
import type { Connection } from './connection.ts';
import { VERSION_POLL } from './ublox/identify.ts';

/** A Spresense's rate. It may print one sentence in minutes and answers nothing, so a silent line is listened to here. */
export const RESTING_BAUD = 115_200;
const UBLOX_BAUDS = [9600, 38_400];
const BAUDS = [...UBLOX_BAUDS, RESTING_BAUD, 57_600, 230_400, 460_800, 921_600, 19_200, 4800];

const ANSWER_MS = 400;
/** Receivers talk once a second, so at the right rate a whole frame follows within this. */
const FRAME_MS = 1500;
/** Reports are four seconds apart. */
const SILENCE_MS = 5000;

export const isNoisy = (connection: Connection): boolean => connection.noise >= NOISE_BYTES;

/**
 * Finds the baud rate without ever closing the port. It leaves a rate only when it hears noise there, so a USB port,
 * which works at any rate, and a quiet receiver are left in peace.
 */
export class BaudSearch {
  readonly #connection: Connection;
  readonly #mayPoll: boolean;
  readonly #onTry: (baud: number) => void;
  #restingBaud = RESTING_BAUD;
  #tried = 0;

  constructor(connection: Connection, mayPoll: boolean, onTry: (baud: number) => void) {
    this.#connection = connection;
    this.#mayPoll = mayPoll;
    this.#onTry = onTry;
  }

  /** A u-blox whose output is all switched off makes no noise at any rate, so it is asked at its usual ones. */
  async askSilentUblox(): Promise<void> {
    const connection = this.#connection;
    for (const baud of UBLOX_BAUDS) {
      await this.#try(baud);
      await connection.until(() => connection.isProven || isNoisy(connection), ANSWER_MS);
      if (isNoisy(connection)) await connection.until(() => connection.isProven, FRAME_MS);
      if (connection.isProven) return;
    }
    await connection.tryBaud(this.#restingBaud);
  }

  /**
   * Call it when the line is noisy. It returns when a rate is proven, or when the line has fallen silent and is back
   * at its resting rate. True if it had to leave the rate it began at.
   */
  async followNoise(): Promise<boolean> {
    const connection = this.#connection;
    if (connection.isProven) {
      this.#restingBaud = connection.baud;
      // One burst, as from a knocked cable, is no reason to leave a rate that has worked.
      connection.doubt();
      if (await connection.until(() => connection.isProven, FRAME_MS)) return false;
      connection.doubt();
      await connection.until(() => connection.isProven || isNoisy(connection));
    }
    if (await connection.until(() => connection.isProven, FRAME_MS)) return false;

    do {
      await this.#try(this.#nextBaud());
      await connection.until(() => connection.isProven || isNoisy(connection), SILENCE_MS);
    } while (isNoisy(connection) && !(await connection.until(() => connection.isProven, FRAME_MS)));
    await connection.tryBaud(this.#restingBaud);
    return true;
  }

  /** Goes on from where the last search stopped, so that every rate gets its turn. */
  #nextBaud(): number {
    const baud = BAUDS[this.#tried++ % BAUDS.length] ?? RESTING_BAUD;
    return baud === this.#connection.baud ? this.#nextBaud() : baud;
  }

  async #try(baud: number): Promise<void> {
    await this.#connection.tryBaud(baud);
    if (this.#connection.isProven) return;
    this.#onTry(baud);
    if (this.#mayPoll) this.#connection.send(VERSION_POLL);
  }
}
