import { parseStamp, type Stamp } from '../../formats/parse-time.ts';
import { messageIn } from '../../formats/table-cells.ts';
import type { LineFormat, LineResult } from './line-reader.ts';
import { CAUSES, stampedEntry } from './log-entry.ts';

/** The time of reception and a rule, which azarashi prints above each report. */
export const AZARASHI_HEADING = /^\W*(\d{4}-\S+) -{16,}\s*$/;
const MESSAGE = /\$QZQSM,\d*,[0-9A-F]{63,64}|\b[0-9A-F]{63,64}\b/i;
/** A message stands in a comment, or with `--verbose` in a Python dictionary. */
const OWN_LINE = /^\s*(?:#|\{?')/;
const ERROR = /^# \[\w+\]/;
const NO_MESSAGE = {
  ja: 'azarashi の出力にメッセージがありません。--source を付けて記録してください',
  en: "azarashi's text does not hold the message; record it with --source",
};

/** The text output of azarashi. Each report gives its message once, however often it is printed. */
export function azarashiFormat(): LineFormat {
  let open: { stamp: Stamp | null } | null = null;
  const close = (): LineResult[] => (open ? [NO_MESSAGE] : []);
  return {
    claims: (line) => AZARASHI_HEADING.test(line) || OWN_LINE.test(line) || (open !== null && !MESSAGE.test(line)),
    end: close,
    read(text) {
      const [, time] = AZARASHI_HEADING.exec(text) ?? [];
      if (time !== undefined) {
        const results = close();
        open = { stamp: parseStamp(time) };
        return results;
      }
      if (ERROR.test(text)) open = null;
      const [found] = MESSAGE.exec(text) ?? [];
      if (!open || found === undefined) return [];
      const [frame, { stamp }] = [messageIn(found), open];
      open = null;
      return frame ? [stampedEntry(frame.message, frame.prn, stamp)] : [CAUSES.crc];
    },
  };
}
