import { NOISE_BYTES } from '../noise.ts';
import type { Connection } from './connection.ts';
import { VERSION_POLL } from './ublox/identify.ts';
import { FAST_BAUD } from './ublox/raise-baud.ts';

/** The Spresense's rate. It may send nothing for minutes and ignores polls, so a silent port stays at this rate. */
export const IDLE_BAUD = 115_200;
const UBLOX_BAUDS = [9600, 38_400];
const BAUDS = [...UBLOX_BAUDS, IDLE_BAUD, 57_600, 230_400, 460_800, 921_600, 19_200, 4800];

const ANSWER_MS = 400;
/** Receivers send once a second, so at the right rate a whole frame arrives within this time. */
const FRAME_MS = 1500;
/** Reports are four seconds apart. */
const SILENCE_MS = 5000;

export const isNoisy = (connection: Connection): boolean => connection.noise >= NOISE_BYTES;

/**
 * Finds the baud rate without closing the port. Only noise triggers a search, so a quiet receiver and a USB port
 * (which works at any rate) are not disturbed.
 *
 * With a `givenBaud` the only other rate tried is FAST_BAUD, at which an earlier set-up may have left the receiver.
 */
export class BaudSearch {
  readonly #connection: Connection;
  readonly #mayPoll: boolean;
  readonly #onTry: (baud: number) => void;
  readonly #givenBaud: number | null;
  #idleBaud: number;
  #tried = 0;

  constructor(connection: Connection, givenBaud: number | null, mayPoll: boolean, onTry: (baud: number) => void) {
    this.#givenBaud = givenBaud;
    this.#idleBaud = givenBaud ?? IDLE_BAUD;
    this.#connection = connection;
    this.#mayPoll = mayPoll;
    this.#onTry = onTry;
  }

  /**
   * Tries the `likely` rates and a u-blox's usual ones, once each. A u-blox with all output disabled is silent at every
   * rate, and some adapters pass on nothing at a wrong one.
   */
  async findSilentUblox(likely: number[] = []): Promise<void> {
    const connection = this.#connection;
    const usual = this.#givenBaud === null ? UBLOX_BAUDS : [this.#givenBaud, FAST_BAUD];
    for (const baud of new Set([...likely, ...usual])) {
      await this.#try(baud);
      await connection.until(
        () => connection.isBaudConfirmed || isNoisy(connection),
        this.#mayPoll ? ANSWER_MS : FRAME_MS,
      );
      if (isNoisy(connection)) await connection.until(() => connection.isBaudConfirmed, FRAME_MS);
      if (connection.isBaudConfirmed) return;
    }
    await connection.tryBaud(this.#idleBaud);
  }

  /**
   * Call when the port is noisy. Returns once a rate is confirmed, or the port is silent and back at its idle rate.
   * The `likely` rate is tried first. True if other rates had to be tried.
   */
  async searchAfterNoise(likely: number | null): Promise<boolean> {
    const connection = this.#connection;
    if (connection.isBaudConfirmed) {
      this.#idleBaud = this.#givenBaud ?? connection.baud;
      // One burst of noise, as from a knocked cable, is not a reason to leave a rate that has worked.
      connection.resetBaudCheck();
      if (await connection.until(() => connection.isBaudConfirmed, FRAME_MS)) return false;
      connection.resetBaudCheck();
      await connection.until(() => connection.isBaudConfirmed || isNoisy(connection));
    }
    if (await connection.until(() => connection.isBaudConfirmed, FRAME_MS)) return false;

    let first = likely === connection.baud ? null : likely;
    do {
      await this.#try(first ?? this.#nextBaud());
      first = null;
      await connection.until(() => connection.isBaudConfirmed || isNoisy(connection), SILENCE_MS);
    } while (isNoisy(connection) && !(await connection.until(() => connection.isBaudConfirmed, FRAME_MS)));
    await connection.tryBaud(this.#idleBaud);
    return true;
  }

  /** Continues from where the last search stopped, so that every rate is tried. */
  #nextBaud(): number {
    const bauds = this.#givenBaud === null ? BAUDS : [this.#givenBaud, FAST_BAUD];
    const baud = bauds[this.#tried++ % bauds.length] ?? IDLE_BAUD;
    return baud === this.#connection.baud ? this.#nextBaud() : baud;
  }

  async #try(baud: number): Promise<void> {
    await this.#connection.tryBaud(baud);
    if (this.#connection.isBaudConfirmed) return;
    this.#onTry(baud);
    if (this.#mayPoll) this.#connection.send(VERSION_POLL);
  }
}
