import { readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { protocol } from 'electron';
import { lookup } from 'mrmime';
import { RENDERER_FOLDER } from '../../base/package-files.ts';
import { SECURITY_HEADERS } from '../security-headers.ts';

// Under file:// a page has no origin of its own, gets no headers, and may read any file.
const SCHEME = 'qzss';
/** DEV_PAGE_URL is fixed by the bundler, and is empty except under `npm run dev`. No environment can set it. */
export const PAGE_URL = process.env.DEV_PAGE_URL || `${SCHEME}://monitor/`;

/** Ignores the URL's fragment. */
export const isPageUrl = (url: string): boolean => url.split('#')[0] === PAGE_URL;

/** Must be called before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
}

async function respond(url: string): Promise<Response> {
  const path = decodeURIComponent(new URL(url).pathname);
  const file = join(RENDERER_FOLDER, path === '/' ? 'index.html' : path);
  if (!url.startsWith(PAGE_URL) || !file.startsWith(RENDERER_FOLDER + sep)) throw new Error('Not a file of the page.');
  const headers = { ...SECURITY_HEADERS, 'Content-Type': lookup(file) ?? 'application/octet-stream' };
  return new Response(await readFile(file), { headers });
}

/** Serves the built renderer's files, and nothing else, on the page's scheme. */
export function servePage(): void {
  protocol.handle(SCHEME, ({ url }) => respond(url).catch(() => Response.error()));
}
