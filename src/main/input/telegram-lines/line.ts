import { connect, createServer, type Server, type Socket } from 'node:net';
import type { Localized } from '../../../shared/language.ts';
import { lineName, type TelegramLineSettings, type TelegramLineView } from '../../../shared/telegram-api.ts';
import type { SystemLogger } from '../../base/system-logger.ts';
import { Connection, problemOf } from './connection.ts';
import type { Intake } from './deduplicator.ts';
import { LineTraffic } from './line-traffic.ts';

/** A sender that restarts reconnects before its old connection is known to be dead. */
const MAX_CONNECTIONS = 4;
/** An outage shorter than this is not reported as a fault. */
const GRACE_SECONDS = 3;

interface Dependencies {
  now(): number;
  note: SystemLogger;
  onChange(): void;
}

/** One telegram line, as client or server. It reconnects until it is closed. */
export class TelegramLine {
  readonly #settings: TelegramLineSettings;
  readonly #dependencies: Dependencies;
  readonly #name: string;
  readonly #traffic: LineTraffic;
  readonly #connections = new Set<Connection>();
  #server: Server | null = null;
  #problem: Localized | null = null;
  /** After a disconnection, an open socket is not enough: the line counts as connected once a valid frame arrives. */
  #needsFirstFrame = false;
  #wasConnected = false;
  #downSeconds = 0;
  #isClosed = false;

  constructor(settings: TelegramLineSettings, intake: Intake, dependencies: Dependencies) {
    this.#settings = settings;
    this.#dependencies = dependencies;
    this.#name = lineName(settings);
    this.#traffic = new LineTraffic(this.#name, intake, dependencies);
    this.#open();
  }

  get isDead(): boolean {
    return !this.#isConnected && this.#downSeconds >= GRACE_SECONDS;
  }

  get isUnreadable(): boolean {
    return this.#isConnected && this.#traffic.isUnreadable;
  }

  tick(): void {
    this.#downSeconds = this.#isConnected ? 0 : this.#downSeconds + 1;
    this.#traffic.tick();
    for (const connection of this.#connections) connection.tick();
    this.#open();
  }

  view(): TelegramLineView {
    const idle = this.#server?.listening ? 'waiting' : this.#problem ? 'down' : 'connecting';
    return {
      name: this.#name,
      role: this.#settings.role,
      state: this.#isConnected ? 'connected' : idle,
      problem: this.#isConnected ? null : this.#problem,
      ...this.#traffic.view(),
    };
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#server?.close();
    for (const connection of this.#connections) connection.drop();
    await Promise.all([...this.#connections].map(({ ended }) => ended));
  }

  get #isConnected(): boolean {
    return [...this.#connections].some(
      ({ isOpen, hasReceivedFrame }) => isOpen && (hasReceivedFrame || !this.#needsFirstFrame),
    );
  }

  #open(): void {
    const { role, host, port } = this.#settings;
    if (role === 'connect' && this.#connections.size === 0) this.#addConnection(connect({ host, port }));
    if (role === 'listen') this.#server ??= this.#listen();
  }

  #listen(): Server {
    const server = createServer((socket) => {
      const [quietest] = [...this.#connections].sort(
        (a, b) => Number(a.hasReceivedFrame) - Number(b.hasReceivedFrame) || b.silentSeconds - a.silentSeconds,
      );
      if (quietest && this.#connections.size >= MAX_CONNECTIONS) {
        this.#connections.delete(quietest);
        quietest.drop();
      }
      this.#opened(this.#addConnection(socket));
    });
    server.on('error', (error) => {
      server.close();
      this.#server = null;
      this.#problem = problemOf(error);
      this.#reportStateChange();
    });
    return server.listen(this.#settings.port, this.#settings.host, () => {
      if (this.#isClosed) server.close();
      this.#problem = null;
      this.#dependencies.onChange();
    });
  }

  #addConnection(socket: Socket): Connection {
    let hasOpened = !socket.connecting;
    const connection: Connection = new Connection(socket, this.#settings, {
      onOpen: () => {
        hasOpened = true;
        this.#opened(connection);
      },
      onHealthCheck: () => {
        this.#traffic.healthChecked();
        this.#reportStateChange();
      },
      onData: (frame) => {
        this.#traffic.take(frame);
        this.#reportStateChange();
      },
      onBad: (reason) => this.#traffic.refuse(reason),
      onEnd: (problem) => {
        this.#connections.delete(connection);
        this.#problem = problem;
        if (hasOpened && !this.#isConnected) this.#needsFirstFrame = this.#settings.healthSeconds > 0;
        this.#reportStateChange();
      },
    });
    this.#connections.add(connection);
    return connection;
  }

  #opened(connection: Connection): void {
    this.#traffic.connected();
    if (this.#needsFirstFrame) connection.checkHealth();
    this.#reportStateChange();
  }

  /** Reports a change of connection state at once. Counts and times are published on the monitor's next tick. */
  #reportStateChange(): void {
    const [name, isConnected, problem] = [this.#name, this.#isConnected, this.#problem];
    if (this.#isClosed || isConnected === this.#wasConnected) return;
    this.#wasConnected = isConnected;
    const lost = {
      ja: `電文回線 ${name} が切れました。${problem?.ja ?? ''}`,
      en: `Telegram line ${name} was lost. ${problem?.en ?? ''}`,
    };
    const gained = { ja: `電文回線 ${name} がつながりました。`, en: `Telegram line ${name} is connected.` };
    this.#traffic.note('connection', isConnected ? gained : lost);
    this.#dependencies.onChange();
  }
}
