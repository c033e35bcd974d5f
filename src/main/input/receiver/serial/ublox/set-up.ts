import { QZSS_GNSS_ID, UBX } from '../../../formats/framers/ubx.ts';
import type { Connection } from '../connection.ts';
import { readKeys, setKeys } from './config-keys.ts';
import type { Ublox } from './identify.ts';
import { type BaudHistory, planForUart, raiseBaud } from './raise-baud.ts';
import { command, poll } from './requests.ts';
import { FIXES_PER_LIST, trimSentences } from './trim-sentences.ts';

/** A change of signals restarts the receiver's GNSS part. */
const RESTART_MS = 500;

const GNSS_HEADER_BYTES = 4;
const GNSS_BLOCK_BYTES = 8;
const QZSS_CHANNELS = 3;
const ENABLED_WITH_L1CA_AND_L1S = 0x00050001;

const SIGNAL_KEYS = { qzss: 0x10310024, l1ca: 0x10310012, l1s: 0x10310014 };

/** Both ports are set, because a USB-serial bridge hides which one is in use. */
interface PortKeys {
  uart: number;
  usb: number;
}
const OUTPUT_KEYS = {
  sfrbx: { uart: 0x20910232, usb: 0x20910234 },
  navPvt: { uart: 0x20910007, usb: 0x20910009 },
  navSig: { uart: 0x20910346, usb: 0x20910348 },
  navSat: { uart: 0x20910016, usb: 0x20910018 },
};

/** At 9600 baud a satellite list can take a whole second and delay a warning, so slow ports rely on GSV instead. */
const SLOWEST_BAUD_FOR_LISTS = 38_400;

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

async function trackL1sByKeys(connection: Connection): Promise<boolean> {
  const isOn = async (keys: number[]): Promise<boolean> => {
    const values = await readKeys(connection, keys);
    return keys.every((key) => values.get(key) === 1);
  };
  const signals = Object.values(SIGNAL_KEYS);
  if (await isOn(signals)) return true;
  await command(connection, ...setKeys(signals.map((key) => [key, 1])));
  await connection.pause(RESTART_MS);
  // Read the setting back: a receiver may reject the request but already have L1S enabled.
  return isOn([SIGNAL_KEYS.l1s]);
}

const sendEveryFix = (connection: Connection, id: number): Promise<boolean> =>
  command(connection, UBX.cfgMsg, [id >> 8, id & 0xff, 1]);

/** One request per port: a receiver without USB rejects any request that includes a USB key. */
async function sendOnAnyPort(connection: Connection, { uart, usb }: PortKeys, uartRate = 1, usbRate = 1) {
  const onUart = await command(connection, ...setKeys([[uart, uartRate]]));
  return (await command(connection, ...setKeys([[usb, usbRate]]))) || onUart;
}

/** True if reports can now arrive. */
async function switchOnReports(connection: Connection, { usesConfigKeys }: Ublox): Promise<boolean> {
  const tracks = await (usesConfigKeys ? trackL1sByKeys(connection) : trackL1sOnM8(connection));
  const sends = await (usesConfigKeys
    ? sendOnAnyPort(connection, OUTPUT_KEYS.sfrbx)
    : sendEveryFix(connection, UBX.rxmSfrbx));
  return tracks && sends;
}

async function switchOnFixesAndSatellites(connection: Connection, { usesConfigKeys }: Ublox): Promise<void> {
  const uartRate = connection.baud >= SLOWEST_BAUD_FOR_LISTS ? FIXES_PER_LIST : 0;
  if (usesConfigKeys) {
    await sendOnAnyPort(connection, OUTPUT_KEYS.navPvt);
    await sendOnAnyPort(connection, OUTPUT_KEYS.navSig, uartRate, FIXES_PER_LIST);
    await sendOnAnyPort(connection, OUTPUT_KEYS.navSat, uartRate, FIXES_PER_LIST);
    return;
  }
  await sendEveryFix(connection, UBX.navPvt);
  // The rates are for I2C, UART1, UART2, USB, SPI and a spare.
  await command(connection, UBX.cfgMsg, [UBX.navSat >> 8, UBX.navSat & 0xff, 0, uartRate, 0, FIXES_PER_LIST, 0, 0]);
}

/**
 * Enables L1S tracking, SFRBX, NAV-PVT and the satellite lists, and makes room for them on a slow UART. All changes
 * are to RAM. True if reports can now arrive. A rejected step does not stop the later ones: each is useful on its own.
 */
export async function switchOnL1s(connection: Connection, receiver: Ublox, history: BaudHistory): Promise<boolean> {
  const plan = await planForUart(connection, receiver, history.mayRaise);
  if (plan.action === 'trim') await trimSentences(connection, receiver);
  // Before the rate is raised, so that reports still come from a receiver that can no longer hear us afterwards.
  const canReport = await switchOnReports(connection, receiver);
  if (plan.action === 'raise' && !(await raiseBaud(connection, plan.requestFor, history))) {
    await trimSentences(connection, receiver);
  }
  await switchOnFixesAndSatellites(connection, receiver);
  return canReport;
}
