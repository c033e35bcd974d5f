import type { Frame } from '../../../formats/frame.ts';
import { nmeaChecksum } from '../../../formats/framers/nmea.ts';
import { toUbx } from '../../../formats/framers/ubx.ts';
import type { Connection } from '../connection.ts';
import { setKeys } from './config-keys.ts';
import { identify, type Ublox } from './identify.ts';
import { FAST_BAUD } from './raise-baud.ts';
import { ANSWER_MS } from './requests.ts';
import { trimRequests } from './trim-sentences.ts';

const UBX_OUTPUT_KEYS = { uart: 0x10740001, usb: 0x10780001 };
const PORTS = { uart: 1, usb: 3 };
/** A line that has been idle for this long has no backlog. */
const GAP_MS = 60;
const MAX_GAP_CHECKS = 400;

function sentence(body: string): Uint8Array {
  const checksum = nmeaChecksum(body).toString(16).toUpperCase().padStart(2, '0');
  return Buffer.from(`$${body}*${checksum}\r\n`);
}

/** PUBX,41: UBX, NMEA and RTCM in, UBX and NMEA out. It changes RAM only. */
const protocolsOn = (port: number, baud: number): Uint8Array => sentence(`PUBX,41,${port},0007,0003,${baud},0`);

/** An echo of the poll has one field. */
const isTimeReply = (frame: Frame): boolean =>
  frame.type === 'nmea' && frame.address === 'PUBX' && frame.fields.length > 1;

/** Identifies a u-blox, also one that cannot answer at first because its UBX output is off or its line is full. */
export class UbloxFinder {
  readonly #connection: Connection;
  readonly #heard = new Set<Frame['type']>();

  constructor(connection: Connection) {
    this.#connection = connection;
    connection.watch((frames) => {
      for (const { type } of frames) this.#heard.add(type);
    });
  }

  async find(): Promise<Ublox | null> {
    const connection = this.#connection;
    this.#heard.clear();
    const prompt = await identify(connection, 1);
    if (prompt) return prompt;
    if (this.#heard.has('ubx') && connection.baud < FAST_BAUD) await this.#clearBacklog();
    const late = await identify(connection, 1);
    if (late) return late;
    const printsNmea = this.#heard.has('nmea') || this.#heard.has('time');
    return printsNmea ? this.#switchOnUbxOutput() : null;
  }

  /** A full line delays or drops answers. The model is not known yet, so both kinds of request are sent unanswered. */
  async #clearBacklog(): Promise<void> {
    const connection = this.#connection;
    for (const request of [...trimRequests(false), ...trimRequests(true)]) connection.send(toUbx(...request));
    for (let checks = 0, before = -1; checks < MAX_GAP_CHECKS && before !== connection.bytesRead; checks++) {
      before = connection.bytesRead;
      await connection.pause(GAP_MS);
    }
  }

  async #switchOnUbxOutput(): Promise<Ublox | null> {
    const connection = this.#connection;
    // Only a u-blox answers this poll, so other makers' receivers are sent nothing that changes a setting.
    connection.send(sentence('PUBX,04'));
    if (!(await connection.until((frames) => frames.some(isTimeReply), ANSWER_MS))) return null;
    // PUBX,41 is for the M8. It also sets the rate, so UART1 is left alone unless nothing else has helped.
    const attempts = [
      Object.values(UBX_OUTPUT_KEYS).map((key) => toUbx(...setKeys([[key, 1]]))),
      [protocolsOn(PORTS.usb, connection.baud)],
      [protocolsOn(PORTS.uart, connection.baud)],
    ];
    for (const requests of attempts) {
      for (const request of requests) connection.send(request);
      // The last change restarts the UART, which can lose the first poll.
      const receiver = await identify(connection, requests === attempts.at(-1) ? 2 : 1);
      if (receiver) return receiver;
    }
    return null;
  }
}
