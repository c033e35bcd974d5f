import { expect, test } from 'vitest';
import { decode } from '../../src/main/core/qzss/decode.ts';
import { historyFile, openDatabase } from '../../src/main/history/store/database.ts';
import { History } from '../../src/main/history/store/history.ts';
import { DAY, MINUTE } from '../../src/shared/time.ts';
import { keepPicture, keepReceiving, servedReceiver } from '../support/monitor-page.ts';
import { dcx, eew, line, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';

const SITE = { lat: 39.2758, lon: 141.8857 };
const circle = (lat) => ({ ...SITE, lat, semiMajorKm: 2, semiMinorKm: 2, azimuthDeg: 0 });

function historyWithOldWarning() {
  const [dataDir, at] = [scratchFolder(), Date.now() - 2 * DAY];
  const history = new History(openDatabase(historyFile(dataDir)));
  history.record({ report: decode(tsunami(at, 4, [210]), at), prn: 184, at });
  history.close();
  return dataDir;
}

test.for([
  [
    'en-US',
    'dark',
    ['Not lifted', 'Clear what is not lifted', 'No longer includes this site', 'not an all-clear', 'the clock'],
  ],
  [
    'ja-JP',
    'light',
    ['未解除', '未解除の表示を消去', 'この地点は対象地域から外れました', '解除ではありません', '時計'],
  ],
])(
  'in %s the screen says "not lifted", "no longer includes this site" and that the clock is in doubt',
  async (row, context) => {
    const [locale, colorScheme, [notLifted, clear, excluded, noAllClear, clock]] = row;
    const flags = ['--site', `${SITE.lat},${SITE.lon}`, '--data-dir', historyWithOldWarning()];
    const { page, serial } = await servedReceiver(context, flags, {
      locale,
      colorScheme,
      viewport: { width: 1024, height: 768 },
    });
    keepReceiving(serial);
    const [icon, popup, summary] = ['ended-alert', 'popup', 'summary'].map((id) => page.getByTestId(id));

    expect([await icon.textContent(), await summary.count()]).toEqual([expect.stringContaining(notLifted), 0]);
    await icon.click();
    await page.getByRole('button', { name: clear }).waitFor();
    await keepPicture(page, `not-lifted-${locale}`);
    await page.getByRole('button', { name: clear }).click();
    await summary.waitFor();
    await page.keyboard.press('Escape');

    const order = (fields) =>
      dcx('local-government', Date.now(), { municipality: 3211, severity: 3, instruction: 514, ...fields });
    serial.write(line(order({ ellipse: circle(SITE.lat) })));
    await popup.waitFor();
    serial.write(line(order({ alertType: 2, ellipse: circle(39.35) })));
    expect(await popup.getByTestId('exclusion').textContent()).toMatch(new RegExp(`${excluded}.*${noAllClear}`));
    await keepPicture(page, `excluded-${locale}`);

    serial.write(line(eew(Date.now() - 6 * MINUTE, { regions: [6] })));
    expect(await popup.getByTestId('time-doubt').textContent()).toContain(clock);
    await expect.poll(() => page.locator('.banners').textContent()).toContain(clock);
    await keepPicture(page, `clock-doubt-${locale}`);
  },
);
