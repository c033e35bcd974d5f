import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { BlockList, isIP } from 'node:net';
import { type Localized, sameInBoth } from '../../../shared/language.ts';
import { Credentials } from './token.ts';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

export const isLoopback = (address: string): boolean =>
  isIP(address) !== 0 && LOOPBACK.check(address, isIP(address) === 6 ? 'ipv6' : 'ipv4');

/** `[::1]:80` gives `::1`. Null for anything but a host and a port. */
function nameIn(host = ''): string | null {
  const match = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d{1,5})?$/.exec(host.toLowerCase());
  return match?.[1] ?? match?.[2] ?? null;
}

const isLoopbackName = (name: string) => name === 'localhost' || isLoopback(name);

/** Whether the caller is on this machine. A reverse proxy also connects from loopback, but its headers reveal it. */
export function callerOf({ socket, headers }: IncomingMessage): { local: boolean } {
  const forwarded = ['forwarded', 'x-forwarded-for', 'x-real-ip'].some((header) => header in headers);
  return { local: isLoopback(socket.remoteAddress ?? '') && isLoopbackName(nameIn(headers.host) ?? '') && !forwarded };
}

export interface Refusal {
  status: number;
  reason: Localized;
}

const TOKEN_NEEDED: Refusal = {
  status: 401,
  // Both languages are in the API's `error`, as released.
  reason: sameInBoth(
    'This monitor needs its token. Add /?token=... to the address, as it was printed at start.\n' +
      'このモニターにはトークンが必要です。起動時の表示のとおり、アドレスに /?token=... を付けて開いてください。',
  ),
};

/** Access control for both HTTP requests and WebSockets. */
export class Access {
  readonly #names: ReadonlySet<string>;
  readonly #credentials: Credentials | null;

  /** `names` are the allowed host names besides localhost. */
  constructor(names: readonly string[], token: string | null) {
    this.#names = new Set(names.map((name) => name.toLowerCase()));
    this.#credentials = token === null ? null : new Credentials(token);
  }

  /** Refuses a request whose Host or Origin is not this monitor's. Null if both are acceptable. */
  originRefusal({ host, origin }: IncomingHttpHeaders): Refusal | null {
    if (!this.#isOwnName(nameIn(host))) {
      return {
        status: 403,
        reason: {
          ja: 'このモニターは、そのホスト名には応答しません。--allow-host NAME を付けて起動してください。',
          en: 'This monitor does not answer to that host name. Start it with --allow-host NAME.',
        },
      };
    }
    // Browsers send Origin with every POST and WebSocket. Other programs do not send it.
    const ownOrigins = [`http://${host}`.toLowerCase(), `https://${host}`.toLowerCase()];
    if (origin !== undefined && !ownOrigins.includes(origin.toLowerCase())) {
      return {
        status: 403,
        reason: { ja: 'ほかのサイトからのリクエストは受け付けません。', en: 'Requests from other sites are refused.' },
      };
    }
    return null;
  }

  refusal(headers: IncomingHttpHeaders): Refusal | null {
    return this.originRefusal(headers) ?? (this.#credentials?.authorizes(headers) === false ? TOKEN_NEEDED : null);
  }

  /** The Set-Cookie header for the correct token, else null. */
  cookieFor(token: string): string | null {
    return this.#credentials?.exchange(token) ?? null;
  }

  /** Guards against DNS rebinding, where a site points its name at this machine. An IP address cannot be rebound. */
  #isOwnName(name: string | null): boolean {
    if (name === null) return false;
    return isLoopbackName(name) || this.#names.has(name) || (this.#credentials !== null && isIP(name) !== 0);
  }
}
