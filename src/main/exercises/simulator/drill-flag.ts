import { DCR_HEADER, REPORT_CLASS } from '../../core/qzss/dcr/category.ts';
import { ALERT_TYPE, CAMF } from '../../core/qzss/dcx/camf.ts';
import { DCR, type Message, messageType } from '../../core/qzss/message.ts';

/**
 * Returns an unframed copy with the drill flag set. Returns null for an All Clear: A1 holds either All Clear or the
 * test flag, so the message would either raise a new test alert or end a real alert. An empty message already has A1 =
 * 0 and stays empty.
 */
export function asDrill(message: Message): Message | null {
  const drill = Uint8Array.from(message);
  if (messageType(message) === DCR) DCR_HEADER.reportClass.write(drill, 0, REPORT_CLASS.drill, 'Rc');
  else if (CAMF.alertType.read(message, 0) === ALERT_TYPE.allClear) return null;
  else CAMF.alertType.write(drill, 0, ALERT_TYPE.test, 'A1');
  return drill;
}
