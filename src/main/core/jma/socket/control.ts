import type { CheckpointEcho } from '../../../../shared/telegram-api.ts';
import { headerOf, type SocketFrame, writeFrame } from './frame.ts';

const ECHO_BYTES = 30;
const ACKNOWLEDGEMENT = 'ACK';

const control = (payload: Buffer): Buffer => writeFrame({ type: 'EN', payload });

/** Whole frames, ready to send. */
export const HEALTH_REQUEST = control(Buffer.from('chk'));
export const HEALTH_ANSWER = control(Buffer.from('CHK'));

export type Control = 'health-request' | 'health-answer' | 'checkpoint-answer' | 'unknown';

/** Null for a data frame. Checks the payload before the type, as one known client answers with the request's type. */
export function controlOf({ type, payload }: SocketFrame): Control | null {
  const word = payload.toString('latin1', 0, 3);
  if (payload.length === 3 && word === 'chk') return 'health-request';
  if (payload.length === 3 && word === 'CHK') return 'health-answer';
  if (payload.length <= 3 + ECHO_BYTES && word === ACKNOWLEDGEMENT) return 'checkpoint-answer';
  return type.toUpperCase() === 'EN' ? 'unknown' : null;
}

function echoOf(frame: SocketFrame, form: CheckpointEcho): Buffer {
  return Buffer.concat(form === 'frame' ? [headerOf(frame), frame.payload] : [frame.payload], ECHO_BYTES);
}

/** The whole frame that answers a checkpoint. */
export const checkpointAnswer = (request: SocketFrame, form: CheckpointEcho = 'frame'): Buffer =>
  control(Buffer.concat([Buffer.from(ACKNOWLEDGEMENT), echoOf(request, form)]));

/** Accepts either form of echo. */
export function isAnswerTo(answer: SocketFrame, request: SocketFrame): boolean {
  if (controlOf(answer) !== 'checkpoint-answer') return false;
  const echo = answer.payload.subarray(ACKNOWLEDGEMENT.length);
  return echo.equals(echoOf(request, 'frame')) || echo.equals(echoOf(request, 'payload'));
}
