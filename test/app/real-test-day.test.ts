import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decode } from '../../src/main/core/qzss/decode.ts';
import { BufferedHistory } from '../../src/main/history/store/buffered-history.ts';
import { isoUtc, MINUTE } from '../../src/shared/time.ts';
import { archiveServer, l1sFile, stalled } from '../support/archive-server.ts';
import { keepPicture, keepReceiving, servedReceiver } from '../support/monitor-page.ts';
import { REAL_START, realDay } from '../support/real-test-day.ts';
import { eew, line } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { ask, openBrowser, serveApp } from '../support/served-app.ts';

const SMALLEST = { viewport: { width: 1024, height: 768 } };
const IN_JAPANESE = { ...SMALLEST, locale: 'ja-JP', colorScheme: 'light' };

const shows = (locator, words) => expect.poll(() => locator.textContent()).toMatch(words);
const goTo = (page, screen) => page.getByRole('navigation').getByText(screen).click();
const buttonsOf = (page) => (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
const cellsOf = (page, status) =>
  page
    .locator(`[data-pattern][data-status="${status}"]`)
    .evaluateAll((all) => all.map(({ dataset }) => dataset.pattern));

async function reportOf(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), buttonsOf(page)('Report').click()]);
  return readFileSync(await download.path(), 'utf8');
}

async function showInJapanese(context, url, name) {
  const page = await openBrowser(context, url, IN_JAPANESE);
  await goTo(page, '試験配信');
  await page.locator('.test-day-preview .alert-card').waitFor();
  await keepPicture(page, name);
  return page;
}

test('the real day over a serial line is received but for the lines left out', async (context) => {
  const lost = ['1.1-01', '1.2-04', '1.2-15', '3.1-07', '3.2-24'];
  const lines = realDay(context).filter(({ id }) => !lost.includes(id));
  const { page, serial, server } = await servedReceiver(context, [], SMALLEST);
  const button = buttonsOf(page);
  keepReceiving(serial);
  await goTo(page, 'Test day');
  await expect.poll(() => page.getByLabel('Plan', { exact: true }).inputValue()).toBe('dcx-2026-02');
  await button('Start the check').click();
  await shows(page.getByRole('timer'), 'Waiting for the first pattern');

  serial.write(lines.map(({ text }) => text).join(''));
  await button('Received 204 / 209').waitFor();
  await button('Stop').click();
  await button('Stop listening').click();
  await shows(page.getByRole('timer'), 'Over · 5 missed');
  await expect.poll(() => cellsOf(page, 'missed')).toEqual(lost);
  expect(await cellsOf(page, 'differing')).toEqual(['1.2-30', '1.2-45']);
  await page.getByRole('tab', { name: 'Unplanned 2' }).waitFor();
  await keepPicture(page, 'real-day-en');

  await button('Departures from the plan 5').click();
  await shows(page.getByRole('tabpanel'), /^Version Vn is 0 in all 204 patterns/);
  await button('Accept: Severity').click();
  await button('Departures from the plan 4').waitFor();
  await keepPicture(page, 'real-day-departures-en');
  await page.getByRole('tab', { name: 'Patterns' }).click();
  expect(await cellsOf(page, 'differing')).toEqual([]);
  expect(await reportOf(page)).toMatch(/204 of 209 patterns received.*Severity A5[^<]*<strong>Accepted/s);

  const other = await showInJapanese(context, server.url, 'real-day-ja');
  await other.getByRole('tab', { name: '相違 5' }).click();
  await shows(other.getByRole('tabpanel'), '全 204 パターンで「0」');
  await keepPicture(other, 'real-day-departures-ja');
});

test('a check without a plan shows each test message as it arrives, and keeps real reports apart', async (context) => {
  const lines = realDay(context);
  const { page, serial, server } = await servedReceiver(context, [], SMALLEST);
  const [button, panel] = [buttonsOf(page), page.getByRole('region', { name: 'Current pattern' })];
  keepReceiving(serial);
  await goTo(page, 'Test day');
  await page.getByLabel('Plan', { exact: true }).selectOption('No plan: show every test message');
  await button('Start the check').click();
  await shows(page.getByRole('tabpanel'), 'No test message has been heard.');

  serial.write(lines[0].text);
  await shows(panel, /^1-01 Air strike/);
  await page.keyboard.press('w');
  await page.getByLabel('Note', { exact: true }).fill('Too small');
  serial.write(lines.map(({ text }) => text).join('') + line(eew(Date.now())));
  await shows(page.getByTestId('popup'), 'Earthquake Early Warning');
  await page.keyboard.press('Escape');
  await button('Received 211').waitFor();
  await page.getByRole('tab', { name: 'Real reports 1' }).waitFor();
  await keepPicture(page, 'free-check-en');
  expect(await reportOf(page)).toMatch(/Test messages received: 211.*Needs a look.*Air strike.*Too small.*REAL/s);
  await showInJapanese(context, server.url, 'free-check-ja');
});

test("one log is checked against a second receiver's", async (context) => {
  const [lines, folder] = [realDay(context), scratchFolder()];
  const write = (name, some) => {
    writeFileSync(join(folder, name), some.map(({ at, text }) => `${isoUtc(at)} ${text}`).join(''));
    return join(folder, name);
  };
  const page = await openBrowser(context, (await serveApp(context)).url, SMALLEST);
  const choose = async (name, file) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), buttonsOf(page)(name).click()]);
    await chooser.setFiles(file);
  };
  await goTo(page, 'Test day');
  await page.getByLabel('Whose reception').selectOption('A log file');
  await choose('Choose the log to check…', write('roof.log', lines.slice(0, 200).toSpliced(20, 9)));
  await buttonsOf(page)('Compare').click();
  await page.getByText('Choose the log file first.').waitFor();
  await choose('Choose the reference log…', write('window.log', lines));
  await keepPicture(page, 'reference-set-up-en');
  await buttonsOf(page)('Compare').click();
  await buttonsOf(page)('Received 191 / 200').waitFor();
  await shows(page.getByRole('region', { name: 'Current pattern' }), /^1-21.*Missed.*shown from the reference/);
  await shows(page.locator('.test-day-notes'), 'outside them: 11');
});

test("the operator's archive shows what an outage lost, fills the gap, and can be stopped", async (context) => {
  const [lines, dataDir] = [realDay(context), scratchFolder()];
  const isInOutage = ({ at }) => at > REAL_START + 20 * MINUTE && at < REAL_START + 30 * MINUTE;
  const log = new BufferedHistory(dataDir);
  for (const { at, message } of lines.filter((each) => !isInOutage(each)))
    log.record({ report: decode(message, at), prn: 186, at });
  log.close();
  const fileOf = (prn, some) =>
    l1sFile(
      prn,
      some.map(({ at, message }) => [at, message]),
    );
  const { address, asked } = await archiveServer({
    'Q003_20260917.l1s': fileOf(189, lines.slice(154)),
    'Q004_20260917.l1s': fileOf(185, lines.slice(0, 154)),
    'Q005_20260917.l1s': fileOf(186, lines),
    'Q002_20260918.l1s': stalled,
  });
  const server = await serveApp(context, ['--data-dir', dataDir], { env: { QZSS_ARCHIVE_URL: address } });
  const page = await openBrowser(context, server.url, SMALLEST);
  const button = buttonsOf(page);
  const askFor = async (date) => {
    await goTo(page, 'History');
    await button('Archive').click();
    await page.getByLabel('Day (JST)').fill(date);
  };

  await askFor('2026-09-19');
  await shows(page.getByRole('dialog'), 'not-for-profit');
  expect(asked).toEqual([]);
  await button('What did I miss?').click();
  await button('Stop downloading').waitFor();
  await keepPicture(page, 'archive-dialog-en');
  await button('Stop downloading').click();
  await shows(page.getByRole('dialog'), 'The download was stopped.');

  await page.getByLabel('Day (JST)').fill('2026-09-17');
  await button('What did I miss?').click();
  await button('Received 191 / 211').waitFor();
  await shows(
    page.getByRole('region', { name: /by satellite/ }),
    /Any satellite191 \/ 211PRN 1850 \/ 154PRN 186191 \/ 211/,
  );
  await keepPicture(page, 'reference-check-en');
  await showInJapanese(context, server.url, 'reference-check-ja');

  await askFor('2026-09-17');
  await button('Import').click();
  await shows(page.getByTestId('import'), /^Imported.*new reports: 20.*Q002_20260917.l1s: The archive has no file/);
  await keepPicture(page, 'archive-imported-en');
  await askFor('2026-09-19');
  await button('Import').click();
  await button('Stop importing').click();
  await shows(page.getByTestId('import').last(), /^Stopped/);

  // What was imported was still missed by the receiver.
  const { id } = JSON.parse(await ask(server.url, 'getTestDay', null)).value;
  await ask(server.url, 'closeTestDay', { check: id, discardNotes: false });
  await askFor('2026-09-17');
  await button('What did I miss?').click();
  await button('Received 191 / 211').waitFor();
});
