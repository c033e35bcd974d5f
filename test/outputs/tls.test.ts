import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { privateAuthority } from '../support/certificates.ts';
import { bench } from './support.ts';

async function httpsServer({ cert, key }) {
  const calls = [];
  const server = createServer({ cert, key }, (request, response) => response.end(`${calls.push(request.url)}`));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { calls, target: { type: 'webhook', url: `https://127.0.0.1:${server.address().port}/` } };
}

test('a webhook with a private authority is refused, reached once its CA file is added, and after a restart', async (context) => {
  const authority = privateAuthority(context);
  const { calls, target } = await httpsServer(authority);
  const { save, ask, faults, outputs, dataDir, log } = bench({ limits: { retryPausesMs: [] } });
  save(0, target);
  ask('testContact', { slot: 0 });
  await expect.poll(() => log.at(-1)).toContain('not delivered');
  expect([faults(), calls]).toEqual([expect.stringContaining('certificate is not trusted'), []]);

  ask('saveCertificates', { base64: Buffer.concat([authority.key, authority.ca]).toString('base64') });
  expect(outputs.view().certificates).toMatchObject([{ name: 'Test ca' }]);
  expect(readFileSync(join(dataDir, 'outputs.json'), 'utf8')).not.toContain('PRIVATE KEY');
  ask('testContact', { slot: 0 });
  await expect.poll(faults).toBe('');
  bench({ dataDir }).ask('testContact', { slot: 0 });
  await expect.poll(() => calls.length).toBe(2);

  ask('saveCertificates', { base64: null });
  ask('testContact', { slot: 0 });
  await expect.poll(faults).toContain('not trusted');
});

test("a trusted authority's certificate for another address is refused", async (context) => {
  const authority = privateAuthority(context, '127.0.0.2');
  const { calls, target } = await httpsServer(authority);
  const { save, ask, faults } = bench({ limits: { retryPausesMs: [] } });
  ask('saveCertificates', { base64: authority.ca.toString('base64') });
  save(0, target);
  ask('testContact', { slot: 0 });
  await expect.poll(faults).toContain('ALTNAME_INVALID');
  expect(calls).toEqual([]);
});

test('a CA file is read as DER or as Windows saves text, and anything else leaves the saved one', (context) => {
  const { ca, key } = privateAuthority(context);
  const { ask, outputs } = bench();
  const save = (bytes) => ask('saveCertificates', { base64: bytes.toString('base64') });
  for (const bytes of [new X509Certificate(ca).raw, Buffer.from(`\ufeff${ca}`.replaceAll('\n', '\r\n'), 'utf16le')]) {
    save(bytes);
    expect(outputs.view().certificates).toMatchObject([{ name: 'Test ca' }]);
  }
  for (const bytes of [key, Buffer.alloc(0), ca.subarray(0, 200)]) expect(() => save(bytes)).toThrow(/no certificate/);
  expect(outputs.view().certificates).toHaveLength(1);
});
