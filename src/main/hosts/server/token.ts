import { createHash, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { IncomingHttpHeaders } from 'node:http';
import { join } from 'node:path';
import type { Localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import { InputError, messageOf } from '../../base/errors.ts';

const OWNER_ONLY = 0o600;
const COOKIE_SECONDS = 400 * 24 * 3600;

/** Allows only characters that need no escaping in a URL or a header. */
export function validateToken(token: string, source: Localized): string {
  if (/^[\w.~-]{16,256}$/.test(token)) return token;
  throw new InputError({
    ja: `${source.ja}トークンは、英数字と . _ ~ - で 16〜256 文字にしてください。`,
    en: `The token ${source.en} must be 16 to 256 letters, digits or any of . _ ~ -`,
  });
}

/** The data folder's own token, made on first use and kept, so that a browser stays signed in over a restart. */
export function loadOrCreateToken(dataDir: string): string {
  const file = join(dataDir, 'access-token');
  let text: string;
  try {
    mkdirSync(dataDir, { recursive: true });
    // A power cut or a full disk can leave the file empty.
    text = existsSync(file) ? readFileSync(file, 'utf8').trim() : '';
    if (text === '') {
      text = randomBytes(24).toString('base64url');
      writeFileSync(file, `${text}\n`, { mode: OWNER_ONLY });
    }
    chmodSync(file, OWNER_ONLY);
  } catch (error) {
    throw new InputError({
      ja: `トークンを ${file} に保存できません（${reasonOf(error).ja}）。--token で指定してください。`,
      en: `Cannot keep a token in ${file} (${messageOf(error)}). Give one with --token.`,
    });
  }
  return validateToken(text, { ja: `${file} の`, en: `in ${file}` });
}

// Digests have a fixed length, so the comparison leaks neither the secret's content nor its length.
const digest = (text: string) => createHash('sha256').update(text).digest();
const isSame = (offered: string, secret: string) => timingSafeEqual(digest(offered), digest(secret));

/** Checks a token, given as a bearer token or as the cookie derived from it. */
export class Credentials {
  readonly #token: string;
  readonly #cookie: string;

  constructor(token: string) {
    const derive = (purpose: string) => createHmac('sha256', token).update(purpose).digest('hex');
    this.#token = token;
    // Cookies are shared across ports, so two monitors on one machine need different cookie names.
    this.#cookie = `qzss-${derive('name').slice(0, 8)}=${derive('value')}`;
  }

  /** The Set-Cookie header for the right token, else null. */
  exchange(offered: string): string | null {
    // SameSite=Strict would omit the cookie when a user follows a link here. Lax is safe: no GET changes anything.
    return isSame(offered, this.#token)
      ? `${this.#cookie}; Path=/; Max-Age=${COOKIE_SECONDS}; HttpOnly; SameSite=Lax`
      : null;
  }

  authorizes({ authorization = '', cookie = '' }: IncomingHttpHeaders): boolean {
    const bearer = /^Bearer +(\S+)$/i.exec(authorization)?.[1] ?? '';
    return isSame(bearer, this.#token) || cookie.split(';').some((pair) => isSame(pair.trim(), this.#cookie));
  }
}
