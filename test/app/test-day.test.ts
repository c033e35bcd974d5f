import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PLANS, slotsOf } from '../../src/main/exercises/test-day/plans/index.ts';
import { HOUR, isoUtc, MINUTE, SECOND } from '../../src/shared/time.ts';
import { sentence } from '../input/formats/fixtures.ts';
import { keepPicture, servedReceiver } from '../support/monitor-page.ts';
import { EMPTY, eew, line } from '../support/reports.ts';
import { ask, openBrowser } from '../support/served-app.ts';

const PLAN = PLANS.get('dcx-2026-02');
const STEP = 4 * SECOND;
const [START] = PLAN.starts;
const [LEFT_OUT, CHANGED, WITH_ELLIPSE] = [PLAN.patterns[7], PLAN.patterns[20], PLAN.patterns[70]].map(({ id }) => id);

/** The fix is in Chiyoda, which the pattern on air at 40 minutes names. */
function timeSentence(at) {
  const [, year, month, day, hour, minute, second] = isoUtc(at).match(/(\d\d)-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)/);
  return sentence(`GNRMC,${hour}${minute}${second}.00,A,3541.40000,N,13945.20000,E,0.0,,${day}${month}${year},,,A,V`);
}

/** Flips bit 48, the last of A5. */
const withOtherSeverity = (message) => message.with(6, message[6] ^ 0x80);

const timesUntil = (from, to) =>
  Array.from({ length: (to - from) / STEP }, (_, index) => timeSentence(from + (index + 1) * STEP)).join('');

/** A stretch of the day from two satellites, as fast as the line takes it, with the receiver's time every 4 s. */
function broadcast(from, to) {
  const slots = slotsOf(PLAN, START).filter(({ patternId }) => patternId !== LEFT_OUT);
  let text = '';
  for (let at = START + from; at < START + to; at += STEP) {
    text += timeSentence(at + STEP);
    for (const { patternId, message } of slots.filter((slot) => slot.at >= at && slot.at < at + STEP)) {
      const sent = patternId === CHANGED ? withOtherSeverity(message) : message;
      text += line(sent, 184) + line(sent, 185);
    }
  }
  return text;
}

test('a speeded-up day goes from the serial line to the exported report', async (context) => {
  const { page, serial, server } = await servedReceiver(context, [], { viewport: { width: 1024, height: 768 } });
  const button = (name) => page.getByRole('button', { name });
  const shows = (locator, words) => expect.poll(() => locator.textContent()).toMatch(words);
  const [popup, panel] = [page.getByTestId('popup'), page.getByRole('region', { name: 'Current pattern' })];
  const cell = (id) => page.locator(`[data-pattern="${id}"]`);
  const exported = async (name) => {
    const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
    return readFileSync(await download.path(), 'utf8');
  };

  // A port that falls silent is reopened, which would empty it.
  const keepAlive = setInterval(() => serial.write(line(EMPTY)), SECOND);
  context.onTestFinished(() => clearInterval(keepAlive));
  // The monitor takes another date only from a receiver that keeps to it for some seconds.
  const began = Date.now();
  await expect
    .poll(
      async () => {
        serial.write(timeSentence(START - 10 * MINUTE + Date.now() - began));
        return JSON.parse(await ask(server.url, 'getState', null)).value.clock.verified;
      },
      { interval: 500 },
    )
    .toBe(true);
  await page.getByRole('navigation').getByText('Test day').click();
  await page.getByLabel('Plan', { exact: true }).selectOption('dcx-2026-02');
  await page.getByLabel('The broadcast starts').selectOption(`${START}`);
  await keepPicture(page, 'test-day-set-up');
  await button('Start the check').click();
  await shows(page.getByRole('timer'), /Starts in 0:(09|10):/);

  serial.write(broadcast(-10 * MINUTE, 40 * MINUTE));
  const latest = slotsOf(PLAN, START).findLast(({ at }) => at < START + 40 * MINUTE);
  await shows(panel, new RegExp(`^${latest.patternId}.*Heard.*PRN 184, 185`));
  expect(await popup.count()).toBe(0);
  await page.keyboard.press('r');
  await expect.poll(() => cell(latest.patternId).getAttribute('aria-label')).toContain('Looks right');

  serial.write(line(eew(START + 40 * MINUTE, { regions: [16] })));
  await shows(popup, 'Earthquake Early Warning');
  await page.keyboard.press('Escape');
  await popup.waitFor({ state: 'detached' });
  await page.getByRole('navigation').getByText('Test day').click();

  await button(/^Departures from the plan/).click();
  await button(CHANGED).click();
  await page.getByRole('tab', { name: 'Patterns' }).click();
  await shows(panel.getByRole('table'), /FieldExpectedReceivedA5/);
  await cell(CHANGED).focus();
  await page.keyboard.press('w');
  await page.getByLabel('Note', { exact: true }).fill('Severity <b>off</b>');
  await expect.poll(() => cell(CHANGED).getAttribute('aria-label')).toMatch(/Differing · Wrong · Severity <b>off/);
  await keepPicture(page, 'test-day-en');
  await cell(CHANGED).click();
  await page.keyboard.press('ArrowRight');
  await shows(panel, new RegExp(`^${PLAN.patterns[21].id}`));

  serial.write(broadcast(40 * MINUTE, PLAN.durationMs) + line(EMPTY));
  await shows(page.getByRole('timer'), 'Over');
  await button('Received 208 / 209').waitFor();
  expect(await popup.count()).toBe(0);
  await button('Missed 1').click();
  await shows(panel, new RegExp(`^${LEFT_OUT}.*Missed.*shown as planned`));
  await page.getByRole('tab', { name: 'Unplanned 1' }).click();
  await shows(page.getByRole('tabpanel'), /Real.*Earthquake Early Warning/);

  const [html, csv] = [await exported(/^Report$/), await exported('CSV')];
  expect(csv.split('\n').filter((row) => /\bmissed\b/i.test(row))).toEqual([expect.stringContaining(LEFT_OUT)]);
  await button('Close check').click();
  await shows(page.getByRole('dialog'), 'verdicts and notes (2)');

  await page.close();
  const other = await openBrowser(context, server.url, {
    map: true,
    locale: 'ja-JP',
    colorScheme: 'light',
    viewport: { width: 1024, height: 768 },
  });
  await other.getByRole('button', { name: '試験配信', exact: true }).click();
  await other.locator(`[data-pattern="${WITH_ELLIPSE}"]`).click();
  await expect
    .poll(() => other.locator('.test-day').getByTestId('map').getAttribute('data-drawn'))
    .toContain('ellipse');
  await keepPicture(other, 'test-day-ja');

  // The same drill does raise a popup once the day is over.
  const again = slotsOf(PLAN, START + 3 * HOUR).find(({ patternId }) => patternId === latest.patternId);
  serial.write(timesUntil(START + PLAN.durationMs, again.at) + line(again.message));
  await shows(other.getByTestId('popup'), '訓練');

  await other.goto('about:blank');
  await other.setContent(html);
  await shows(other.locator('body'), /208 of 209[\s\S]*207 of 208[\s\S]*Severity <b>off<\/b>[\s\S]*/);
  await shows(other.locator('body'), 'Earthquake Early Warning');
  await keepPicture(other, 'test-day-report');
});
