import type { Inspection } from '../../../shared/inspector-api.ts';
import { type Localized, localized } from '../../../shared/language.ts';
import { decode } from '../../core/qzss/decode.ts';
import { bitsOf, fieldsOf } from '../../core/qzss/inspector/fields.ts';
import { checkedMessage, type Message, messageType, toHex } from '../../core/qzss/message.ts';
import { ReportFormatter } from '../../core/qzss/report-formatter.ts';
import { nmeaChecksum } from './framers/nmea.ts';
import { readLine } from './text-line.ts';

const DIGITS = /(?<![0-9a-f])[0-9a-f]{63,64}(?![0-9a-f])/gi;

const BAD_CRC: Localized = {
  ja: 'CRC が一致しません。メッセージが壊れているため、以下の値は信頼できません。',
  en: 'The CRC fails. The message is damaged, so the values below cannot be trusted.',
};
const BAD_CHECKSUM: Localized = {
  ja: 'センテンスのチェックサムが一致しません。CRC は正しいため、メッセージは有効です。',
  en: "The sentence's checksum is wrong. The CRC passes, so the message counts all the same.",
};
const SEVERAL: Localized = {
  ja: '複数のメッセージがあります。最初のものを表示しています。',
  en: 'There are several messages. This is the first.',
};
const notDisasterReport = (type: number): Localized => ({
  ja: `メッセージタイプ ${type} は災危通報ではありません。`,
  en: `Message type ${type} is not a disaster report.`,
});

interface Found {
  message: Message;
  receivedAt?: number | null;
  problems: Localized[];
}

function checksumProblems(line: string): Localized[] {
  const [, body, checksum = ''] = /\$(QZQSM[^*]*)\*([0-9a-f]{2})/i.exec(line) ?? [];
  return body && nmeaChecksum(body) !== Number.parseInt(checksum, 16) ? [BAD_CHECKSUM] : [];
}

/** Reads a line the way an import does. */
function readStrictly(line: string): Found[] {
  return readLine(Buffer.from(line).toString('latin1')).frames.flatMap((frame) =>
    frame.type === 'message'
      ? [{ message: frame.message, receivedAt: frame.stampedAt, problems: checksumProblems(line) }]
      : [],
  );
}

/** Finds anything that looks like a message, because damaged messages are the ones that most need inspecting. */
function readLoosely(text: string): Found[] {
  const runs = text.match(DIGITS) ?? text.replace(/0x|[\s,:]/gi, '').match(DIGITS) ?? [];
  return runs.map((digits) => {
    const bytes = Buffer.from(digits.padEnd(64, '0'), 'hex');
    const message = checkedMessage(bytes);
    return message ? { message, problems: [] } : { message: bytes, problems: [BAD_CRC] };
  });
}

function messagesIn(text: string): Found[] {
  const byLine = text.split(/[\r\n]+/).flatMap((line) => {
    const strict = readStrictly(line);
    return strict.length > 0 ? strict : readLoosely(line);
  });
  // An email client or a terminal may have wrapped the line.
  return byLine.length > 0 ? byLine : readLoosely(text);
}

/** Breaks down the first message in pasted text, bit by bit. Null if there is none. */
export function inspect(text: string, receivedAt: number): Inspection | null {
  const [first, ...others] = messagesIn(text.normalize('NFKC'));
  if (!first) return null;
  const { message, problems } = first;
  const crcPasses = !problems.includes(BAD_CRC);
  const report = crcPasses ? decode(message, first.receivedAt ?? receivedAt) : null;
  if (crcPasses && !report) problems.push(notDisasterReport(messageType(message)));
  if (others.length > 0) problems.push(SEVERAL);
  return {
    hex: toHex(message),
    bits: bitsOf(message),
    fields: fieldsOf(message),
    crcPasses,
    wording: report && localized((language) => new ReportFormatter(language).text(report)),
    problems,
  };
}
