import type { Socket } from 'node:net';
import type { Localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import type { TelegramLineSettings } from '../../../shared/telegram-api.ts';
import { SECOND } from '../../../shared/time.ts';
import {
  checkpointAnswer,
  controlOf,
  FrameReader,
  HEALTH_ANSWER,
  HEALTH_REQUEST,
  type SocketFrame,
  wantsAnswer,
} from '../../core/jma/socket/index.ts';
import { failed } from '../receiver/network/link-status.ts';

/** The timeout for connecting, and for the answer to a health check. */
const ANSWER_SECONDS = 10;
/** The timeout for an unfinished frame. A truncated frame would otherwise swallow the frames after it. */
const FRAME_SECONDS = 30;
const MAX_UNSENT_BYTES = 1_000_000;

const NO_HEALTH_ANSWER = {
  ja: 'ヘルスチェックに応答がありません。',
  en: 'The other end does not answer health checks.',
};
const PEER_NOT_READING = { ja: '相手がこちらの応答を受け取りません。', en: 'The other end does not read our answers.' };
const GARBLED = {
  ja: '気象庁ソケット手順として読めないデータが届きました。',
  en: 'What arrived cannot be read as the JMA socket procedure.',
};

export function problemOf(error: Error | null): Localized | null {
  const status = failed('', error);
  return status.state === 'failed' ? status.problem : null;
}

export interface ConnectionListener {
  onOpen(): void;
  onHealthCheck(): void;
  onData(frame: SocketFrame): void;
  onBad(reason: Localized): void;
  onEnd(problem: Localized | null): void;
}

/** The receiving end of the socket procedure on one TCP connection. */
export class Connection {
  readonly #socket: Socket;
  readonly #settings: TelegramLineSettings;
  readonly #listener: ConnectionListener;
  readonly #reader = new FrameReader();
  #problem: Localized | null = null;
  #unansweredSeconds: number | null = null;
  #frameSeconds = 0;
  silentSeconds = 0;
  /** Whether the other end has sent a valid frame. */
  hasReceivedFrame = false;
  readonly ended: Promise<void>;

  constructor(socket: Socket, settings: TelegramLineSettings, listener: ConnectionListener) {
    this.#socket = socket.setNoDelay().setKeepAlive(true, ANSWER_SECONDS * SECOND);
    this.#settings = settings;
    this.#listener = listener;
    socket.on('connect', () => listener.onOpen());
    socket.on('data', (bytes: Buffer) => this.#read(bytes));
    socket.on('error', (error) => this.drop(problemOf(error)));
    this.ended = new Promise((resolve) => {
      socket.on('close', () => {
        if (this.#reader.isMidFrame)
          listener.onBad({
            ja: 'フレームの途中で接続が切れました。',
            en: 'The connection ended in the middle of a frame.',
          });
        listener.onEnd(this.#problem ?? problemOf(null));
        resolve();
      });
    });
  }

  get isOpen(): boolean {
    return this.#socket.readyState === 'open';
  }

  tick(): void {
    this.silentSeconds++;
    if (this.#socket.connecting) {
      if (this.silentSeconds >= ANSWER_SECONDS) this.drop(problemOf(Object.assign(new Error(), { code: 'ETIMEDOUT' })));
    } else if (this.#reader.isMidFrame && ++this.#frameSeconds >= FRAME_SECONDS) this.drop(GARBLED);
    else if (this.#unansweredSeconds !== null) {
      if (++this.#unansweredSeconds >= ANSWER_SECONDS) this.drop(NO_HEALTH_ANSWER);
    } else if (this.silentSeconds >= this.#settings.healthSeconds) this.checkHealth();
  }

  checkHealth(): void {
    if (this.#settings.healthSeconds === 0) return;
    this.#unansweredSeconds = 0;
    this.#send(HEALTH_REQUEST);
  }

  drop(problem: Localized | null = null): void {
    this.#problem ??= problem;
    this.#socket.destroy();
  }

  #read(bytes: Buffer): void {
    this.silentSeconds = 0;
    this.#unansweredSeconds = null;
    try {
      for (const frame of this.#reader.push(bytes)) this.#take(frame);
    } catch (error) {
      this.#listener.onBad(reasonOf(error));
      this.drop(GARBLED);
    }
  }

  #take(frame: SocketFrame): void {
    this.hasReceivedFrame = true;
    this.#frameSeconds = 0;
    const control = controlOf(frame);
    if (control === 'health-request') this.#send(HEALTH_ANSWER);
    if (control === 'health-request' || control === 'health-answer') this.#listener.onHealthCheck();
    if (control !== null) return;
    // Acknowledge even a bad telegram: otherwise the sender would disconnect, and resending would not fix it.
    if (wantsAnswer(frame)) this.#send(checkpointAnswer(frame, this.#settings.echo));
    this.#listener.onData(frame);
  }

  #send(bytes: Buffer): void {
    if (this.#socket.writableLength > MAX_UNSENT_BYTES) this.drop(PEER_NOT_READING);
    else if (this.#socket.writable) this.#socket.write(bytes);
  }
}
