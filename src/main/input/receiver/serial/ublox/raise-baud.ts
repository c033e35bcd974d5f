import type { Frame } from '../../../formats/frame.ts';
import { isGood } from '../../../formats/frame.ts';
import { toUbx, UBX } from '../../../formats/framers/ubx.ts';
import type { Connection } from '../connection.ts';
import { readKeys, setKeys } from './config-keys.ts';
import { type Ublox, VERSION_POLL } from './identify.ts';
import { acknowledgementIn, BaudMismatch, poll, type Request } from './requests.ts';

/** Here a second of a receiver's default output takes under 0.1 s. At 9600 baud it leaves no room for reports. */
export const FAST_BAUD = 115_200;

const UART1 = 1;
const UART1_BAUD_KEY = 0x40520001;
const PORT_CONFIG_BYTES = 20;
const PORT_BAUD_OFFSET = 8;

/** Long enough for a request to leave the adapter, and for bytes from before a change of rate to be read. */
const SETTLING_MS = 100;
const PROBE_MS = 500;
const POLLS_PER_CHECK = 3;
const RECOVERY_ROUNDS = 3;

/** What is known about the rate of one port's receiver. It outlives a connection. */
export class BaudHistory {
  /** False after a raise has failed: another try could lose the receiver again after each power cycle. */
  mayRaise: boolean;
  /** The rate to which a power cycle returns the receiver. */
  raisedFrom: number | null = null;
  /** A u-blox has been found at FAST_BAUD, or told to go there. */
  wasFast = false;

  constructor(mayRaise: boolean) {
    this.mayRaise = mayRaise;
  }

  /** After replugging there may be another receiver on the port. */
  forgetReceiver(): void {
    this.raisedFrom = null;
    this.wasFast = false;
  }
}

type RequestForBaud = (baud: number) => Request;
type Plan = { action: 'none' | 'trim' } | { action: 'raise'; requestFor: RequestForBaud };

/** The receiver's own CFG-PRT with another rate, so that its protocols stay as they are. */
function portConfigAt(config: Buffer, baud: number): Request {
  const changed = Buffer.from(config);
  changed.writeUInt32LE(baud, PORT_BAUD_OFFSET);
  return [UBX.cfgPrt, changed];
}

/** Moves our end to a rate, and polls until a frame passes `test`. */
async function isHeardAt(connection: Connection, baud: number, polls: number, test = isGood): Promise<boolean> {
  await connection.setBaud(baud);
  await connection.pause(SETTLING_MS);
  for (let sent = 0; sent < polls; sent++) {
    connection.send(VERSION_POLL);
    if (await connection.until((frames) => frames.some(test), PROBE_MS)) return true;
  }
  return false;
}

/**
 * False where the receiver is heard at any rate, as over Bluetooth or through a microcontroller's USB. Such a bridge
 * keeps its own rate, so it would lose a receiver that went faster.
 */
async function controlsLineRate(connection: Connection): Promise<boolean> {
  const slow = connection.baud;
  const isHeardAnyway = await isHeardAt(connection, FAST_BAUD, 1);
  // Waiting for a frame here also clears the noise that the wrong rate made.
  await isHeardAt(connection, slow, POLLS_PER_CHECK);
  return !isHeardAnyway;
}

/** Decides how to make room on the line. Only a slow UART1 needs any: the rate of native USB means nothing. */
export async function planForUart(connection: Connection, { usesConfigKeys }: Ublox, mayRaise: boolean): Promise<Plan> {
  if (connection.baud >= FAST_BAUD) return { action: 'none' };
  // With no payload, the poll asks for the port on which it arrives. The newest receivers refuse it.
  const reply = await poll(connection, UBX.cfgPrt);
  const config = reply?.length === PORT_CONFIG_BYTES ? reply : null;
  if (config && config[0] !== UART1) return { action: 'none' };

  const uartBaud = usesConfigKeys
    ? (await readKeys(connection, [UART1_BAUD_KEY])).get(UART1_BAUD_KEY)
    : config?.readUInt32LE(PORT_BAUD_OFFSET);
  if (uartBaud !== undefined && uartBaud >= FAST_BAUD) return { action: 'none' };
  if (!mayRaise || uartBaud !== connection.baud || !(await controlsLineRate(connection))) return { action: 'trim' };
  const requestFor: RequestForBaud = (baud) =>
    config && !usesConfigKeys ? portConfigAt(config, baud) : setKeys([[UART1_BAUD_KEY, baud]]);
  return { action: 'raise', requestFor };
}

/** Sends the request, and waits for a sign of its effect. The ACK may come at either rate, or be cut in two. */
async function isRefused(connection: Connection, [id, payload]: Request): Promise<boolean> {
  let accepted: boolean | null = null;
  connection.send(toUbx(id, payload));
  await connection.until((frames) => {
    for (const frame of frames) accepted = acknowledgementIn(frame, id) ?? accepted;
    return accepted !== null;
  }, PROBE_MS);
  return accepted === false;
}

const isVersion = (frame: Frame): boolean => frame.type === 'ubx' && frame.id === UBX.monVer;

/**
 * Moves the receiver and our end to FAST_BAUD, and checks both directions. False if both are back at the old rate.
 * Throws BaudMismatch if the receiver answers at neither.
 */
export async function raiseBaud(
  connection: Connection,
  requestFor: RequestForBaud,
  history: BaudHistory,
): Promise<boolean> {
  const slow = connection.baud;
  history.mayRaise = false;
  if (await isRefused(connection, requestFor(FAST_BAUD))) return false;
  history.raisedFrom = slow;
  history.wasFast = true;
  for (let round = 0; round < RECOVERY_ROUNDS; round++) {
    if (await isHeardAt(connection, FAST_BAUD, POLLS_PER_CHECK, isVersion)) {
      history.mayRaise = true;
      return true;
    }
    // The receiver may have moved although its answers do not reach us.
    connection.send(toUbx(...requestFor(slow)));
    await connection.pause(SETTLING_MS);
    if (await isHeardAt(connection, slow, POLLS_PER_CHECK)) return false;
  }
  throw new BaudMismatch();
}
