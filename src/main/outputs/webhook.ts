import { request as http } from 'node:http';
import { request as https } from 'node:https';
import type { TlsOptions } from '../base/certificates.ts';
import { Failure } from './output-log.ts';
import type { WebhookRequest } from './webhook-formats.ts';

/** Sends one POST. Only the status is read: redirects are not followed and the body is ignored. */
export function post(
  address: string,
  { headers, body }: WebhookRequest,
  { timeoutMs, ...options }: { timeoutMs: number; signal: AbortSignal } & TlsOptions,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const url = new URL(address);
    const request = (url.protocol === 'https:' ? https : http)(url, {
      method: 'POST',
      headers: { ...headers, 'user-agent': 'qzss-monitor' },
      agent: false,
      ...options,
    });
    const timer = setTimeout(() => {
      reject(new Failure({ ja: '時間内に応答がありません', en: 'no answer in time' }));
      request.destroy();
    }, timeoutMs);
    request.on('error', reject);
    request.on('close', () => {
      clearTimeout(timer);
      reject(new Failure({ ja: '応答なしに切断されました', en: 'closed without an answer' }));
    });
    request.on('response', ({ statusCode: status = 0 }) => {
      const isFinal = status < 500 && status !== 408 && status !== 429;
      if (status >= 200 && status < 300) resolve();
      else reject(new Failure({ ja: `HTTP ${status} が返されました`, en: `answered HTTP ${status}` }, isFinal));
      request.destroy();
    });
    request.end(body);
  });
}
