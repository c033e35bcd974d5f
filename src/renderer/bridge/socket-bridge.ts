import type { Argument, Bridge, Method, Outcome, Replies, StatePatch } from '../../shared/api.ts';
import { failed } from '../../shared/localized-error.ts';
import {
  HEARTBEAT_MS,
  MAX_REQUEST_BYTES,
  REQUEST_TOO_LARGE,
  type SocketMessage,
  type SocketRequest,
} from '../../shared/transport.ts';

/** A pulled cable does not close the socket, and a stale screen must not look like one with no alerts. */
const SILENCE_LIMIT_MS = 3 * HEARTBEAT_MS + 1500;
const RETRY_MS = 1000;
const NO_CONNECTION = failed({ ja: 'モニターに接続されていません。', en: 'There is no connection to the monitor.' });

function listen<Listener>(listeners: Set<Listener>, listener: Listener): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The bridge over a WebSocket, which reconnects for as long as the page is open. */
export class SocketBridge implements Bridge {
  readonly #url: string;
  readonly #patchListeners = new Set<(patch: StatePatch) => void>();
  readonly #connectionListeners = new Set<(connected: boolean) => void>();
  readonly #unanswered = new Map<number, (outcome: Outcome) => void>();
  #socket: WebSocket | null = null;
  #connected = false;
  #unsent: string[] = [];
  #parts: string[] = [];
  #nextId = 1;
  #silence: ReturnType<typeof setTimeout> | undefined;

  constructor(url: string) {
    this.#url = url;
    this.#open();
  }

  // Arrow functions, so that they can be passed around like those of the desktop bridge.
  request = <M extends Method>(method: M, argument: Argument<M>) =>
    this.#send({ id: this.#nextId++, method, argument }) as Promise<Outcome<Replies[M]>>;

  onPatch = (listener: (patch: StatePatch) => void) => listen(this.#patchListeners, listener);

  onConnection = (listener: (connected: boolean) => void) => {
    listener(this.#connected);
    return listen(this.#connectionListeners, listener);
  };

  /** A request waits only for a connection attempt in progress, so that it cannot take effect minutes later. */
  async #send(request: SocketRequest): Promise<Outcome> {
    const text = JSON.stringify(request);
    if (new TextEncoder().encode(text).length > MAX_REQUEST_BYTES) return failed(REQUEST_TOO_LARGE);
    if (!this.#socket) return NO_CONNECTION;
    if (this.#connected) this.#socket.send(text);
    else this.#unsent.push(text);
    return new Promise((resolve) => this.#unanswered.set(request.id, resolve));
  }

  #open(): void {
    const socket = new WebSocket(this.#url);
    this.#socket = socket;
    this.#restartSilenceTimer();
    socket.onopen = () => {
      this.#restartSilenceTimer();
      for (const text of this.#unsent.splice(0)) socket.send(text);
      this.#setConnected(true);
    };
    socket.onmessage = (event) => {
      this.#restartSilenceTimer();
      this.#receive(JSON.parse(event.data));
    };
    socket.onclose = () => this.#reconnect(socket);
  }

  #restartSilenceTimer(): void {
    clearTimeout(this.#silence);
    this.#silence = setTimeout(() => this.#socket && this.#reconnect(this.#socket), SILENCE_LIMIT_MS);
  }

  #receive(message: SocketMessage): void {
    if (message.type === 'patch') {
      for (const listener of this.#patchListeners) listener(message.patch);
    } else if (message.type === 'reply') {
      this.#unanswered.get(message.id)?.(message.outcome);
      this.#unanswered.delete(message.id);
    } else if (message.type === 'part') {
      this.#parts.push(message.text);
      if (message.last) this.#receive(JSON.parse(this.#parts.splice(0).join('')));
    }
  }

  /** Does not wait for the close event, which on a dead link comes only after a long time-out. */
  #reconnect(socket: WebSocket): void {
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
    clearTimeout(this.#silence);
    setTimeout(() => this.#open(), RETRY_MS);
    this.#socket = null;
    this.#unsent = [];
    this.#parts = [];
    for (const resolve of this.#unanswered.values()) resolve(NO_CONNECTION);
    this.#unanswered.clear();
    this.#setConnected(false);
  }

  #setConnected(connected: boolean): void {
    if (connected === this.#connected) return;
    this.#connected = connected;
    for (const listener of [...this.#connectionListeners]) listener(connected);
  }
}
