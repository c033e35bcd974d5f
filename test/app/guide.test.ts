import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sentence } from '../input/formats/fixtures.ts';
import { tcpServer } from '../input/receiver/loopback.ts';
import { mapServer, placeRows } from '../support/map-server.ts';
import { drawnOn, keepPicture, keepReceiving, startReceiving } from '../support/monitor-page.ts';
import { dcx, EMPTY, line, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { serialLine } from '../support/serial-line.ts';
import { ask, openBrowser, serveApp } from '../support/served-app.ts';

const [SHINJUKU, NAKANO, KOCHI_COAST] = [13104, 13114, 610];
const FIX_IN_SHINJUKU = sentence('GNGGA,070623.00,3541.62800,N,13942.20400,E,1,12,0.8,40.0,M,39.0,M,,');
const buttonOn = (page) => (name) => page.getByRole('button', { name, exact: true });

test('the guide leads from no receiver to a confirmed ward and a drill, and can be run again', async (context) => {
  const [dataDir, receiver] = [scratchFolder(), await tcpServer()];
  const { url } = await serveApp(context, ['--data-dir', dataDir]);
  const page = await openBrowser(context, url, { viewport: { width: 1024, height: 768 } });
  const button = buttonOn(page);

  await button('Set up step by step').click();
  await keepPicture(page, 'guide-receiver');
  await page.getByLabel('Link', { exact: true }).selectOption('tcp');
  await page.getByLabel('Port number').fill(`${receiver.port}`);
  await page.keyboard.press('Enter');
  await expect.poll(() => receiver.clients.length).toBe(1);
  const [client] = receiver.clients;
  keepReceiving(client);
  await page.getByText('The signal of QZSS is being received.').waitFor();

  await button('Next').click();
  await page.getByText("Waiting for the receiver's position.").waitFor();
  client.write(FIX_IN_SHINJUKU + line(EMPTY));
  await page.getByText(/Is this site .* in Shinjuku City, Tokyo\?/).waitFor();
  await button('No, in Nakano City, Tokyo').waitFor();
  await keepPicture(page, 'guide-site');
  await button('Yes, confirm it').click();
  await page.getByText('Confirmed: Shinjuku City, Tokyo.').waitFor();
  const [site] = JSON.parse(readFileSync(join(dataDir, 'settings.json'), 'utf8')).sites;
  expect(site).toMatchObject({ position: { lat: 35.6938, lon: 139.7034 }, corrections: { municipality: SHINJUKU } });

  await button('Next').click();
  await expect.poll(() => page.getByTestId('map-estimate').textContent()).toMatch(/About \d+ MB/);
  await keepPicture(page, 'guide-maps');
  await button('Next').click();
  await button('Run a drill').click();
  await expect.poll(() => page.getByTestId('popup').textContent()).toMatch(/drill/i);
  await keepPicture(page, 'guide-drill');
  await ask(url, 'clearDrills', null);
  await button('Finish').click();

  for (const municipality of [NAKANO, SHINJUKU]) client.write(line(dcx('l-alert', Date.now(), { municipality })));
  await expect.poll(() => page.getByTestId('popup').textContent()).toContain('Shinjuku');
  expect(JSON.parse(await ask(url, 'getState', null)).value.popups).toHaveLength(1);

  await page.keyboard.press('Escape');
  await button('Settings').click();
  await button('Set up step by step').click();
  await button('Skip the set-up').click();
  await page.getByRole('heading', { name: 'First set-up' }).waitFor({ state: 'detached' });
});

test('maps are saved after a failed try, and a tsunami warning then shows where to go', async (context) => {
  let isBroken = true;
  const refusePlaces = (path, response) => isBroken && path.endsWith('.csv') && response.writeHead(503).end();
  const hosts = await mapServer(context, placeRows(context, 39201), refusePlaces);
  const serial = await serialLine(context);
  const flags = ['--serial', serial.path, '--baud', '115200', '--site', '33.559,133.531'];
  const { url } = await serveApp(context, flags, { env: hosts.env });
  const page = await openBrowser(context, url, { map: true });
  const button = buttonOn(page);
  await startReceiving(page, serial);
  keepReceiving(serial);

  await button('Settings').click();
  await page.getByRole('tab', { name: 'Maps' }).click();
  await page.getByLabel('Around each site').selectOption('2');
  await page.getByLabel('Detail', { exact: true }).selectOption('14');
  await button('Save detailed maps for offline use').click();
  await expect.poll(() => page.getByRole('alert').allTextContents()).toContainEqual(expect.stringContaining('503'));
  await keepPicture(page, 'maps-failed');
  isBroken = false;
  await button('Save detailed maps for offline use').click();
  await expect.poll(() => page.getByTestId('saved-maps').textContent()).toMatch(/Evacuation places: \d+, saved on/);
  hosts.close();

  await button('Monitor').click();
  serial.write(line(tsunami(Date.now(), 3, [KOCHI_COAST])));
  await page.getByTestId('popup').waitFor();
  await expect.poll(() => drawnOn(page)).toContain('refuge');
  expect(await page.getByTestId('map').textContent()).toContain('GSI');
  await keepPicture(page, 'guidance-popup');
  await page.getByTestId('popup').getByRole('button', { name: 'Details' }).click();
  const guidance = page.getByTestId('guidance');
  await expect.poll(() => guidance.getByRole('listitem').count()).toBe(3);
  expect(await guidance.textContent()).toMatch(/for tsunamis.*\d+ m (north|east|south|west).*may be out of date/s);
  await keepPicture(page, 'guidance-detail');

  await button('Whole alert area').click();
  await expect.poll(() => drawnOn(page)).not.toContain('refuge');
});
