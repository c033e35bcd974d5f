import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../../shared/time.ts';
import type { ContactEvent } from './contact-event.ts';
import { Failure, type OutputLog, safeReasonOf } from './output-log.ts';

export const DELIVERY_LIMITS = {
  webhookMs: 5 * SECOND,
  retryPausesMs: [SECOND, 2 * SECOND, 4 * SECOND],
  programMs: 30 * SECOND,
  atOnce: 4,
  waiting: 16,
  /** A call that has been queued for longer is dropped as stale. */
  waitMs: 60 * SECOND,
};
export type DeliveryLimits = typeof DELIVERY_LIMITS;

type Send = (event: ContactEvent, signal: AbortSignal) => Promise<void>;

interface Call {
  event: ContactEvent;
  since: number;
  isWanted(): boolean;
  /** The call must not overtake earlier calls. */
  keepsOrder: boolean;
}

const BUSY = { ja: '処理が追いつかず、通知を 1 件破棄しました', en: 'cannot keep up, so a call was dropped' };

/** Runs one contact's webhook or program calls in the background, a few at a time. */
export class DeliveryQueue {
  readonly #send: Send;
  readonly #outputLog: OutputLog;
  readonly #limits: DeliveryLimits;
  readonly #closing = new AbortController();
  readonly #waiting: Call[] = [];
  #running = 0;

  constructor(send: Send, outputLog: OutputLog, limits: DeliveryLimits) {
    this.#send = send;
    this.#outputLog = outputLog;
    this.#limits = limits;
  }

  deliver(event: ContactEvent, isWanted: () => boolean): void {
    this.#waiting.push({ event, since: Date.now(), isWanted, keepsOrder: event.event === 'release' });
    if (this.#waiting.length > this.#limits.waiting) {
      this.#waiting.shift();
      this.#outputLog.setProblem(BUSY);
    }
    this.#next();
  }

  close(): void {
    this.#closing.abort();
  }

  #next(): void {
    while (this.#running < this.#limits.atOnce && !this.#closing.signal.aborted) {
      const index = this.#waiting.findIndex(({ keepsOrder }) => !keepsOrder || this.#running === 0);
      const [call] = index < 0 ? [] : this.#waiting.splice(index, 1);
      if (!call) return;
      this.#running++;
      void this.#make(call).finally(() => {
        this.#running--;
        this.#next();
      });
    }
  }

  async #make({ event, since, isWanted }: Call): Promise<void> {
    const { signal } = this.#closing;
    if (Date.now() - since > this.#limits.waitMs) return this.#outputLog.setProblem(BUSY);
    for (const pause of [0, ...this.#limits.retryPausesMs]) {
      try {
        // Even the first try yields to the event loop, so that starting a program does not delay the popup.
        await sleep(pause, undefined, { signal });
        if (!isWanted())
          return this.#outputLog.write({
            ja: '不要になった通知を取りやめました',
            en: 'withdrew a call that no longer holds',
          });
        await this.#send(event, signal);
        this.#outputLog.setProblem(null);
        return this.#outputLog.write({ ja: '通知しました', en: 'delivered' });
      } catch (error) {
        if (signal.aborted) return;
        this.#outputLog.setProblem(safeReasonOf(error));
        if (error instanceof Failure && error.isFinal) break;
      }
    }
    this.#outputLog.write({ ja: '通知できませんでした', en: 'not delivered' });
  }
}
