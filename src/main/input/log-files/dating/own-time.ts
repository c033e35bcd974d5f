import type { ReportTime } from '../../../core/qzss/dcr/dates.ts';
import { type Content, timeOf } from '../../../core/qzss/decode.ts';
import { DCX, messageType } from '../../../core/qzss/message.ts';

// What a message itself says of when it was sent.

export function reportTimeIn({ kind, fields }: Content): ReportTime | null {
  const header = kind === 'unknown' ? fields.dcr : fields;
  return header && 'reportTime' in header ? header.reportTime : null;
}

/** A drill's report time may be made up. */
export const realReportTimeIn = (content: Content): ReportTime | null => (content.drill ? null : reportTimeIn(content));

export const onsetIn = (content: Content, receivedAt: number): number | null =>
  messageType(content.message) === DCX ? timeOf(content, receivedAt) : null;
