import type { GnssSystem } from '../../../shared/health-api.ts';
import type { Frame } from '../formats/frame.ts';
import { UBX } from '../formats/framers/ubx.ts';

/** One entry of a GSV, NAV-SAT or NAV-SIG frame. */
export interface ListedSatellite {
  system: GnssSystem;
  /** Counted from 1 within the system, as u-blox does. For SBAS, the PRN. */
  number: number;
  /** `l1` is a positioning signal on the frequency of L1S. */
  signal: 'l1' | 'l1s' | 'other';
  /** In dB-Hz. Null if the satellite is not tracked. */
  cn0: number | null;
  /** In degrees. Null if unknown or below the horizon. */
  direction: { elevation: number; azimuth: number } | null;
}

type Identity = Pick<ListedSatellite, 'system' | 'number'>;
type IdRange = [first: number, last: number, system: GnssSystem, offset: number];

const SHARED_IDS: IdRange[] = [
  [1, 32, 'GPS', 0],
  [33, 64, 'SBAS', -87],
  [65, 96, 'GLONASS', 64],
  [120, 158, 'SBAS', 0],
  [301, 336, 'Galileo', 300],
  [401, 463, 'BeiDou', 400],
];
const QZSS_IDS: IdRange[] = [
  [1, 10, 'QZSS', 0],
  [193, 202, 'QZSS', 192],
];
const BEIDOU_IDS: IdRange[] = [
  [1, 63, 'BeiDou', 0],
  [201, 263, 'BeiDou', 200],
  [401, 463, 'BeiDou', 400],
];
/** An id means nothing without its talker: 201 is a QZSS satellite after GP, but BeiDou's first after GB. */
const IDS_BY_TALKER: Record<string, IdRange[]> = {
  GP: [...SHARED_IDS, [193, 202, 'QZSS', 192]],
  GN: [...SHARED_IDS, [193, 200, 'QZSS', 192]],
  GL: [[65, 96, 'GLONASS', 64]],
  GA: [[1, 36, 'Galileo', 0], ...SHARED_IDS],
  GB: BEIDOU_IDS,
  BD: BEIDOU_IDS,
  GQ: QZSS_IDS,
  QZ: QZSS_IDS,
  GI: [[1, 14, 'NavIC', 0]],
};

const GSV_HEAD_FIELDS = 3;
const GSV_SATELLITE_FIELDS = 4;
/** NMEA's ids of the signal near 1575 MHz, where that is not 1. */
const GSV_L1: Partial<Record<GnssSystem, string>> = { Galileo: '7' };
const GSV_L1S = '4';

/** By gnssId. 4 is IMES, which is indoors. */
const UBX_SYSTEMS = ['GPS', 'SBAS', 'Galileo', 'BeiDou', null, 'QZSS', 'GLONASS', 'NavIC'] as const;
const UBX_HEADER_BYTES = 8;
const NAV_SAT_BLOCK_BYTES = 12;
const NAV_SIG_BLOCK_BYTES = 16;
/** By sigId. Newer satellites, from QZS-1R on, can send L1C/B (12) in place of L1 C/A (0). */
const QZSS_SIGNALS: Record<number, ListedSatellite['signal']> = { 0: 'l1', 1: 'l1s', 12: 'l1' };
const HIGHEST_CN0 = 99;

const cn0Of = (value: number): number | null => (value > 0 && value <= HIGHEST_CN0 ? value : null);

/** A receiver that has no orbit for a satellite gives zero for both. */
function directionOf(elevation: number, azimuth: number): ListedSatellite['direction'] {
  const isValid = elevation >= 0 && elevation <= 90 && azimuth >= 0 && azimuth <= 360;
  return isValid && (elevation > 0 || azimuth > 0) ? { elevation, azimuth } : null;
}

function identityOf(talker: string, id: number): Identity | null {
  const range = IDS_BY_TALKER[talker]?.find(([first, last]) => id >= first && id <= last);
  return range && Number.isInteger(id) ? { system: range[2], number: id - range[3] } : null;
}

function gsvSignal(system: GnssSystem, id: string | undefined): ListedSatellite['signal'] {
  if (id === undefined || id === (GSV_L1[system] ?? '1')) return 'l1';
  return system === 'QZSS' && id === GSV_L1S ? 'l1s' : 'other';
}

function fromGsv(talker: string, fields: string[]): ListedSatellite[] {
  const body = fields.slice(GSV_HEAD_FIELDS);
  const signalId = body.length % GSV_SATELLITE_FIELDS === 1 ? body.pop() : undefined;
  const listed: ListedSatellite[] = [];
  while (body.length >= GSV_SATELLITE_FIELDS) {
    const values = body.splice(0, GSV_SATELLITE_FIELDS).map((field) => (field === '' ? Number.NaN : Number(field)));
    const [id = 0, elevation = 0, azimuth = 0, cn0 = 0] = values;
    const identity = identityOf(talker, id);
    if (!identity) continue;
    const signal = gsvSignal(identity.system, signalId);
    listed.push({ ...identity, signal, cn0: cn0Of(cn0), direction: directionOf(elevation, azimuth) });
  }
  return listed;
}

function fromBlocks(
  payload: Uint8Array,
  size: number,
  read: (block: Buffer, system: GnssSystem) => Omit<ListedSatellite, keyof Identity>,
): ListedSatellite[] {
  const listed: ListedSatellite[] = [];
  for (let start = UBX_HEADER_BYTES; start + size <= payload.length; start += size) {
    const block = Buffer.from(payload.subarray(start, start + size));
    const system = UBX_SYSTEMS[block.readUInt8(0)];
    if (system) listed.push({ system, number: block.readUInt8(1), ...read(block, system) });
  }
  return listed;
}

export function satellitesIn(frame: Frame): ListedSatellite[] {
  if (frame.type === 'nmea' && frame.address.endsWith('GSV')) return fromGsv(frame.address.slice(0, 2), frame.fields);
  if (frame.type !== 'ubx') return [];
  if (frame.id === UBX.navSat) {
    return fromBlocks(frame.payload, NAV_SAT_BLOCK_BYTES, (block) => ({
      signal: 'l1',
      cn0: cn0Of(block.readUInt8(2)),
      direction: directionOf(block.readInt8(3), block.readInt16LE(4)),
    }));
  }
  if (frame.id !== UBX.navSig) return [];
  return fromBlocks(frame.payload, NAV_SIG_BLOCK_BYTES, (block, system) => ({
    signal: (system === 'QZSS' && QZSS_SIGNALS[block.readUInt8(2)]) || 'other',
    cn0: cn0Of(block.readUInt8(6)),
    direction: null,
  }));
}
