import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { stripTypeScriptTypes } from 'node:module';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { chromiumSwitches } from '../support/browser.ts';
import { keepPicture, keepReceiving, servedReceiver, startReceiving } from '../support/monitor-page.ts';
import { CANCEL, DRILL, eew, line, tsunami } from '../support/reports.ts';
import { PROJECT } from '../support/requirements.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';
import { systemTool } from '../support/system-tool.ts';

/** Notes what the real audio nodes do. The machine may have no voice, so one stands in; it talks until it is told to end. */
function listen() {
  const log = [];
  window.heard = log;
  for (const [node, name] of [
    [OscillatorNode, (source) => source.type],
    [AudioBufferSourceNode, () => 'file'],
  ]) {
    const { start } = node.prototype;
    node.prototype.start = function (...when) {
      log.push(`${name(this)} ${this.context.state}`);
      start.apply(this, when);
    };
  }
  window.SpeechSynthesisUtterance = class {
    constructor(text) {
      this.text = text;
    }
  };
  Object.assign(speechSynthesis, {
    getVoices: () => [{ lang: 'en-GB', name: 'Stand-in', localService: true }],
    cancel: () => log.push('cut'),
    speak(utterance) {
      log.push(utterance.text);
      if (!window.endless) setTimeout(utterance.onend);
    },
  });
}

const heardOn = (page) => page.evaluate(() => window.heard);
const call = async (server, method, argument = null) =>
  (await fetch(new URL(`/api/${method}`, server.url), { method: 'POST', body: JSON.stringify(argument) })).json();

async function listeningPage(context, options) {
  const served = await servedReceiver(context, [], options);
  await call(served.server, 'changeSettings', { faultSound: false, popupSeconds: 600 });
  await served.page.addInitScript(listen);
  await reload(served.page);
  return served;
}

async function reload(page) {
  await page.reload();
  await page.getByRole('button', { name: 'Settings' }).click();
}

function wav(level, seconds = 0.2) {
  const samples = Uint8Array.from({ length: 8000 * seconds }, (_, index) => 128 + level * Math.sin(index / 2));
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const format = words(16, 0x10001, 8000, 8000, 0x80001);
  const parts = ['RIFF', words(36 + samples.length), 'WAVEfmt ', format, 'data', words(samples.length), samples];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

test('every tone is audible, unclipped and unlike the others', async (context) => {
  const page = await openBrowser(context, 'about:blank');
  const source = stripTypeScriptTypes(readFileSync(join(PROJECT, 'src/renderer/sound/tones.ts'), 'utf8'));
  await page.addScriptTag({ type: 'module', content: `${source}; window.tones = { TUNES, synthesize };` });
  await page.waitForFunction(() => window.tones);
  const rendered = await page.evaluate(() =>
    Promise.all(
      Object.values(window.tones.TUNES).map(async (tune) => {
        const audio = new OfflineAudioContext(1, 96_000, 48_000);
        window.tones.synthesize(audio, audio.destination, tune);
        const samples = (await audio.startRendering()).getChannelData(0);
        // The pitch of each tenth of a second, from its zero crossings.
        const pitches = Array(20).fill(0);
        for (let i = 1; i < samples.length; i++)
          if (samples[i - 1] < 0 && samples[i] >= 0) pitches[Math.floor(i / 4800)] += 10;
        return {
          peak: samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0),
          last: samples.at(-1),
          pitches,
        };
      }),
    ),
  );
  expect(rendered).toHaveLength(7);
  for (const [index, { peak, last, pitches }] of rendered.entries()) {
    expect(peak).toBeGreaterThan(0.3);
    expect(peak).toBeLessThan(1);
    expect(last).toBe(0);
    for (const other of rendered.slice(0, index)) {
      expect(pitches.filter((hertz, at) => Math.abs(hertz - other.pitches[at]) > 50).length).toBeGreaterThan(4);
    }
  }
});

test('an alert sounds and speaks once, cuts a drill short, and stops when dismissed', async (context) => {
  const { page, serial, server, flags } = await listeningPage(context);
  await page.evaluate(() => Object.assign(window, { endless: true }) && null);
  const now = Date.now();
  serial.write(line(tsunami(now, 3, [360], DRILL)));
  await expect.poll(() => heardOn(page)).toEqual(['sine running', 'This is a drill']);
  serial.write(line(eew(now)));
  await expect
    .poll(async () => (await heardOn(page)).slice(2))
    .toEqual(['cut', 'square running', 'Earthquake Early Warning']);
  await page.evaluate(() => Object.assign(window, { endless: false }) && null);
  await page.keyboard.press('Escape');
  await expect.poll(async () => (await call(server, 'listSounded')).value).toHaveLength(1);
  expect((await heardOn(page)).slice(5).join('|')).toMatch(
    /^cut\|sine running\|This is a drill\|Tsunami.*This is a drill$/,
  );

  // The drill's popup is still up, and would have sounded before the cancellation arrived.
  await reload(page);
  expect(await page.getByTestId('popup').textContent()).toMatch(/^DRILL/);
  serial.write(line(eew(now, CANCEL)));
  await expect.poll(() => heardOn(page)).toEqual(['sine running', 'Cancelled', 'Earthquake Early Warning']);

  await call(server, 'changeSettings', { faultSound: true });
  await server.stop();
  await expect.poll(() => heardOn(page)).toContain('The connection to the monitor is lost');

  // A restarted monitor numbers its announcements afresh.
  const again = await serveApp(context, [...flags, '--port', new URL(server.url).port]);
  await call(again, 'changeSettings', { faultSound: false });
  await page.getByText('This page is out of date').waitFor({ state: 'detached' });
  await startReceiving(page, serial);
  serial.write(line(tsunami(Date.now(), 5, [240])));
  await expect.poll(() => heardOn(page)).toContain('Major Tsunami Warning');
});

test('a fault sounds and is spoken once as it appears, and not while fault sounds are off', async (context) => {
  const { page, serial, server, dataDir } = await listeningPage(context);
  const file = join(dataDir, 'settings.json');
  const banner = page.getByText('The settings cannot be saved');
  async function saveSettings(change, { fails }) {
    rmSync(file, { recursive: true });
    if (fails) mkdirSync(file);
    await call(server, 'changeSettings', change);
    await banner.waitFor({ state: fails ? 'visible' : 'detached' });
  }
  keepReceiving(serial);

  await saveSettings({ faultSound: false }, { fails: true });
  await saveSettings({ faultSound: false }, { fails: false });
  expect(await heardOn(page)).toEqual([]);

  await saveSettings({ faultSound: true }, { fails: true });
  const spoken = expect.stringContaining('The settings cannot be saved');
  await expect.poll(() => heardOn(page)).toEqual([expect.stringMatching(/^\w+ running$/), spoken]);

  // The fault lasts through further states. Had it been queued again, it would sound before the drill or after it.
  await saveSettings({ popupSeconds: 500 }, { fails: true });
  serial.write(line(tsunami(Date.now(), 3, [360], DRILL)));
  await expect.poll(async () => (await heardOn(page)).filter((words) => words === 'This is a drill')).toHaveLength(2);
  expect((await heardOn(page)).filter((words) => words.includes('cannot be saved'))).toHaveLength(1);
});

test("the user's file stands in for a tone, a bad one is refused, and the tone returns if it is damaged", async (context) => {
  const { page, serial, dataDir } = await listeningPage(context, { viewport: { width: 1024, height: 768 } });
  const openSounds = () => page.getByRole('tab', { name: /Sound/ }).click();
  const row = page.getByRole('group', { name: 'Extreme', exact: true });
  const choose = (buffer) => row.locator('input').setInputFiles({ name: 'bell.wav', mimeType: 'audio/wav', buffer });
  await openSounds();
  for (const [bytes, cause] of [
    [Buffer.from('text'), 'cannot be read as sound'],
    [wav(0), 'silent'],
    [wav(90, 16), 'longer than 15 seconds'],
  ]) {
    await choose(bytes);
    await page.getByRole('alert').getByText(cause).waitFor();
  }
  expect(existsSync(join(dataDir, 'sounds'))).toBe(false);
  await choose(wav(90));
  await expect
    .poll(() =>
      row
        .getByRole('button', { name: 'Test' })
        .click()
        .then(() => heardOn(page)),
    )
    .toContain('file running');
  await keepPicture(page, 'sound-settings');

  writeFileSync(join(dataDir, 'sounds', 'extreme'), 'damaged');
  await reload(page);
  await openSounds();
  await row.getByText('the built-in tone stands in').waitFor();
  await page.getByRole('tab', { name: 'General' }).click();
  await page.getByRole('button', { name: 'Wall mode' }).click();
  await page.waitForFunction(() => document.fullscreenElement);
  serial.write(line(eew(Date.now())));
  await expect.poll(() => heardOn(page)).toContain('square running');
  await expect.poll(() => heardOn(page)).toContain('Highest expected intensity 6 upper or more');
  await keepPicture(page, 'wall-mode');
  await page.keyboard.press('Escape');
  await page.getByTestId('popup').waitFor({ state: 'detached' });
  await page.getByRole('button', { name: 'Leave wall mode' }).click();
  await page.waitForFunction(() => !document.fullscreenElement);
});

test('a browser says that sound is blocked, until a click', async (context) => {
  const server = await serveApp(context);
  const args = [...chromiumSwitches(), '--autoplay-policy=document-user-activation-required'];
  const browser = await chromium.launch({ executablePath: systemTool(context, 'chromium'), args });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ locale: 'ja-JP', viewport: { width: 1024, height: 768 } });
  // Playwright's own queries count as a gesture, so the page is read without them.
  const session = await page.context().newCDPSession(page);
  const text = async () =>
    (await session.send('Runtime.evaluate', { expression: 'document.body.innerText' })).result.value;
  await page.goto(server.url);
  await expect.poll(text).toContain('音が出ません。画面をクリックしてください');
  await keepPicture(page, 'sound-blocked');
  await page.getByRole('button', { name: '設定', exact: true }).click();
  await expect.poll(text).not.toContain('音が出ません。画面をクリックしてください');
  await page.getByRole('tab', { name: /音/ }).click();
  await keepPicture(page, 'sound-settings-ja');
});
