import type { Frame } from '../formats/frame.ts';
import { QZSS_GNSS_ID, UBX } from '../formats/framers/ubx.ts';
import { l1sPrn, SV_ID_OFFSET } from '../formats/satellite-ids.ts';

export interface SignalStrength {
  prn: number;
  cn0: number;
  ofL1s: boolean;
}

/** A satellite's positioning PRN is its L1S PRN plus 10. */
const POSITIONING_OFFSET = 10;
const GSV_HEAD_FIELDS = 3;
const GSV_SATELLITE_FIELDS = 4;
const GSV_L1CA = '1';
const GSV_L1S = '4';
const UBX_HEADER_BYTES = 8;
const UBX_L1CA = 0;
const UBX_L1S = 1;
const HIGHEST_CN0 = 99;

function strength(candidate: number, cn0: number, ofL1s: boolean): SignalStrength[] {
  const prn = l1sPrn(candidate);
  return Number.isInteger(prn) && prn !== null && cn0 > 0 && cn0 <= HIGHEST_CN0 ? [{ prn, cn0, ofL1s }] : [];
}

function fromGsv(address: string, fields: string[]): SignalStrength[] {
  const body = fields.slice(GSV_HEAD_FIELDS);
  const signal = body.length % GSV_SATELLITE_FIELDS === 1 ? body.pop() : GSV_L1CA;
  if (signal !== GSV_L1CA && signal !== GSV_L1S) return [];
  const countsFromOne = /^(?:GQ|QZ)/.test(address);
  return body.flatMap((field, index) => {
    if (index % GSV_SATELLITE_FIELDS !== 0) return [];
    const id = Number(field);
    const prn = countsFromOne && id < SV_ID_OFFSET ? id + SV_ID_OFFSET : id - POSITIONING_OFFSET;
    return strength(prn, Number(body[index + 3]), signal === GSV_L1S);
  });
}

function qzssBlocks(payload: Uint8Array, size: number): Uint8Array[] {
  const blocks: Uint8Array[] = [];
  for (let start = UBX_HEADER_BYTES; start + size <= payload.length; start += size) {
    if (payload[start] === QZSS_GNSS_ID) blocks.push(payload.subarray(start, start + size));
  }
  return blocks;
}

/** The QZSS L1 signal strengths in a GSV, NAV-SAT or NAV-SIG frame. */
export function signalStrengthsIn(frame: Frame): SignalStrength[] {
  if (frame.type === 'nmea' && frame.address.endsWith('GSV')) return fromGsv(frame.address, frame.fields);
  if (frame.type !== 'ubx') return [];
  if (frame.id === UBX.navSat) {
    return qzssBlocks(frame.payload, 12).flatMap(([, svId = 0, cn0 = 0]) => strength(svId + SV_ID_OFFSET, cn0, false));
  }
  if (frame.id !== UBX.navSig) return [];
  return qzssBlocks(frame.payload, 16).flatMap(([, svId = 0, signal, , , , cn0 = 0]) =>
    signal === UBX_L1CA || signal === UBX_L1S ? strength(svId + SV_ID_OFFSET, cn0, signal === UBX_L1S) : [],
  );
}
