import { fromHex } from '../../../core/qzss/message.ts';
import { entryOfItems } from './exported-records.ts';
import type { LineFormat, LineResult } from './line-reader.ts';
import { CAUSES } from './log-entry.ts';

export const CAP_NAMESPACE = 'urn:oasis:names:tc:emergency:cap:';
const CAP_NAME = '<valueName>qzss-monitor</valueName>';
const CAP_VALUE = /^\s*<value>\s*(\w+)( [^<]*)<\/value>/;

/** Reads only our own CAP parameter. Text in other elements has its `<` escaped, so it cannot imitate the parameter. */
export function capFormat(): LineFormat {
  let [awaitsValue, hasEnded] = [false, false];
  return {
    claims: (line) => !hasEnded || line.includes('<'),
    read(text) {
      if (text.includes('<')) hasEnded = text.endsWith('</feed>');
      const values = ((awaitsValue ? CAP_NAME : '') + text).split(CAP_NAME).slice(1);
      // An editor may have put the value on a line of its own.
      awaitsValue = values.at(-1) === '';
      if (awaitsValue) values.pop();
      return values.flatMap((value): LineResult | LineResult[] => {
        const [, hex, items = ''] = CAP_VALUE.exec(value) ?? [];
        const message = fromHex(hex ?? '');
        if (!message) return hex ? CAUSES.crc : CAUSES.damaged;
        return (
          entryOfItems(message, items) ?? [CAUSES['bad-summary'], { type: 'message', message, prn: null, at: null }]
        );
      });
    },
  };
}
