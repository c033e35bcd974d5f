import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { hostname } from 'node:os';
import type { Backend } from '../../../shared/api.ts';
import type { Localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import { t } from '../../base/console-language.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { Access, isLoopback } from './access.ts';
import { requestHandler } from './http.ts';
import { serveSockets } from './sockets.ts';
import { loadOrCreateToken, validateToken } from './token.ts';

const MAX_CONNECTIONS = 512;
const LOOPBACK_OF_WILDCARD: Readonly<Record<string, string>> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

export interface ServerOptions {
  host: string;
  port: number;
  /** Extra allowed host names, such as a reverse proxy's. */
  allowedHosts: readonly string[];
  token?: string;
  dataDir: string;
  pageFolder: string;
}

export interface RunningServer {
  /** Holds the data folder's token if one is needed, but never a token that the user gave. */
  url: string;
  /** Whether other machines can connect, if only through a proxy. */
  exposed: boolean;
  listensBeyondLoopback: boolean;
  backend: Backend;
  /** Ends every connection, then closes the backend. */
  close(): Promise<void>;
}

function listenFailure(error: unknown, { host, port }: ServerOptions): Localized {
  switch ((error as NodeJS.ErrnoException).code) {
    case 'EADDRINUSE':
      return {
        ja: `${host} のポート ${port} は使用中です。モニターがすでに動いているかもしれません。--port で別のポートを指定してください。`,
        en: `Port ${port} on ${host} is in use, perhaps by a monitor that is already running. Choose another with --port.`,
      };
    case 'EACCES':
      return {
        ja: `このユーザーはポート ${port} で待ち受けできません。--port で 1024 以上のポートを指定してください。`,
        en: `This user may not listen on port ${port}. Choose one above 1023 with --port.`,
      };
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
      return {
        ja: `${host} はこの PC のアドレスではありません。--host を確認してください。`,
        en: `${host} is not an address of this machine. Check --host.`,
      };
    default:
      return {
        ja: `${host} のポート ${port} で待ち受けできません（${reasonOf(error).ja}）。`,
        en: `Cannot listen on ${host}, port ${port}: ${messageOf(error)}`,
      };
  }
}

async function listen(options: ServerOptions): Promise<Server> {
  const server = createServer();
  server.maxConnections = MAX_CONNECTIONS;
  try {
    await once(server.listen(options.port, options.host), 'listening');
  } catch (error) {
    throw new InputError(listenFailure(error, options));
  }
  // An error such as running out of file handles loses one connection, and must not stop reception.
  return server.on('error', (error) =>
    console.error(
      t(`接続を受け付けられませんでした（${reasonOf(error).ja}）。`, `Could not accept a connection: ${error.message}`),
    ),
  );
}

/** Opens the backend only after the port is bound, so that a failed start does not touch the receiver. */
export async function startServer(
  options: ServerOptions,
  openBackend: () => Backend & { close(): Promise<void> },
): Promise<RunningServer> {
  const { host, allowedHosts, dataDir, pageFolder } = options;
  const givenToken =
    options.token === undefined ? null : validateToken(options.token, { ja: '指定された', en: 'that was given' });
  const server = await listen(options);
  try {
    const { address, port } = server.address() as AddressInfo;
    const exposed = !isLoopback(address) || allowedHosts.length > 0;
    const ownToken = exposed && givenToken === null ? loadOrCreateToken(dataDir) : null;
    const names = exposed ? [host, hostname(), `${hostname()}.local`, ...allowedHosts] : [host];
    const access = new Access(names, givenToken ?? ownToken);

    const backend = openBackend();
    server.on('request', requestHandler(backend, access, pageFolder));
    const closeSockets = serveSockets(server, backend, access);

    const reachable = LOOPBACK_OF_WILDCARD[address] ?? address;
    const origin = `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}`;
    return {
      url: ownToken === null ? `${origin}/` : `${origin}/?token=${ownToken}`,
      exposed,
      listensBeyondLoopback: !isLoopback(address),
      backend,
      close() {
        server.close();
        server.closeAllConnections();
        closeSockets();
        return backend.close();
      },
    };
  } catch (error) {
    server.close();
    throw error;
  }
}
