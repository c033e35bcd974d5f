import { QZSS_GNSS_ID, UBX } from '../../../formats/framers/ubx.ts';
import type { Connection } from '../connection.ts';
import type { Ublox } from './identify.ts';
import { command, poll } from './requests.ts';

/** A change of signals restarts the receiver's GNSS part. */
const RESTART_MS = 500;

const GNSS_HEADER_BYTES = 4;
const GNSS_BLOCK_BYTES = 8;
const QZSS_CHANNELS = 3;
const ENABLED_WITH_L1CA_AND_L1S = 0x00050001;

const RAM_LAYER = 1;
const SIGNAL_KEYS = { qzss: 0x10310024, l1ca: 0x10310012, l1s: 0x10310014 };
/** UART1, then USB. Both are set, because a USB-serial bridge hides which one is in use. */
const OUTPUT_KEYS = { sfrbx: [0x20910232, 0x20910234], navPvt: [0x20910007, 0x20910009] };

const NAV_SIG_KEYS = { uart: 0x20910346, usb: 0x20910348 };
const FIXES_PER_STRENGTH = 10;
/** At 9600 baud a signal list can take a whole second and delay a warning, so slow ports rely on GSV instead. */
const SLOWEST_BAUD_FOR_STRENGTH = 38_400;

const strengthRateOnUart = ({ baud }: Connection): number =>
  baud >= SLOWEST_BAUD_FOR_STRENGTH ? FIXES_PER_STRENGTH : 0;

/** The QZSS block of a CFG-GNSS payload, as a view into it. */
function qzssBlock(config: Buffer | null): Buffer | null {
  for (let start = GNSS_HEADER_BYTES; config && start + GNSS_BLOCK_BYTES <= config.length; start += GNSS_BLOCK_BYTES) {
    if (config[start] === QZSS_GNSS_ID) return config.subarray(start, start + GNSS_BLOCK_BYTES);
  }
  return null;
}

const tracksL1s = (block: Buffer | null): boolean =>
  block !== null && block[2] !== 0 && (block.readUInt32LE(4) & ENABLED_WITH_L1CA_AND_L1S) === ENABLED_WITH_L1CA_AND_L1S;

/** Sends the receiver's own settings back with L1S added, so that the other systems stay as they are. */
async function trackL1sOnM8(connection: Connection): Promise<boolean> {
  const config = await poll(connection, UBX.cfgGnss);
  const block = qzssBlock(config);
  if (!config || !block) return false;
  if (tracksL1s(block)) return true;
  block[2] ||= QZSS_CHANNELS;
  block.writeUInt32LE((block.readUInt32LE(4) | ENABLED_WITH_L1CA_AND_L1S) >>> 0, 4);
  await command(connection, UBX.cfgGnss, config);
  await connection.pause(RESTART_MS);
  // CFG-GNSS can be acknowledged and still ignored.
  return tracksL1s(qzssBlock(await poll(connection, UBX.cfgGnss)));
}

async function setUpM8(connection: Connection): Promise<boolean> {
  const sendEveryFix = (id: number): Promise<boolean> => command(connection, UBX.cfgMsg, [id >> 8, id & 0xff, 1]);
  const tracks = await trackL1sOnM8(connection);
  const sends = await sendEveryFix(UBX.rxmSfrbx);
  await sendEveryFix(UBX.navPvt);
  // The rates are for I2C, UART1, UART2, USB, SPI and a spare.
  const rates = [0, strengthRateOnUart(connection), 0, FIXES_PER_STRENGTH, 0, 0];
  await command(connection, UBX.cfgMsg, [UBX.navSat >> 8, UBX.navSat & 0xff, ...rates]);
  return tracks && sends;
}

const keyBytes = (key: number): number[] => [0, 8, 16, 24].map((shift) => (key >>> shift) & 0xff);

const switchOn = (connection: Connection, keys: number[], value = 1): Promise<boolean> =>
  command(connection, UBX.cfgValset, [0, RAM_LAYER, 0, 0, ...keys.flatMap((key) => [...keyBytes(key), value])]);

/** One request per port: a receiver without USB rejects any request that includes a USB key. */
async function sendOnAnyPort(connection: Connection, keys: number[]): Promise<boolean> {
  let accepted = false;
  for (const key of keys) if (await switchOn(connection, [key])) accepted = true;
  return accepted;
}

async function setUpByKeys(connection: Connection): Promise<boolean> {
  await switchOn(connection, Object.values(SIGNAL_KEYS));
  await connection.pause(RESTART_MS);
  // Read the setting back: a receiver may reject the request but already have L1S enabled.
  const key = keyBytes(SIGNAL_KEYS.l1s);
  const setting = await poll(connection, UBX.cfgValget, [0, 0, 0, 0, ...key]);
  const tracks = setting?.subarray(4).equals(Buffer.from([...key, 1])) ?? false;
  const sends = await sendOnAnyPort(connection, OUTPUT_KEYS.sfrbx);
  await sendOnAnyPort(connection, OUTPUT_KEYS.navPvt);
  await switchOn(connection, [NAV_SIG_KEYS.uart], strengthRateOnUart(connection));
  await switchOn(connection, [NAV_SIG_KEYS.usb], FIXES_PER_STRENGTH);
  return tracks && sends;
}

/**
 * Enables L1S tracking, SFRBX, NAV-PVT and signal strengths, in RAM only. True if reports can now arrive.
 * A rejected step does not stop the later ones, because each is useful on its own.
 */
export const switchOnL1s = (connection: Connection, { usesConfigKeys }: Ublox): Promise<boolean> =>
  usesConfigKeys ? setUpByKeys(connection) : setUpM8(connection);
