import { type Localized, sameInBoth } from '../../../../shared/language.ts';
import { MINUTE, SECOND } from '../../../../shared/time.ts';
import { InputError } from '../../../base/errors.ts';
import { decode, type Report } from '../../../core/qzss/decode.ts';
import { DCR, fromHex, messageType } from '../../../core/qzss/message.ts';
import type { Recording } from '../../../input/log-files/reading/recording.ts';
import type { Scenario } from '../scenario.ts';
import { SLOT } from '../schedule.ts';
import { shifted } from '../shift-times.ts';

interface Stay {
  report: Report;
  from: number;
  until: number;
}

/** A regular report can wait this long for its turn on a busy day. */
const LONGEST_DCR_GAP = 30 * MINUTE;
/** Copies of a type 44 message within this time count as one transmission. */
const DCX_SENDING = 30 * SECOND;

const isDcr = ({ message }: Report): boolean => messageType(message) === DCR;

const scenarioOf = (name: Localized, originalStart: number, stays: readonly Stay[]): Scenario => ({
  name,
  originalStart,
  airings(start) {
    const by = start - originalStart;
    return stays.map(({ report, from, until }) => ({
      message: shifted(report, by, from + by),
      from: from + by,
      until: until + by,
      ...(isDcr(report) && { sends: 1 }),
    }));
  },
});

/** The reports of a log, each on air from its first reception to its last. */
export function logScenario(name: string, { moments }: Recording): Scenario {
  const stays: Stay[] = [];
  const latest = new Map<string, Stay>();
  for (const moment of moments) {
    if (!('report' in moment) || moment.report.kind === 'empty') continue;
    const { report, at } = moment;
    const known = latest.get(report.identity);
    if (known && at < (isDcr(report) ? known.until + LONGEST_DCR_GAP : known.from + DCX_SENDING)) {
      known.until = at + SLOT;
      continue;
    }
    const stay = { report, from: at, until: at + SLOT };
    latest.set(report.identity, stay);
    stays.push(stay);
  }
  if (!stays[0]) throw new InputError({ ja: '空のメッセージしかありません。', en: 'it holds only empty messages' });
  return scenarioOf(sameInBoth(name), stays[0].from, stays);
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
    const cause = message ? 'is not of type 43 or 44' : 'is not 63 hex digits with a correct CRC';
    throw new InputError(`Message ${index + 1} ${cause}.`);
  });
  const from = Math.floor(Math.min(now, ...reports.map(({ time }) => time ?? now)) / MINUTE) * MINUTE;
  const stays = reports.map((report) => ({ report, from, until: from + seconds * SECOND }));
  return scenarioOf({ ja: '作成したメッセージ', en: 'Composed messages' }, from, stays);
}
