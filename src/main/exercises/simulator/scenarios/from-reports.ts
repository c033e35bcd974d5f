import { type Localized, sameInBoth } from '../../../../shared/language.ts';
import { MINUTE, SECOND } from '../../../../shared/time.ts';
import { InputError } from '../../../base/errors.ts';
import { decode, type Report } from '../../../core/qzss/decode.ts';
import { DCR, fromHex, messageType } from '../../../core/qzss/message.ts';
import type { Recording } from '../../../input/log-files/dating/replay-timeline.ts';
import type { Scenario } from '../scenario.ts';
import { SLOT } from '../schedule.ts';
import { shifted } from '../shift-times.ts';

interface AirPeriod {
  report: Report;
  from: number;
  until: number;
}

/** A regular report can wait this long for its turn on a busy day. */
const MAX_DCR_GAP = 30 * MINUTE;
/** Copies of a type 44 message within this time count as one transmission. */
const DCX_COPY_WINDOW = 30 * SECOND;

const isDcr = ({ message }: Report): boolean => messageType(message) === DCR;

const scenarioOf = (name: Localized, originalStart: number, periods: readonly AirPeriod[]): Scenario => ({
  name,
  originalStart,
  airings(start) {
    const shift = start - originalStart;
    return periods.map(({ report, from, until }) => ({
      message: shifted(report, shift, from + shift),
      from: from + shift,
      until: until + shift,
      ...(isDcr(report) && { sends: 1 }),
    }));
  },
});

/** The reports of a log, each on air from its first reception to its last. */
export function logScenario(name: string, { moments }: Recording): Scenario {
  const periods: AirPeriod[] = [];
  const latest = new Map<string, AirPeriod>();
  for (const moment of moments) {
    if (!('report' in moment) || moment.report.kind === 'empty') continue;
    const { report, at } = moment;
    const known = latest.get(report.identity);
    if (known && at < (isDcr(report) ? known.until + MAX_DCR_GAP : known.from + DCX_COPY_WINDOW)) {
      known.until = at + SLOT;
      continue;
    }
    const period = { report, from: at, until: at + SLOT };
    latest.set(report.identity, period);
    periods.push(period);
  }
  if (!periods[0]) throw new InputError({ ja: '空のメッセージしかありません。', en: 'it holds only empty messages' });
  return scenarioOf(sameInBoth(name), periods[0].from, periods);
}

/**
 * Composed messages, on air together. The original start is the oldest message's time, or now if that is earlier, so
 * that future times stay in the future.
 */
export function composedScenario(hex: readonly string[], seconds: number, now: number): Scenario {
  const reports = hex.map((digits, index) => {
    const message = fromHex(digits.trim());
    const report = message && decode(message, now);
    if (report) return report;
    const cause = message
      ? { ja: 'タイプ 43・44 ではありません', en: 'is not of type 43 or 44' }
      : { ja: 'CRC の正しい 16 進数 63 桁ではありません', en: 'is not 63 hex digits with a correct CRC' };
    throw new InputError({
      ja: `${index + 1} 番目のメッセージは、${cause.ja}。`,
      en: `Message ${index + 1} ${cause.en}.`,
    });
  });
  const from = Math.floor(Math.min(now, ...reports.map(({ time }) => time ?? now)) / MINUTE) * MINUTE;
  const periods = reports.map((report) => ({ report, from, until: from + seconds * SECOND }));
  return scenarioOf({ ja: '作成したメッセージ', en: 'Composed messages' }, from, periods);
}
