import { statfs } from 'node:fs/promises';
import type { Finding } from '../../../shared/health-api.ts';
import type { Localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import { SECOND, spanText } from '../../../shared/time.ts';
import { messageOf } from '../../base/errors.ts';

const MB = 1e6;
const GB = 1e9;
const NEARLY_FULL = 100 * MB;
/** On a slow link, a receiver's time arrives up to a second or two late. */
const CLOCK_TOLERANCE = 5 * SECOND;

const finder =
  (id: string, name: Localized) =>
  (state: Finding['state'], ja: string, en: string): Finding => ({ id, name, state, text: { ja, en } });

const disk = finder('disk', { ja: 'ディスクの空き', en: 'Disk space' });
const clock = finder('clock', { ja: '時計', en: 'Clock' });
const database = finder('database', { ja: 'データベース', en: 'Database' });

export function judgeDisk(freeBytes: number): Finding {
  const free = freeBytes < GB ? `${Math.floor(freeBytes / MB)} MB` : `${(freeBytes / GB).toFixed(1)} GB`;
  if (freeBytes >= GB) return disk('good', `${free} 空いています。`, `${free} is free.`);
  return disk(
    freeBytes < NEARLY_FULL ? 'bad' : 'doubt',
    `残り ${free} です。履歴を保存できなくなる前に空きを増やしてください。`,
    `Only ${free} is free. Make room before the history can no longer be saved.`,
  );
}

export const checkDisk = (folder: string): Promise<Finding> =>
  statfs(folder).then(
    ({ bavail, bsize }) => judgeDisk(bavail * bsize),
    (error) =>
      disk('doubt', `調べられません（${reasonOf(error).ja}）。`, `It cannot be measured (${messageOf(error)}).`),
  );

export const databaseFailure = (error: unknown): Finding =>
  database('bad', `検査できません（${reasonOf(error).ja}）。`, `It cannot be checked (${messageOf(error)}).`);

/** `computerAhead` is null without GNSS time. `disagreement` is the spread among the receivers' times. */
export function judgeClock(computerAhead: number | null, disagreement: number, isRolledOver = false): Finding {
  if (disagreement > CLOCK_TOLERANCE) {
    const { ja, en } = spanText(disagreement);
    return clock(
      'bad',
      `受信機どうしの時刻が ${ja}ずれています。1 台の時刻だけを使っています。画面の時計を確かめ、誤っている受信機を切断してください。`,
      `The receivers' times are ${en} apart, and only one is followed. Check the clock on screen, and disconnect the receiver that is wrong.`,
    );
  }
  if (computerAhead === null) {
    return clock('off', 'GNSS の時刻が届いていないため、照合できません。', 'No GNSS time is arriving to compare with.');
  }
  if (Math.abs(computerAhead) <= CLOCK_TOLERANCE && isRolledOver) {
    return clock(
      'doubt',
      '受信機の日付が 1024 週前にずれています（週番号のロールオーバー）。補正して使っています。',
      "The receiver's date is 1024 weeks behind (week rollover). It is corrected before use.",
    );
  }
  if (Math.abs(computerAhead) <= CLOCK_TOLERANCE) {
    return clock('good', 'PC の時計は GNSS の時刻と合っています。', "The computer's clock agrees with GNSS time.");
  }
  const { ja, en } = spanText(computerAhead);
  return clock(
    'doubt',
    `PC の時計が ${ja}${computerAhead > 0 ? '進んで' : '遅れて'}います。GNSS の時刻を使っていますが、PC の時計も合わせてください。`,
    `The computer's clock is ${en} ${computerAhead > 0 ? 'fast' : 'slow'}. GNSS time is in use, but set the computer's too.`,
  );
}
