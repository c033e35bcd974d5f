import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Server, type Socket } from 'node:net';
import type { Localized } from '../../../shared/language.ts';
import { LocalizedError, problemFields, reasonOf } from '../../../shared/localized-error.ts';
import type { LineSettings, LineView, SenderSettings } from '../../../shared/sender-api.ts';
import { SECOND } from '../../../shared/time.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { listenErrorText } from '../../base/listen-error-messages.ts';
import { type Packing, pack, SEQUENCES, writeFrame } from '../../core/jma/socket/index.ts';
import { addressOf, Connection } from './connection.ts';
import type { SenderLogs } from './logs.ts';

const RETRY_PAUSE = SECOND;
const CONNECT_TIMEOUT = 10 * SECOND;

interface Dependencies {
  settings: SenderSettings;
  logs: SenderLogs;
  onChange(): void;
}

/** One of the four sockets. After a disconnect, a server keeps listening and a client reconnects. */
export class Line {
  readonly #number: number;
  readonly #lineSettings: LineSettings;
  readonly #dependencies: Dependencies;
  #address: string;
  #server: Server | null = null;
  #connectingSocket: Socket | null = null;
  #retry?: NodeJS.Timeout;
  #connection: Connection | null = null;
  #problem: Localized | null = null;
  #sequence = 0;
  #isClosed = false;

  constructor(number: number, lineSettings: LineSettings, dependencies: Dependencies) {
    this.#number = number;
    this.#lineSettings = lineSettings;
    this.#dependencies = dependencies;
    this.#address = addressOf(lineSettings.host, lineSettings.port);
  }

  async open(): Promise<void> {
    const { host, port } = this.#lineSettings;
    if (this.#dependencies.settings.role === 'client') {
      if (port === 0)
        throw new InputError({
          ja: `回線 ${this.#number} の接続先ポートを指定してください。`,
          en: `Line ${this.#number} needs a port to connect to.`,
        });
      return this.#connectToPeer();
    }
    const server = createServer((socket) => this.#attachSocket(socket)).listen(port, host);
    await once(server, 'listening').catch((error) => {
      throw new InputError({
        ja: `回線 ${this.#number} は ${this.#address} で待ち受けできません。${listenErrorText(error).ja}。`,
        en: `Line ${this.#number} cannot listen on ${this.#address}: ${messageOf(error)}`,
      });
    });
    this.#server = server.on('error', (error) => this.#report(reasonOf(error)));
    this.#address = addressOf(host, (server.address() as AddressInfo).port);
    this.#log(this.#address, 'Start');
  }

  view(): LineView {
    const peer = this.#connection?.peer ?? null;
    const down = this.#dependencies.settings.role === 'server' ? 'waiting' : 'disconnected';
    return { state: peer ? 'connected' : down, address: this.#address, peer, ...problemFields(this.#problem) };
  }

  /** Returns false if no peer is connected. Nothing is queued, because a late early warning would mislead. */
  send(packing: Omit<Packing, 'sequence'>): boolean {
    if (!this.#connection?.isUp) return false;
    this.#sequence = (this.#sequence + 1) % SEQUENCES;
    const frame = pack({ ...packing, sequence: this.#sequence, checkpoint: true });
    const bytes = writeFrame(frame);
    const { name, office, time } = packing.heading;
    this.#connection.send(frame, bytes, [name, office, time].filter(Boolean).join(' '), this.#sequence);
    this.#dependencies.logs.frame(this.#number, this.#sequence, bytes);
    return true;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#retry);
    this.#connectingSocket?.destroy();
    this.#server?.close();
    await this.#connection?.close();
    if (this.#server) this.#log(this.#address, 'Stop');
  }

  #log(address: string, event: string): void {
    this.#dependencies.logs.communication(this.#number, address, event);
  }

  #report(problem: Localized | null): void {
    this.#problem = problem;
    this.#dependencies.onChange();
  }

  #connectToPeer(): void {
    const socket = connect({ host: this.#lineSettings.host, port: this.#lineSettings.port, timeout: CONNECT_TIMEOUT });
    const fail = (error: NodeJS.ErrnoException): void => {
      this.#log(this.#address, 'TryConnect');
      // A failure at each of a host's addresses has a code, but no message.
      this.#report({ ja: reasonOf(error).ja, en: error.message || (error.code ?? '') });
    };
    this.#connectingSocket = socket
      .once('error', fail)
      .once('timeout', () =>
        socket.destroy(
          new LocalizedError({
            ja: `${this.#address} から応答がありません。`,
            en: `${this.#address} does not answer.`,
          }),
        ),
      )
      .once('connect', () => {
        this.#connectingSocket = null;
        this.#attachSocket(socket.off('error', fail).setTimeout(0));
      })
      .once('close', () => {
        if (!this.#isClosed) this.#retry = setTimeout(() => this.#connectToPeer(), RETRY_PAUSE);
      });
  }

  #attachSocket(socket: Socket): void {
    // A restarted receiver reconnects before its old connection is known to be dead.
    this.#connection?.drop({ ja: '別のクライアントが接続しました。', en: 'Another client connected.' });
    const connection = new Connection(socket, this.#dependencies.settings, (peer, event) => this.#log(peer, event));
    this.#connection = connection;
    void connection.closed.then((problem) => {
      if (this.#connection !== connection) return;
      this.#connection = null;
      this.#report(problem);
    });
    this.#report(null);
  }
}
