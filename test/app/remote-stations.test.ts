import { expect, onTestFinished, test } from 'vitest';
import { HOUR } from '../../src/shared/time.ts';
import { tcpServer } from '../input/receiver/loopback.ts';
import { KEEPS_PICTURES } from '../support/browser.ts';
import { keepPicture } from '../support/monitor-page.ts';
import { EMPTY, eew, line } from '../support/reports.ts';
import { ask, openBrowser, serveApp } from '../support/served-app.ts';
import { passwordOf, stationBroker } from '../support/station-broker.ts';

const SMALL = { width: 1024, height: 768 };
const NAMES = ['室戸岬', 'a-station-with-a-very-long-name-on-the-roof-of-the-town-hall', 'naha'];

async function keepPictures(page, url, name, prepare = () => {}) {
  if (!KEEPS_PICTURES) return;
  for (const [language, theme, viewport] of [
    ['ja', 'light', SMALL],
    ['ja', 'dark', { width: 1440, height: 900 }],
    ['en', 'light', { width: 1440, height: 900 }],
    ['en', 'dark', SMALL],
  ]) {
    await page.setViewportSize(viewport);
    await ask(url, 'changeSettings', { language, theme });
    await page.locator(`html[lang=${language}]`).waitFor();
    await prepare();
    await keepPicture(page, `${name}-${language}-${theme}`);
  }
}

test('a station and a desk are set up on their screens, and the desk lists 50 stations and pops up', {
  timeout: KEEPS_PICTURES ? 180_000 : 60_000,
}, async (context) => {
  const names = [...NAMES, ...Array.from({ length: 46 }, (_, index) => `town-${index + 1}`)];
  const [broker, receiver] = [await stationBroker(context, ['kochi', ...names]), await tcpServer()];
  const [station, desk] = await Promise.all([serveApp(context), serveApp(context)]);
  for (const { url } of [station, desk]) await ask(url, 'saveCertificates', broker.certificates);
  await ask(station.url, 'changeSettings', { sources: [{ type: 'tcp', host: '127.0.0.1', port: receiver.port }] });
  const others = await Promise.all(
    names.map((name) => broker.station(name, { now: () => Date.now() + (name === 'naha' ? 9 * HOUR : 0) })),
  );
  const sending = setInterval(() => {
    receiver.clients[0]?.write(line(EMPTY));
    for (const { send } of others) for (const prn of [184, 189]) send(EMPTY, prn).catch(() => {});
  }, 1000);
  onTestFinished(() => clearInterval(sending));

  const page = await openBrowser(context, station.url, { viewport: SMALL });
  const press = (name) => page.getByRole('button', { name, exact: true }).first().click();
  async function logIn(user, password, portLabel) {
    await page.getByLabel('Host').fill('127.0.0.1');
    await page.getByLabel('TLS').check();
    await page.getByLabel(portLabel, { exact: true }).fill(`${broker.source.port}`);
    await page.getByLabel('User name').fill(user);
    await page.getByLabel('Password').fill(password);
  }
  await press('Settings');
  await page.getByRole('tab', { name: 'Outputs' }).click();
  await press('Set up a broker');
  await logIn('kochi', passwordOf('kochi'), 'Port');
  await page.getByLabel('Topic prefix').fill('qzss/kochi');
  await page.getByLabel('Also publish raw messages').check();
  await keepPictures(page, station.url, 'station-form');
  await press('Save');
  await page.getByText('Connected · qzss/kochi/… · Raw messages').waitFor();

  await page.goto(desk.url);
  await press('Receiver');
  await page.getByLabel('Link', { exact: true }).selectOption('mqtt');
  await logIn('desk', 'mistyped', 'Port number');
  await keepPictures(page, desk.url, 'desk-form');
  await press('Connect');
  await page.getByLabel('Password of desk').fill(passwordOf('desk'));
  await keepPictures(page, desk.url, 'desk-refused');
  await press('Log in again');
  await page.getByText('50 of 50 receiving').waitFor();
  const rows = page.getByTestId('remote-station');
  expect(await rows.first().textContent()).toMatch(/^naha.*Clock is 9 h ahead/);

  if (KEEPS_PICTURES) {
    others.splice(0, 2);
    await page.getByText('48 of 50 receiving').waitFor({ timeout: 20_000 });
    await keepPictures(page, desk.url, 'desk-top');
    await keepPictures(page, desk.url, 'desk-stations', () => rows.nth(7).scrollIntoViewIfNeeded());
  }
  receiver.clients[0].write(line(eew(Date.now())));
  await expect.poll(() => page.getByTestId('popup').first().textContent()).toContain('Earthquake Early Warning');
});
