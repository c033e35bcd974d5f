import { expect, onTestFinished, test } from 'vitest';
import { encode } from '../../src/main/core/qzss/encode.ts';
import { sentence } from '../input/formats/fixtures.ts';
import { keepPicture, servedReceiver } from '../support/monitor-page.ts';
import { line } from '../support/reports.ts';

const NMEA = sentence('GQGSV,1,1,03,02,80,010,44,03,20,170,29,07,45,200,39,1');
const STATUS = encode('empty', { designation: { isStatus: 1, satellites: [2, 3, 4, 7] } });

test('a line that is pulled, silent, noisy, NMEA alone and restored shows each state, the fault and its end', async (context) => {
  const { serial, page } = await servedReceiver(context, [], { viewport: { width: 1024, height: 768 } });
  let output = '';
  const beat = setInterval(() => serial.write(output), 500);
  onTestFinished(() => clearInterval(beat));
  const fault = page.getByRole('alert').filter({ hasText: 'No warnings can be received' });
  const shows = (state, remedy) =>
    page.locator(`[data-testid=source-state][data-state=${state}]`).filter({ hasText: remedy }).waitFor();
  expect(await fault.count()).toBe(0);

  await serial.unplug();
  await fault.filter({ hasText: 'is not there' }).waitFor({ timeout: 30_000 });
  await page.getByTestId('reception').click();
  await shows('no-port', 'Plug the receiver in');
  await serial.plug();
  await shows('silent', 'power and cable');
  output = Buffer.alloc(64, 0xf8);
  await shows('wrong-baud', 'Find it for me');
  await keepPicture(page, 'health-wrong-baud');
  output = NMEA;
  await shows('no-l1s', 'clear view of the sky');
  expect(await page.getByTestId('reception').textContent()).toBe('No L1S signal');
  expect(await fault.textContent()).toContain('clear view of the sky');
  expect(await fault.textContent()).not.toContain('No L1S signal');

  output = NMEA + line(STATUS) + line(STATUS, 189);
  await shows('receiving', 'Receiving');
  await fault.waitFor({ state: 'detached' });
  await page.getByRole('row', { name: /QZS-2.*\d\d:\d\d:\d\d.*44 dB-Hz.*Transmitting/ }).waitFor();
  await page.getByRole('img', { name: /Receiving for \d/ }).waitFor();
  await keepPicture(page, 'health-receiving');
  await page.getByRole('tab', { name: 'Raw stream' }).click();
  await page.getByText('$GQGSV').waitFor();
  await keepPicture(page, 'health-raw');
  await page.getByRole('tab', { name: 'Self-diagnosis' }).click();
  await page.getByRole('button', { name: 'Check now' }).click();
  await page.getByRole('row', { name: /Database.*Good/ }).waitFor();
  await keepPicture(page, 'health-diagnosis');

  await page.getByRole('button', { name: 'History' }).click();
  await page.getByRole('tab', { name: 'System log' }).click();
  await page.getByText('Resolved: No warnings can be received').waitFor();
});
