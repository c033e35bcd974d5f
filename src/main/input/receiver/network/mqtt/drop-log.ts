import type { Localized } from '../../../../../shared/language.ts';
import { MAX_REMOTE_STATIONS } from '../../../../../shared/remote-stations-api.ts';
import { MINUTE } from '../../../../../shared/time.ts';
import { nameList } from './station-texts.ts';

const REASONS = {
  retained: { ja: 'ブローカーに保持されていた', en: 'retained by the broker' },
  stale: { ja: '遅れて届いた、または現在のものと確認できない', en: 'late, or not shown to be live' },
  unreadable: { ja: '読めない、または大きすぎる', en: 'unreadable or too large' },
  rate: { ja: '頻度が上限を超えた', en: 'over the rate limit' },
  crowd: { ja: '受信局の数が上限を超えた', en: 'over the limit on stations' },
} satisfies Record<string, Localized>;
export type DropReason = keyof typeof REASONS;

const NAMED = 10;

/** Counts dropped packets, and logs each reason at most once a minute so that a flood cannot fill the log. */
export class DropLog {
  readonly #write: (text: Localized) => void;
  readonly #pending = new Map<DropReason, { count: number; names: Set<string> }>();
  readonly #writtenAt = new Map<DropReason, number>();

  constructor(write: (text: Localized) => void) {
    this.#write = write;
  }

  add(reason: DropReason, name: string, count = 1): void {
    if (count === 0) return;
    const pending = this.#pending.get(reason) ?? { count: 0, names: new Set() };
    pending.count += count;
    if (pending.names.size < MAX_REMOTE_STATIONS) pending.names.add(name);
    this.#pending.set(reason, pending);
  }

  flush(steady: number, isLast = false): void {
    for (const [reason, { count, names }] of this.#pending) {
      if (!isLast && steady - (this.#writtenAt.get(reason) ?? -MINUTE) < MINUTE) continue;
      this.#pending.delete(reason);
      this.#writtenAt.set(reason, steady);
      const [why, from] = [REASONS[reason], nameList([...names], NAMED)];
      this.#write({
        ja: `メッセージ ${count} 件を破棄しました（${why.ja}）。受信局：${from.ja}`,
        en: `Dropped ${count} ${count === 1 ? 'message' : 'messages'} (${why.en}) from ${from.en}`,
      });
    }
  }
}
