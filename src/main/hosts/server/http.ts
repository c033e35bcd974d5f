import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import sirv from 'sirv';
import type { Backend, Outcome } from '../../../shared/api.ts';
import { failed, reasonOf } from '../../../shared/localized-error.ts';
import { MAX_REQUEST_BYTES, MAX_REQUEST_ITEMS, REQUEST_TOO_LARGE } from '../../../shared/transport.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { parseLimitedJson } from '../../base/json-limits.ts';
import { SECURITY_HEADERS } from '../security-headers.ts';
import { type Access, callerOf, type Refusal } from './access.ts';

const API_PREFIX = '/api/';

function sendText(response: ServerResponse, { status, reason }: Refusal): void {
  // The reader's language is unknown before the page has loaded.
  const text = reason.ja === reason.en ? reason.en : `${reason.en}\n${reason.ja}`;
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

function sendOutcome(response: ServerResponse, status: number, outcome: Outcome): void {
  const body = `${JSON.stringify(outcome)}\n`;
  response.writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' }).end(body);
}

const sendError = (response: ServerResponse, { status, reason }: Refusal) =>
  sendOutcome(response, status, failed(reason));

/** Null as soon as the body is known to be over the limit. The rest of it is then read and dropped. */
function readBody(request: IncomingMessage): Promise<string | null> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers['content-length']) > MAX_REQUEST_BYTES) return resolve(null);
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_REQUEST_BYTES) resolve(null);
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks).toString()));
    request.on('error', reject);
  });
}

async function callApi(backend: Backend, method: string, request: IncomingMessage, response: ServerResponse) {
  const body = await readBody(request);
  if (body === null) return sendError(response, { status: 413, reason: REQUEST_TOO_LARGE });
  let argument: unknown;
  try {
    argument = parseLimitedJson(body.trim() || 'null', MAX_REQUEST_ITEMS);
  } catch (error) {
    if (error instanceof InputError) return sendError(response, { status: 413, reason: error.text });
    return sendError(response, {
      status: 400,
      reason: { ja: 'リクエストの本文が JSON ではありません。', en: `The body is not JSON: ${messageOf(error)}` },
    });
  }
  const outcome = await backend.request(method, argument, callerOf(request));
  sendOutcome(response, outcome.ok ? 200 : 400, outcome);
}

/** Answers with the page's files, and with the API as `POST /api/<method>`. */
export function requestHandler(backend: Backend, access: Access, pageFolder: string): RequestListener {
  // With `dev`, sirv checks the disk on each request. Its cached listing would crash the server after a rebuild.
  const sendFile = sirv(pageFolder, { dev: true, etag: true });

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [path = '', query] = (request.url ?? '').split('?', 2);
    const isApi = path.startsWith(API_PREFIX);
    const refuse = (refusal: Refusal) => (isApi ? sendError : sendText)(response, refusal);

    const token =
      path === '/' && !access.originRefusal(request.headers) ? new URLSearchParams(query).get('token') : null;
    const cookie = token === null ? null : access.cookieFor(token);
    // The redirect takes the token out of the address bar.
    if (cookie) return void response.writeHead(303, { 'Set-Cookie': cookie, Location: '/' }).end();

    const refusal = access.refusal(request.headers);
    if (refusal?.status === 401) response.setHeader('WWW-Authenticate', 'Bearer');
    if (refusal) return refuse(refusal);

    const verbs = isApi ? ['POST'] : ['GET', 'HEAD'];
    if (!verbs.includes(request.method ?? '')) {
      response.setHeader('Allow', verbs.join(', '));
      return refuse({
        status: 405,
        reason: { ja: `ここでは ${verbs[0]} を使ってください。`, en: `Use ${verbs[0]} here.` },
      });
    }
    if (isApi) return callApi(backend, path.slice(API_PREFIX.length), request, response);

    // The page needs no range requests, and sirv throws on a reversed range.
    delete request.headers.range;
    sendFile(request, response, () =>
      refuse({ status: 404, reason: { ja: 'そのページはありません。', en: 'There is no such page.' } }),
    );
  }

  return (request, response) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    answer(request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else sendError(response, { status: 500, reason: reasonOf(error) });
    });
  };
}
