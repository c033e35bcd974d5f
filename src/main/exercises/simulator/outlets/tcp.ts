import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import type { SimulatorOutput, WireFormat } from '../../../../shared/simulator-api.ts';
import { InputError, messageOf } from '../../../base/errors.ts';
import { listenErrorText } from '../../../base/listen-error-messages.ts';
import { ByteOutlet } from './bytes.ts';
import type { Outlet } from './outlet.ts';

type TcpOutput = Extract<SimulatorOutput, { type: 'tcp' }>;

const CLIENT_LIMIT = 32;
const BACKLOG_BYTES = 4 * 2 ** 20;
/** How long clients have to read the last bytes. */
const CLOSE_TIMEOUT_MS = 2000;

/** A TCP server. A client that falls too far behind is dropped, so that it delays neither the run nor other clients. */
export class TcpOutlet extends ByteOutlet implements Outlet {
  // A client that only reads may half-close the connection at once.
  readonly #server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => this.#accept(socket));
  readonly #sockets = new Set<Socket>();
  output: TcpOutput;
  failure: Error | null = null;

  static async open(output: TcpOutput, format: WireFormat): Promise<TcpOutlet> {
    const outlet = new TcpOutlet(output, format);
    const server = outlet.#server;
    try {
      await once(server.listen(output.port, output.host), 'listening');
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      const cause = isTaken ? 'another program uses that port' : messageOf(error);
      throw new InputError({
        ja: `${output.host}:${output.port} で待ち受けできません。${listenErrorText(error).ja}。`,
        en: `Cannot listen on ${output.host}:${output.port}: ${cause}.`,
      });
    }
    outlet.output = { ...output, port: (server.address() as AddressInfo).port };
    return outlet;
  }

  private constructor(output: TcpOutput, format: WireFormat) {
    super(format);
    this.output = output;
    this.#server.maxConnections = CLIENT_LIMIT;
    this.#server.on('error', (error) => {
      this.failure = error;
    });
  }

  get clients(): number {
    return this.#sockets.size;
  }

  protected write(bytes: Buffer): void {
    for (const socket of this.#sockets) {
      if (socket.writableLength > BACKLOG_BYTES) socket.destroy();
      else socket.write(bytes);
    }
  }

  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    for (const socket of this.#sockets) socket.end();
    const closeTimer = setTimeout(() => {
      for (const socket of this.#sockets) socket.destroy();
    }, CLOSE_TIMEOUT_MS);
    await closed;
    clearTimeout(closeTimer);
  }

  #accept(socket: Socket): void {
    this.#sockets.add(socket);
    socket.on('error', () => socket.destroy()).on('close', () => this.#sockets.delete(socket));
    socket.resume();
  }
}
