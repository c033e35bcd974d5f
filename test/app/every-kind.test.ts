import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ALERT_KINDS } from '../../src/shared/report.ts';
import { mirror, sample } from '../data/boundaries/support.ts';
import { scenes } from '../renderer/map/scenes.ts';
import { drawnOn, keepPicture, servedReceiver, startReceiving } from '../support/monitor-page.ts';
import { dcx, eew, line, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { serialLine } from '../support/serial-line.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';

const WITHOUT_PLACE = ['nankai', 'unknown'];

const send = (serial, ...messages) => serial.write(messages.map((message) => line(message)).join(''));
const drawnBy = async (page) => JSON.parse((await page.getByTestId('map').getAttribute('data-drawn-by')) ?? '{}');

const WITH_MAP = { map: true, viewport: { width: 1024, height: 768 } };
const openMonitor = (context) => servedReceiver(context, [], WITH_MAP);

async function dismissPopup(page) {
  await page.getByTestId('popup').waitFor();
  await page.keyboard.press('Escape');
  await page.getByTestId('popup').waitFor({ state: 'detached' });
}

test('every kind draws, and the legend says what its marks mean', async (context) => {
  const { page, serial } = await openMonitor(context);
  const icons = page.getByTestId('alert-icon');
  const seen = new Set();
  for (const [name, { messages, kind, drawn, legend }] of Object.entries(scenes(Date.now()))) {
    const ofKind = icons.and(page.locator(`[data-kind="${kind}"]`));
    const titles = () => ofKind.evaluateAll((all) => all.map(({ title }) => title));
    const before = await titles();
    send(serial, ...messages);
    await expect.poll(titles, { message: name }).toHaveLength(before.length + 1);
    // The top popup is framed, and without one the alert that is opened.
    await ofKind.nth((await titles()).findIndex((title) => !before.includes(title))).click();
    // The list is absent during each redraw, so keep the one that the poll accepted.
    let marks = [];
    const ownMarks = async () => {
      marks = Object.entries(await drawnBy(page)).filter(([id]) => id.includes(`/${kind}/`) && !seen.has(id));
      return marks;
    };
    await expect.poll(ownMarks, { message: name }).toEqual([[expect.any(String), expect.arrayContaining(drawn)]]);
    expect(await page.getByTestId('legend').textContent(), name).toContain(legend);
    for (const [id] of marks) seen.add(id);
    if (await page.getByTestId('popup').count()) await dismissPopup(page);
  }
  const kinds = new Set([...seen].map((id) => id.split('/')[2]));
  expect([...kinds, ...WITHOUT_PLACE].sort()).toEqual([...ALERT_KINDS].sort());
});

test('a click on an area opens its alerts, and the legend folds away', async (context) => {
  const { page, serial } = await openMonitor(context);
  const ellipse = { lat: 36, lon: 138, semiMajorKm: 20, semiMinorKm: 20, azimuthDeg: 0 };
  send(serial, tsunami(Date.now(), 3, [100]));
  await dismissPopup(page);
  send(serial, eew(Date.now(), { regions: [25] }));
  await dismissPopup(page);
  send(serial, dcx('l-alert', Date.now(), { ellipse }));
  await dismissPopup(page);
  await page.getByRole('button', { name: 'Legend' }).click();
  expect(await page.getByTestId('legend').textContent()).toBe('Legend');

  await expect.poll(() => drawnOn(page)).toEqual(['ellipse', 'outline', 'prefecture:20']);
  await page.getByTestId('map').click();
  const text = await page.getByTestId('panel').textContent();
  expect(text).toMatch(/Earthquake Early Warning.*Nagano.*Flood/);
  expect(text).not.toContain('Tsunami');
});

test('imported or downloaded boundaries replace dots by outlines, until they are removed', async (context) => {
  const [serial, { address, requests }] = [await serialLine(context), await mirror(context)];
  const server = await serveApp(context, ['--serial', serial.path, '--baud', '115200'], {
    env: { QZSS_BOUNDARIES_URL: address },
  });
  const page = await openBrowser(context, server.url, WITH_MAP);
  await startReceiving(page, serial);
  send(serial, dcx('l-alert', Date.now(), { municipality: 17204 }));
  await dismissPopup(page);
  await expect.poll(() => drawnOn(page)).toEqual(['dots']);

  const card = page.getByRole('region', { name: 'Map boundaries' });
  const inSettings = async (act, words, drawn) => {
    await page.getByRole('button', { name: 'Settings' }).click();
    await page.getByRole('tab', { name: 'Maps' }).click();
    await act();
    await expect.poll(() => card.textContent()).toMatch(words);
    await card.scrollIntoViewIfNeeded();
    await keepPicture(page, `boundaries-${act.name}`);
    await page.getByRole('button', { name: 'Monitor', exact: true }).click();
    await expect.poll(() => drawnOn(page)).toEqual(drawn);
  };
  const letter = join(scratchFolder(), 'letter.txt');
  writeFileSync(letter, 'Dear reader\n');
  const choose = () => card.getByTestId('boundary-files').setInputFiles([letter, sample(context, 'City')]);
  const remove = () => card.getByRole('button', { name: 'Remove' }).click();
  const download = () => card.getByRole('button', { name: 'Download' }).click();
  const outlined = ['municipality:17204', 'outline'];

  await inSettings(choose, /letter.txt was not imported. It is not JSON.*Imported .*1,884 areas/, outlined);
  expect(await page.getByTestId('map').textContent()).toContain('CC BY 4.0');
  await inSettings(remove, /MunicipalitiesBuilt-in/, ['dots']);
  expect(requests).toEqual([]);
  await inSettings(download, /Marine areasExact, 48 areas/, outlined);
});

test('without WebGL the popup still shows', async (context) => {
  const { page, serial } = await openMonitor(context);
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (type, ...rest) {
      return type.startsWith('webgl') ? null : getContext.call(this, type, ...rest);
    };
  });
  await page.reload();
  await page.getByText('The map needs WebGL').waitFor();
  send(serial, eew(Date.now()));
  expect(await page.getByTestId('popup').textContent()).toMatch(/Earthquake Early Warning.*Ishikawa/);
});
