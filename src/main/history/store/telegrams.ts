import type { Page } from '../../../shared/history-api.ts';
import type { Localized } from '../../../shared/language.ts';
import type { RawTelegram, TelegramQuery, TelegramReplies, TelegramRow } from '../../../shared/telegram-api.ts';
import { InputError } from '../../base/errors.ts';
import type { Telegram } from '../../core/jma/telegram/telegram.ts';
import type { Sql } from './database.ts';
import { idOfCursor, pageOf } from './paging.ts';

export type NewTelegram = Omit<TelegramRow, 'id'> & { text: string };
type Stored = Omit<TelegramRow, 'outcome'> & { ja: string | null; en: string | null };

const COLUMNS =
  'id, at, kind, status, event_id AS eventId, serial, stage, format, line, outcome_ja AS ja, outcome_en AS en';

export function entryOf(telegram: Telegram, raw: RawTelegram, at: number, outcome: Localized | null): NewTelegram {
  const common = { ...raw, at: Math.round(at), status: telegram.status, outcome };
  if (telegram.type === 'test') return { ...common, kind: 'test', eventId: null, serial: null, stage: 'ordinary' };
  const event = { ...common, eventId: telegram.eventId, serial: telegram.serial || null };
  if (telegram.type === 'cancel') return { ...event, kind: telegram.cancels, stage: 'cancel' };
  return { ...event, kind: telegram.type, stage: telegram.final ? 'final' : 'ordinary' };
}

export function addTelegram(sql: Sql, { outcome, ...entry }: NewTelegram): void {
  sql.run(
    'INSERT INTO telegrams VALUES (NULL, :at, :kind, :status, :eventId, :serial, :stage, :format, :line, :ja, :en, :text)',
    { ...entry, ja: outcome?.ja ?? null, en: outcome?.en ?? null },
  );
}

const rowOf = ({ ja, en, ...row }: Stored): TelegramRow => ({
  ...row,
  outcome: ja === null || en === null ? null : { ja, en },
});

export function queryTelegrams(sql: Sql, { eventId, tests, cursor, limit }: TelegramQuery): Page<TelegramRow> {
  const condition = eventId !== null ? 'AND event_id = :eventId' : tests ? '' : "AND kind != 'test'";
  const rows = sql.all<Stored>(
    `SELECT ${COLUMNS} FROM telegrams WHERE id < :before ${condition} ORDER BY id DESC LIMIT :limit`,
    { eventId, before: idOfCursor(cursor), limit: limit + 1 },
  );
  return pageOf(rows.map(rowOf), limit);
}

export function telegramDetail(sql: Sql, id: number): TelegramReplies['getTelegram'] {
  const stored = sql.get<Stored & { text: string }>(`SELECT ${COLUMNS}, text FROM telegrams WHERE id = ?`, id);
  if (!stored)
    throw new InputError({ ja: 'この電文はもう履歴にありません。', en: 'That telegram is no longer in the history.' });
  return { ...rowOf(stored), text: stored.text };
}
