import { expect, onTestFinished, test } from 'vitest';
import { BufferedHistory } from '../../src/main/history/store/buffered-history.ts';
import { RetentionSweep } from '../../src/main/history/store/retention.ts';
import { entryOf, queryTelegrams, telegramDetail } from '../../src/main/history/store/telegrams.ts';
import { scratchFolder } from '../support/scratch.ts';
import { forecast } from '../support/telegrams.ts';

test('telegrams are listed newest first, by event and by page, and go with the retention', () => {
  const log = new BufferedHistory(scratchFolder());
  onTestFinished(() => log.close());
  const outcome = { ja: '通知', en: 'Alarm' };
  const telegrams = [
    forecast(0, { eventId: 'a' }),
    forecast(0, { eventId: 'b', final: true, status: 'drill' }),
    { type: 'test', status: 'test' },
    { type: 'cancel', cancels: 'forecast', status: 'normal', eventId: 'a', serial: 1 },
  ];
  for (const [at, telegram] of telegrams.entries()) {
    log.recordTelegram(
      entryOf(telegram, { text: `text ${at}`, format: 'code', line: 'line' }, at, at ? null : outcome),
    );
  }
  log.flush();
  const { sql } = log.history;
  const query = (more) => queryTelegrams(sql, { eventId: null, tests: false, cursor: null, limit: 9, ...more });
  expect(query().rows).toMatchObject([{ stage: 'cancel' }, { stage: 'final', status: 'drill' }, { outcome }]);
  expect(query({ eventId: 'a' }).rows).toMatchObject([{ at: 3 }, { at: 0 }]);
  expect(query({ tests: true, cursor: query({ limit: 1 }).next }).rows).toMatchObject([
    { at: 2 },
    { at: 1 },
    { at: 0 },
  ]);
  expect(telegramDetail(sql, 1).text).toBe('text 0');
  log.sweep(new RetentionSweep(3), 4);
  expect(query({ tests: true }).rows).toMatchObject([{ at: 3 }]);
  expect(() => telegramDetail(sql, 1)).toThrow('no longer');
});
