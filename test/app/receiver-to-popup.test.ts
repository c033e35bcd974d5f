import { describe, expect, test } from 'vitest';
import { toHex } from '../../src/main/core/qzss/message.ts';
import * as sent from '../input/receiver/dialogues.ts';
import { launchDesktop } from '../support/desktop-app.ts';
import { drawnOn, keepPicture, startReceiving, storedIn } from '../support/monitor-page.ts';
import { eew, line, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { navPvtFrame, scriptedUblox, sfrbxFrame } from '../support/scripted-ublox.ts';
import { serialLine } from '../support/serial-line.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';

const FACES = {
  electron: launchDesktop,
  async chromium(context, args, { map } = {}) {
    const server = await serveApp(context, args);
    // Here the camera flies, as it does for most users.
    return { page: await openBrowser(context, server.url, { map, reducedMotion: 'no-preference' }), kill: server.kill };
  },
};

describe.for(Object.keys(FACES))('in %s', (face) => {
  test('an early warning on the serial line pops up once, is drawn, and is still stored after kill -9', async (context) => {
    const [serial, dataDir] = [await serialLine(context), scratchFolder()];
    const args = ['--serial', serial.path, '--data-dir', dataDir, '--lang', 'en'];
    const { page, kill } = await FACES[face](context, args, { map: true });
    await expect.poll(() => page.getByTestId('summary').textContent()).toContain('Not receiving');
    await startReceiving(page, serial);
    expect(await page.getByTestId('summary').textContent()).toBe('No alerts');

    const warning = eew(Date.now());
    serial.write(line(warning, 184));
    const popup = page.getByTestId('popup');
    expect(await popup.textContent()).toMatch(
      /^Earthquake Early Warning.*Niigata.*Toyama.*Ishikawa.*protect your head/,
    );
    await expect
      .poll(() => drawnOn(page))
      .toEqual(expect.arrayContaining(['prefecture:15', 'prefecture:16', 'prefecture:17']));
    await keepPicture(page, `early-warning-${face}`);

    await page.keyboard.press('Escape');
    await popup.waitFor({ state: 'detached' });
    await page.getByTestId('alert-icon').click();
    expect(await page.getByTestId('panel').textContent()).toContain('M7.4');

    serial.write(line(warning, 185, 0) + line(warning, 189, 1) + line(warning, 184, 2));
    await expect.poll(async () => (await storedIn(dataDir))[0].count).toBe(4);
    expect([await popup.count(), await page.getByTestId('alert-icon').count()]).toEqual([0, 1]);

    serial.write(line(tsunami(Date.now(), 3, [360])));
    expect(await popup.textContent()).toContain('Tsunami Warning');
    await kill();
    expect(await storedIn(dataDir)).toMatchObject([
      {
        hex: toHex(warning),
        kind: 'eew',
        drill: false,
        areas: [20, 21, 22, 62],
        count: 4,
        satellites: [184, 185, 189],
      },
      { kind: 'tsunami', areas: [360], count: 1 },
    ]);

    const restarted = await FACES[face](context, args);
    await startReceiving(restarted.page, serial);
    serial.write(line(warning, 184, 3));
    await expect.poll(async () => (await storedIn(dataDir))[0].count).toBe(5);
    expect(await restarted.page.getByTestId('alert-icon').count()).toBe(2);
    expect(await restarted.page.getByTestId('popup').count()).toBe(0);
  });

  test('a u-blox chosen on the first-start screen is set up, and its binary frames raise alerts on GNSS time', async (context) => {
    const serial = await serialLine(context);
    const receiver = scriptedUblox(serial, { model: 'M10' });
    const { page } = await FACES[face](context, ['--lang', 'en']);
    await page.getByRole('button', { name: 'Connect a receiver' }).click();
    await page.getByLabel('Port', { exact: true }).fill(serial.path);
    await page.getByRole('button', { name: 'Connect', exact: true }).click();
    await page.getByText('L1S switched on', { exact: true }).waitFor();
    // The version is asked for once while the baud rate is being found, and again to begin the set-up.
    // The rate found is 9600 baud, which has no room for signal strengths.
    const [identify, ...setUp] = sent.KEYED_DIALOGUE.with(-4, sent.NO_NAV_SIG_ON_UART).with(
      -2,
      sent.NO_NAV_SAT_ON_UART,
    );
    expect(receiver.requests).toEqual([sent.POLL_VERSION, identify, sent.POLL_PORT, sent.READ_UART_BAUD, ...setUp]);

    // Long past by the computer's clock, so only the receiver's time can make it current.
    const at = Date.parse('2024-01-01T07:10:30Z');
    serial.write(Buffer.concat([navPvtFrame({ at, lat: 37.39, lon: 136.9 }), sfrbxFrame(eew(at))]));
    expect(await page.getByTestId('popup').textContent()).toContain('Issued 1 Jan 16:10 JST');
    await keepPicture(page, `receiver-${face}`);
  });
});
