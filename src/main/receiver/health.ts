import type { LinkStatus } from '../../shared/receiver.ts';
import type { ReceptionState, SourceView } from '../../shared/state.ts';
import { SECOND } from '../../shared/time.ts';
import type { Frame } from './frame.ts';

/** A disaster message comes every 4 s, so this allows for two lost ones. */
export const RECEPTION_TIMEOUT = 12 * SECOND;

/** Judges one source. Ages are measured on a steady clock, so that a jump of the date is no loss of signal. */
export class SourceHealth {
  #link: LinkStatus;
  #talkedAt = Number.NEGATIVE_INFINITY;
  readonly #satellites = new Map<number | null, number>();
  #messages = 0;
  #garbageBytes = 0;

  constructor(path: string) {
    this.#link = { state: 'opening', path };
  }

  setLink(link: LinkStatus): void {
    this.#link = link;
  }

  note(frame: Frame, steady: number): void {
    if (frame.type === 'garbage') {
      this.#garbageBytes += frame.bytes;
      return;
    }
    this.#talkedAt = steady;
    if (frame.type !== 'message') return;
    this.#messages++;
    this.#satellites.set(frame.prn, steady);
  }

  view(steady: number, now: number): SourceView {
    const connected = this.#link.state !== 'failed' && this.#link.state !== 'opening';
    const isFresh = (at: number): boolean => connected && steady - at < RECEPTION_TIMEOUT;
    const satellites = [...this.#satellites]
      .map(([prn, at]) => ({
        prn,
        lastHeardAt: Math.round((now - (steady - at)) / SECOND) * SECOND,
        current: isFresh(at),
      }))
      .sort((a, b) => (a.prn ?? 0) - (b.prn ?? 0));
    const talking: ReceptionState = isFresh(this.#talkedAt) ? 'no-l1s' : 'silent';
    const state = satellites.some(({ current }) => current) ? 'receiving' : connected ? talking : 'no-port';
    return { state, link: this.#link, satellites, messages: this.#messages, garbageBytes: this.#garbageBytes };
  }
}
