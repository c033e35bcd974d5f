import type { Localized } from '../../../shared/language.ts';
import { LocalizedError } from '../../../shared/localized-error.ts';
import { InputError } from '../../base/errors.ts';
import { DamagedHistory, type Database, damageIn, openDatabase } from '../store/database.ts';
import { type ReportRow, reportOf } from '../store/report-rows.ts';

/** SQLite checks its own structures, but not that a row's bits are still a report. */
function findBadReport(database: Database): Localized | null {
  try {
    for (const row of database.prepare<[], ReportRow>('SELECT * FROM reports').iterate()) reportOf(row);
    return null;
  } catch (error) {
    if (error instanceof InputError) return { ja: '解読できない通報があります', en: 'a report cannot be decoded' };
    throw error;
  }
}

/** Checks a whole history, which is slow. Null if it is sound. Throws if it is locked or in a newer format. */
export function findDamage(file: string): DamagedHistory | null {
  let database: Database | undefined;
  try {
    database = openDatabase(file);
    const isSound = database.pragma('integrity_check(1)', { simple: true }) === 'ok';
    const cause = isSound
      ? findBadReport(database)
      : { ja: '整合性の検査に通りません', en: 'its integrity check fails' };
    return cause === null ? null : new DamagedHistory(file, new LocalizedError(cause));
  } catch (error) {
    const damage = damageIn(file, error);
    if (damage) return damage;
    throw error;
  } finally {
    database?.close();
  }
}
