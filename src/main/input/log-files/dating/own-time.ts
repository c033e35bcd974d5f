import { DCR_HEADER, REPORT_CLASS } from '../../../core/qzss/dcr/category.ts';
import type { ReportTime } from '../../../core/qzss/dcr/dates.ts';
import { decode } from '../../../core/qzss/decode.ts';
import { DCR, DCX, type Message, messageType } from '../../../core/qzss/message.ts';

// What a message itself says of when it was sent. Type 43 is read from its header alone, since most are repeats.

export const reportTimeIn = (message: Message): ReportTime | null =>
  messageType(message) === DCR ? DCR_HEADER.reportTime.read(message, 0) : null;

/** A drill's report time may be made up. */
export const realReportTimeIn = (message: Message): ReportTime | null =>
  DCR_HEADER.reportClass.read(message, 0) === REPORT_CLASS.drill ? null : reportTimeIn(message);

export const onsetIn = (message: Message, receivedAt: number): number | null =>
  messageType(message) === DCX ? (decode(message, receivedAt)?.time ?? null) : null;
