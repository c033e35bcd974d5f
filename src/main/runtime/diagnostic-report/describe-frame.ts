// Only what is listed here leaves the computer. A position is in many sentences and binary frames, and can be worked
// out from raw measurements and from the satellites' directions, so all other content is reduced to a name and a size.
import { toHex } from '../../core/qzss/message.ts';
import type { Frame, UbxFrame } from '../../input/formats/frame.ts';
import { UBX } from '../../input/formats/framers/ubx.ts';
import { valuesIn } from '../../input/receiver/serial/ublox/config-keys.ts';
import { signalStrengthsIn } from '../../input/receiver/signal-strength.ts';

const UBX_NAMES = new Map<number, string>(Object.entries(UBX).map(([name, id]) => [id, name]));
const KEPT_PAYLOADS = new Set<number>([UBX.ack, UBX.nak, UBX.cfgPrt, UBX.cfgMsg, UBX.cfgGnss]);
/** CFG-SIGNAL and CFG-UART1. Other groups can hold a surveyed position, which another program may ask for. */
const KEPT_KEY_GROUPS = new Set([0x31, 0x52]);
const KEPT_NOTICES = /txbuf alloc|More than 100 frame errors|ANTSTATUS=[A-Z]+/;

const hex = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, '0');
export const bytesInHex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => hex(byte, 2)).join(' ');

function keptContent({ id, payload }: UbxFrame): string[] {
  if (KEPT_PAYLOADS.has(id)) return [bytesInHex(payload)];
  const bytes = Buffer.from(payload);
  if (id === UBX.monVer) return [(bytes.toString('latin1').match(/[ -~]+/g) ?? []).join('; ')];
  if (id !== UBX.cfgValget) return [];
  return [...valuesIn(bytes)]
    .filter(([key]) => KEPT_KEY_GROUPS.has((key >> 16) & 0xff))
    .map(([key, value]) => `${hex(key, 8)}=${value}`);
}

const strengths = (frame: Frame): string[] =>
  signalStrengthsIn(frame).map(({ prn, cn0, ofL1s }) => `PRN ${prn} ${ofL1s ? 'L1S' : 'L1'} ${cn0} dB-Hz`);

function partsOf(frame: Frame): string[] {
  switch (frame.type) {
    case 'message':
      return [`L1S PRN ${frame.prn ?? 'unknown'}`, toHex(frame.message)];
    case 'time':
      return [`time ${new Date(frame.at).toISOString()}`];
    case 'position':
      return ['position (removed)'];
    case 'ubx': {
      const name = `UBX ${hex(frame.id, 4)} ${UBX_NAMES.get(frame.id) ?? ''}`.trim();
      return [name, `${frame.payload.length} bytes`, ...keptContent(frame), ...strengths(frame)];
    }
    case 'nmea': {
      const notice = frame.address.endsWith('TXT') ? (KEPT_NOTICES.exec(frame.fields.join()) ?? []) : [];
      return [
        `NMEA ${frame.address.replace(/\d/g, '#')}`,
        `${frame.fields.length} fields`,
        ...notice,
        ...strengths(frame),
      ];
    }
    case 'sbf':
      return [`SBF ${frame.number}`];
    case 'garbage':
      return [`unreadable (${frame.cause})`, `${frame.bytes} bytes`];
  }
}

/** One line for a frame, with nothing in it that tells where the receiver is. */
export const describeFrame = (frame: Frame): string => partsOf(frame).join(', ');
