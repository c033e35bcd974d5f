import { isIPv6, type Socket } from 'node:net';
import type { Localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import type { SenderSettings } from '../../../shared/sender-api.ts';
import { SECOND } from '../../../shared/time.ts';
import {
  checkpointAnswer,
  controlOf,
  FrameReader,
  HEALTH_ANSWER,
  HEALTH_REQUEST,
  isAnswerTo,
  type SocketFrame,
  wantsAnswer,
} from '../../core/jma/socket/index.ts';
import { sequenceText } from './logs.ts';

const UNREAD_LIMIT_MB = 8;
/** The most unanswered checkpoints tracked. A run can exceed this only with the time-out off. */
const MAX_PENDING_CHECKPOINTS = 1000;
const CLOSE_TIMEOUT = 2 * SECOND;

export type Timers = Pick<SenderSettings, 'healthSeconds' | 'timeoutSeconds' | 'idleSeconds'>;

export const addressOf = (host = '', port = 0): string => `${isIPv6(host) ? `[${host}]` : host}:${port}`;

/** One TCP connection under JMA's socket procedure: health check, checkpoint, time-out and idle disconnect. */
export class Connection {
  readonly peer: string;
  /** Resolves with the reason, or null if this end closed the connection on request. */
  readonly closed: Promise<Localized | null>;
  readonly #socket: Socket;
  readonly #timers: Timers;
  readonly #log: (peer: string, event: string) => void;
  readonly #pendingCheckpoints: { frame: SocketFrame; sequence: number; deadline?: NodeJS.Timeout }[] = [];
  readonly #idle?: NodeJS.Timeout;
  #healthDeadline?: NodeJS.Timeout;
  #problem: Localized | null = { ja: '相手が接続を切りました。', en: 'The other end closed the connection.' };

  constructor(socket: Socket, timers: Timers, log: (peer: string, event: string) => void) {
    this.peer = addressOf(socket.remoteAddress, socket.remotePort);
    this.#socket = socket.setNoDelay();
    this.#timers = timers;
    this.#log = log;
    const { healthSeconds, idleSeconds } = timers;
    const health = healthSeconds > 0 ? setInterval(() => this.#checkHealth(), healthSeconds * SECOND) : undefined;
    this.#idle = this.#dropAfter(idleSeconds, { ja: '送受信がありませんでした', en: 'Nothing was sent or received' });
    const reader = new FrameReader();
    socket.on('error', (error) => this.drop(reasonOf(error)));
    socket.on('data', (bytes: Buffer) => {
      this.#idle?.refresh();
      try {
        for (const frame of reader.push(bytes)) this.#receive(frame);
      } catch (error) {
        log(this.peer, 'Rcv Unknown');
        this.drop(reasonOf(error));
      }
    });
    log(this.peer, 'Connect');
    this.closed = new Promise((resolve) => {
      socket.once('close', () => {
        const deadlines = this.#pendingCheckpoints.map(({ deadline }) => deadline);
        for (const timer of [health, this.#idle, this.#healthDeadline, ...deadlines]) clearTimeout(timer);
        log(this.peer, 'Disconnect');
        resolve(this.#problem);
      });
    });
  }

  get isUp(): boolean {
    return this.#socket.writable;
  }

  send(frame: SocketFrame, bytes: Buffer, heading: string, sequence: number): void {
    const deadline = this.#dropAfter(this.#timers.timeoutSeconds, {
      ja: 'チェックポイントに応答がありませんでした',
      en: 'A checkpoint was not answered',
    });
    if (this.#pendingCheckpoints.push({ frame, sequence, deadline }) > MAX_PENDING_CHECKPOINTS)
      clearTimeout(this.#pendingCheckpoints.pop()?.deadline);
    this.#log(this.peer, `SndStart ${heading} ${sequenceText(sequence)}`);
    this.#write(bytes, `${frame.type === 'aN' ? 'Text' : 'Binary'}_NeedAns ${sequenceText(sequence)}`);
  }

  drop(problem: Localized): void {
    if (this.#socket.destroyed) return;
    this.#problem &&= problem;
    this.#socket.destroy();
  }

  /** Closes gracefully: pending writes are sent and the last answers are read. */
  async close(): Promise<void> {
    this.#problem = null;
    this.#socket.end();
    const limit = setTimeout(() => this.#socket.destroy(), CLOSE_TIMEOUT);
    await this.closed;
    clearTimeout(limit);
  }

  #dropAfter(seconds: number, cause: Localized): NodeJS.Timeout | undefined {
    const problem = { ja: `${seconds} 秒間、${cause.ja}。`, en: `${cause.en} within ${seconds} s.` };
    return seconds > 0 ? setTimeout(() => this.drop(problem), seconds * SECOND) : undefined;
  }

  #write(bytes: Buffer, what: string | null): void {
    if (!this.isUp) return;
    this.#idle?.refresh();
    this.#socket.write(bytes, (error) => !error && what && this.#log(this.peer, `Snd ${what}`));
    if (this.#socket.writableLength > UNREAD_LIMIT_MB * 2 ** 20) {
      this.drop({
        ja: `相手が受け取っていないデータが ${UNREAD_LIMIT_MB} MB を超えました。`,
        en: `The other end has left ${UNREAD_LIMIT_MB} MB unread.`,
      });
    }
  }

  #checkHealth(): void {
    this.#healthDeadline ??= this.#dropAfter(this.#timers.timeoutSeconds, {
      ja: 'ヘルスチェックに応答がありませんでした',
      en: 'A health check was not answered',
    });
    this.#write(HEALTH_REQUEST, 'HealthChk');
  }

  #receive(frame: SocketFrame): void {
    const control = controlOf(frame);
    const received = (what: string): void => this.#log(this.peer, `Rcv ${what}`);
    const index =
      control === 'checkpoint-answer'
        ? this.#pendingCheckpoints.findIndex((sent) => isAnswerTo(frame, sent.frame))
        : -1;
    const [answered] = index < 0 ? [] : this.#pendingCheckpoints.splice(index, 1);
    if (answered) {
      clearTimeout(answered.deadline);
      received(`CheckPoint ${sequenceText(answered.sequence)}`);
    } else if (control === 'health-request') {
      received('HealthChk');
      this.#write(HEALTH_ANSWER, 'AnsHealthChk');
    } else if (control === 'health-answer') {
      clearTimeout(this.#healthDeadline);
      this.#healthDeadline = undefined;
      received('AnsHealthChk');
    } else {
      received('Unknown');
      if (control === null && wantsAnswer(frame)) this.#write(checkpointAnswer(frame), null);
    }
  }
}
