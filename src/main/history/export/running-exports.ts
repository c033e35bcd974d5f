import { randomUUID } from 'node:crypto';
import type { HistoryFilter } from '../../../shared/history-api.ts';
import { jstStamp } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import type { Handlers } from '../../base/request-handlers.ts';
import { ReportFormatter } from '../../core/qzss/report-formatter.ts';
import type { StoredReport } from '../store/history.ts';
import { FORMATS, takePiece } from './formats.ts';

/** Small enough that generating a piece does not delay alerts. */
const PIECE_LENGTH = 128 * 1024;
const OPEN_LIMIT = 8;

/** Exports that a screen fetches piece by piece. */
export class Exports {
  readonly #list: (filter: HistoryFilter) => Iterable<StoredReport>;
  readonly #open = new Map<string, Iterator<string>>();

  constructor(list: (filter: HistoryFilter) => Iterable<StoredReport>) {
    this.#list = list;
  }

  readonly handlers: Handlers<'beginExport' | 'readExport'> = {
    beginExport: ({ filter, format, language }) => {
      const [abandoned] = this.#open.keys();
      if (abandoned !== undefined && this.#open.size >= OPEN_LIMIT) this.#end(abandoned);
      const { write, ending } = FORMATS[format];
      const id = randomUUID();
      this.#open.set(id, write(this.#list(filter), new ReportFormatter(language))[Symbol.iterator]());
      return { id, fileName: `qzss-history-${jstStamp(Date.now()).slice(0, 10)}.${ending}` };
    },
    readExport: ({ id }) => {
      const pieces = this.#open.get(id);
      if (!pieces)
        throw new InputError({
          ja: 'この書き出しはすでに終了しています。もう一度書き出してください。',
          en: 'That export is no longer open. Start it again.',
        });
      const { text, done } = takePiece(pieces, PIECE_LENGTH);
      if (done) this.#end(id);
      return { base64: Buffer.from(text).toString('base64'), done };
    },
  };

  close(): void {
    for (const id of this.#open.keys()) this.#end(id);
  }

  #end(id: string): void {
    this.#open.get(id)?.return?.();
    this.#open.delete(id);
  }
}
