import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tcpServer } from '../input/receiver/loopback.ts';
import { eventually } from '../input/receiver/watched-source.ts';
import { keepPicture } from '../support/monitor-page.ts';
import { EMPTY, line } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';

test('a network receiver is added, recorded and removed on the Receiver screen', async (context) => {
  const [dataDir, receiver] = [scratchFolder(), await tcpServer()];
  const { url } = await serveApp(context, ['--data-dir', dataDir]);
  const page = await openBrowser(context, url, { viewport: { width: 1024, height: 768 } });
  await page.getByRole('button', { name: 'Connect a receiver' }).click();
  await page.getByRole('tab', { name: 'Raw stream' }).click();
  await page.getByLabel('Record all').click();
  await page.getByLabel('Size limit').waitFor();
  await page.getByRole('tab', { name: 'Reception' }).click();
  await page.getByLabel('Link', { exact: true }).selectOption('tcp');
  await page.getByLabel('Port number').fill(`${receiver.port}`);
  await page.keyboard.press('Enter');
  await eventually(() => expect(receiver.clients).toHaveLength(1));
  receiver.clients[0].write(line(EMPTY));
  await page.locator('[data-testid=source-state][data-state=receiving]').waitFor();
  await eventually(() => expect(readdirSync(join(dataDir, 'recordings'))).toHaveLength(1));

  await page.getByLabel('Link', { exact: true }).selectOption('udp');
  expect(await page.getByLabel('Address to listen on').inputValue()).toBe('127.0.0.1');
  await page.getByLabel('Address to listen on').fill('0.0.0.0');
  await page.getByText('UDP has no authentication').waitFor();
  await keepPicture(page, 'receiver-network');

  await page.getByRole('button', { name: 'Disconnect' }).click();
  await page.getByTestId('source-state').waitFor({ state: 'detached' });
});
