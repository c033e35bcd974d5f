import type { Frame } from '../../../formats/frame.ts';
import { toUbx, UBX } from '../../../formats/framers/ubx.ts';
import type { Connection } from '../connection.ts';

/** u-blox specifies an answer within a second. The margin is for a port that is busy with other output. */
const ANSWER_MS = 1500;
const ATTEMPTS = 2;
const CFG_CLASS = 0x06;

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
): Promise<Answer | null> {
  const isAcknowledged = id >> 8 === CFG_CLASS;
  const sent = Buffer.from(Uint8Array.from(payload));
  let reply: Buffer | null = null;
  let accepted: boolean | null = null;

  function isComplete(frames: Frame[]): boolean {
    for (const frame of frames) {
      if (frame.type !== 'ubx') continue;
      const body = Buffer.from(frame.payload);
      const namesRequest = body.length === 2 && body.readUInt16BE() === id;
      // Ignore an echo of the request itself.
      if (frame.id === id && !body.equals(sent)) reply = body;
      else if (namesRequest && (frame.id === UBX.ack || frame.id === UBX.nak)) accepted = frame.id === UBX.ack;
    }
    return accepted === false || ((reply !== null || !wantsReply) && (accepted !== null || !isAcknowledged));
  }

  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    connection.send(toUbx(id, payload));
    if ((await connection.until(isComplete, ANSWER_MS)) || reply) return { accepted: accepted !== false, reply };
  }
  return null;
}

/** The payload of the reply; null if the poll is refused or unanswered. */
export async function poll(
  connection: Connection,
  id: number,
  payload: ArrayLike<number> = [],
): Promise<Buffer | null> {
  return (await request(connection, id, payload, true))?.reply ?? null;
}

/** Sends a command. True if the receiver acknowledges it. */
export async function command(connection: Connection, id: number, payload: ArrayLike<number>): Promise<boolean> {
  return (await request(connection, id, payload, false))?.accepted ?? false;
}
