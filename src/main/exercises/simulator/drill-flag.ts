import { DCR_HEADER, REPORT_CLASS } from '../../core/qzss/dcr/category.ts';
import { ALERT_TYPE, CAMF } from '../../core/qzss/dcx/camf.ts';
import { DCR, type Message, messageType } from '../../core/qzss/message.ts';

/**
 * A copy with the drill flag, still to be framed. Null for an All Clear: A1 holds either that or the flag, so it would
 * leave as a fresh test alert or end a real one. An empty message has A1 = 0 already, and stays empty.
 */
export function asDrill(message: Message): Message | null {
  const drill = Uint8Array.from(message);
  if (messageType(message) === DCR) DCR_HEADER.reportClass.write(drill, 0, REPORT_CLASS.drill, 'Rc');
  else if (CAMF.alertType.read(message, 0) === ALERT_TYPE.allClear) return null;
  else CAMF.alertType.write(drill, 0, ALERT_TYPE.test, 'A1');
  return drill;
}
