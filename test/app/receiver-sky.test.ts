import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { sentence } from '../input/formats/fixtures.ts';
import { KEEPS_PICTURES } from '../support/browser.ts';
import { keepPicture, servedReceiver } from '../support/monitor-page.ts';
import { EMPTY, line } from '../support/reports.ts';

const OUTPUT = [
  'GQGSV,1,1,04,02,82,010,44,03,18,170,,04,52,190,41,07,46,201,39,1',
  'GPGSV,2,1,08,05,41,052,40,13,62,301,44,15,35,248,38,18,12,318,,1',
  'GPGSV,2,2,08,20,22,095,33,23,08,150,,24,15,205,,30,28,035,36,1',
  'GLGSV,1,1,03,65,55,120,37,66,30,330,31,72,10,182,,1',
  'GNGLL,3723.4000,N,13654.0000,E,120000.00,A,A',
].map((body) => sentence(body));

const WORDS = {
  'en-US': [
    'Sky plot',
    /Tracking 3 of 4 QZSS/,
    /QZS-3 S 201° 46° 39 dB-Hz/,
    'Self-diagnosis',
    'Save a diagnostic report',
  ],
  'ja-JP': ['天空図', /みちびき 4 機中 3 機/, /QZS-3 南 201° 46° 39 dB-Hz/, '自己診断', '診断レポートを保存'],
};
const LOOKS = Object.keys(WORDS).flatMap((locale) => ['dark', 'light'].map((scheme) => [locale, scheme]));

test.for(KEEPS_PICTURES ? LOOKS : LOOKS.slice(0, 1))(
  'the sky plot marks QZSS and says it in words, and a diagnostic report is saved (%s, %s)',
  async ([locale, colorScheme], context) => {
    const [skyTab, summary, row, diagnosisTab, save] = WORDS[locale];
    const { serial, page } = await servedReceiver(context, [], {
      locale,
      colorScheme,
      viewport: { width: 1024, height: 768 },
    });
    const send = () => serial.write(OUTPUT.join('') + line(EMPTY));
    const beat = setInterval(send, 500);
    onTestFinished(() => clearInterval(beat));
    send();
    await page.getByTestId('reception').click();
    await keepPicture(page, `receiver-reception-${locale}-${colorScheme}`);
    await page.getByRole('tab', { name: skyTab }).click();
    const plot = page.getByRole('img', { name: summary });
    await page.getByRole('row', { name: row }).waitFor();
    expect(await plot.locator('.sky-name').allTextContents()).toEqual(['QZS-2', 'QZS-4', 'QZS-1R', 'QZS-3']);
    expect([await plot.locator('path.sky-mark').count(), await plot.locator('circle.sky-mark').count()]).toEqual([
      4, 11,
    ]);
    await keepPicture(page, `receiver-sky-${locale}-${colorScheme}`);

    await page.getByRole('tab', { name: diagnosisTab }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: save }).click(),
    ]);
    const report = readFileSync(await download.path(), 'utf8');
    expect(JSON.parse(report).sources[0].dialogue.join()).toContain('> B5 62 0A 04');
    expect(report).toContain('NMEA GNGLL');
    expect(report).not.toContain('3723.4');
    expect(report).not.toContain(serial.path);
    await keepPicture(page, `receiver-report-${locale}-${colorScheme}`);
  },
);
