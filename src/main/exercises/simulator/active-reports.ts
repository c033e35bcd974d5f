import { alertKey } from '../../core/alerts/alert-id.ts';
import { alertIdOf } from '../../core/alerts/reports/received-report.ts';
import { DCR_HEADER, INFORMATION_TYPE } from '../../core/qzss/dcr/category.ts';
import { reportTimeOf } from '../../core/qzss/dcr/dates.ts';
import { ALERT_TYPE, CAMF } from '../../core/qzss/dcx/camf.ts';
import { areasOf, decode, explain, type Report } from '../../core/qzss/decode.ts';
import { DCR, type Message, messageType } from '../../core/qzss/message.ts';
import type { Transmission } from './schedule.ts';

/** Bounds memory in a run that repeats for days. The oldest entries are dropped. */
const LIMIT = 1000;

interface Entry {
  report: Report;
  story: string;
  until: number;
}

/** Tracks the reports that a run has sent and not yet ended, so that they can be cancelled. */
export class OnAir {
  readonly #entries = new Map<string, Entry>();

  note({ at, until, message }: Transmission): void {
    const report = decode(message, at);
    if (!report || report.kind === 'empty') return;
    const story = alertKey(alertIdOf(report));
    if (messageType(message) === DCR) {
      if (DCR_HEADER.informationType.read(message, 0) === INFORMATION_TYPE.cancellation) return;
      this.#entries.set(report.identity, { report, story, until: Math.max(until, at) });
    } else {
      // Type 44 is sent twice and stays in force until a later message for its areas replaces or ends it.
      const areas = areasOf(report);
      for (const [identity, entry] of this.#entries) {
        const isCovered = entry.story === story && areasOf(entry.report).every((area) => areas.includes(area));
        if (isCovered) this.#entries.delete(identity);
      }
      const { cancels, statements } = explain(report);
      if (cancels || statements.every(({ grade }) => grade.lifted)) return;
      this.#entries.set(report.identity, { report, story, until: Number.POSITIVE_INFINITY });
    }
    const [oldest] = this.#entries.keys();
    if (oldest !== undefined && this.#entries.size > LIMIT) this.#entries.delete(oldest);
  }

  /** `withheld` counts type 44 tests, which cannot be cancelled because their All Clear would be a real one. */
  cancellations(now: number): { messages: Message[]; withheld: number } {
    const active = [...this.#entries.values()].filter(({ until }) => until >= now);
    const messages = active.flatMap(({ report }) => cancellationOf(report, now) ?? []);
    return { messages, withheld: active.length - messages.length };
  }
}

function cancellationOf({ message: original, drill }: Report, now: number): Message | null {
  const message = Uint8Array.from(original);
  if (messageType(message) === DCR) {
    DCR_HEADER.informationType.write(message, 0, INFORMATION_TYPE.cancellation, 'It');
    DCR_HEADER.reportTime.write(message, 0, reportTimeOf(now), 'At');
  } else if (drill) return null;
  else CAMF.alertType.write(message, 0, ALERT_TYPE.allClear, 'A1');
  return message;
}
