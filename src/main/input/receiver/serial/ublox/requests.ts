import { type Frame, isGood } from '../../../formats/frame.ts';
import { toUbx, UBX } from '../../../formats/framers/ubx.ts';
import { NOISE_BYTES } from '../../noise.ts';
import type { Connection } from '../connection.ts';

/** u-blox specifies an answer within a second. The margin is for a port that is busy with other output. */
export const ANSWER_MS = 1500;
const ATTEMPTS = 2;
const CFG_CLASS = 0x06;

/** Only noise came while an answer was awaited, so the receiver is at another baud rate. */
export class BaudMismatch extends Error {}

export type Request = [id: number, payload: ArrayLike<number>];

/** The answer that a frame gives to a request with this id: true for ACK, false for NAK, otherwise null. */
export function acknowledgementIn(frame: Frame, id: number): boolean | null {
  if (frame.type !== 'ubx' || (frame.id !== UBX.ack && frame.id !== UBX.nak)) return null;
  return frame.payload.length === 2 && Buffer.from(frame.payload).readUInt16BE() === id ? frame.id === UBX.ack : null;
}

interface Answer {
  accepted: boolean;
  /** The payload of a reply that has the request's id. */
  reply: Buffer | null;
}

/**
 * Sends one request and waits for its complete answer. Null if there is none.
 * ACK and NAK carry only the message id, so a late one would be mistaken for the answer to the next request.
 */
async function request(
  connection: Connection,
  id: number,
  payload: ArrayLike<number>,
  wantsReply: boolean,
  attempts = ATTEMPTS,
): Promise<Answer | null> {
  const isAcknowledged = id >> 8 === CFG_CLASS;
  const sent = Buffer.from(Uint8Array.from(payload));
  let reply: Buffer | null = null;
  let accepted: boolean | null = null;
  let isHeard = false;

  function isComplete(frames: Frame[]): boolean {
    isHeard ||= frames.some(isGood);
    for (const frame of frames) {
      if (frame.type !== 'ubx') continue;
      const body = Buffer.from(frame.payload);
      // Ignore an echo of the request itself.
      if (frame.id === id && !body.equals(sent)) reply = body;
      else accepted = acknowledgementIn(frame, id) ?? accepted;
    }
    return accepted === false || ((reply !== null || !wantsReply) && (accepted !== null || !isAcknowledged));
  }

  for (let attempt = 0; attempt < attempts; attempt++) {
    isHeard = false;
    connection.send(toUbx(id, payload));
    if ((await connection.until(isComplete, ANSWER_MS)) || reply) return { accepted: accepted !== false, reply };
    if (!isHeard && connection.noise >= NOISE_BYTES) throw new BaudMismatch();
  }
  return null;
}

/** The payload of the reply; null if the poll is refused or unanswered. */
export async function poll(
  connection: Connection,
  id: number,
  payload: ArrayLike<number> = [],
  attempts = ATTEMPTS,
): Promise<Buffer | null> {
  return (await request(connection, id, payload, true, attempts))?.reply ?? null;
}

/** Sends a command. True if the receiver acknowledges it. */
export async function command(connection: Connection, id: number, payload: ArrayLike<number>): Promise<boolean> {
  return (await request(connection, id, payload, false))?.accepted ?? false;
}
