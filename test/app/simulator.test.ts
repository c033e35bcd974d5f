import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { decode } from '../../src/main/core/qzss/decode.ts';
import { fromHex } from '../../src/main/core/qzss/message.ts';
import { drawnOn, keepPicture, storedIn } from '../support/monitor-page.ts';
import { eew, line } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';

const viewport = { width: 1024, height: 768 };

async function openSimulator(context, name, options) {
  const dataDir = scratchFolder();
  const server = await serveApp(context, ['--data-dir', dataDir]);
  const page = await openBrowser(context, server.url, { viewport, ...options });
  const button = (text) => page.getByRole('button', { name: text, exact: true });
  await page.getByRole('navigation').getByText(name).click();
  return { page, server, dataDir, button, field: (label) => page.getByLabel(label, { exact: true }) };
}

const reportsIn = (text) =>
  [...text.matchAll(/\$QZQSM,\d+,([0-9A-F]{63})\*/g)]
    .map(([, hex]) => decode(fromHex(hex), Date.now()))
    .filter((report) => report && report.kind !== 'empty');

test('an L-Alert with a drawn ellipse pops up as a simulation, and stays out of the history', async (context) => {
  const { page, server, dataDir, button, field } = await openSimulator(context, 'Simulator', { map: true });
  const preview = page.getByTestId('preview');
  await page.getByRole('tab', { name: 'Compose' }).click();
  await field('A $QZQSM sentence, or hex digits').fill(line(eew(Date.now())).trim());
  await button('Load').click();
  await preview.getByText('M7.4').waitFor();

  await field('Kind').selectOption('l-alert');
  await field('Type of alert').selectOption({ label: 'Alert' });
  await field('Search: Municipality').fill('南国');
  await field('Municipality').selectOption('39204');
  await preview.getByText('Nankoku').waitFor();

  const map = page.getByTestId('composer-map');
  // The map tells what it has drawn once it has stopped moving.
  await map.locator('[data-drawn]').waitFor();
  await button('Ellipse: draw on the map').click();
  for (const [step, x, y] of [
    ['Click the centre', 200, 180],
    ['Click the end of the major axis', 280, 100],
    ['Click to set the width', 170, 150],
  ]) {
    await map.getByText(step).waitFor();
    await map.getByRole('region', { name: 'Map.' }).click({ position: { x, y } });
  }
  await page.getByTestId('encoded-ellipse').waitFor();
  expect(await page.getByTestId('encoded-ellipse').textContent()).toMatch(/, 45\.0°$/);
  await expect.poll(() => map.getByTestId('map').getAttribute('data-drawn')).toContain('ellipse');
  await keepPicture(page, 'simulator-compose-en');

  const width = field('Ellipse: Semi-minor (km)');
  const drawn = await width.inputValue();
  await width.fill('2600');
  await page.getByText('Ellipse: give a semi-minor axis no longer').waitFor();
  expect(await button('Add to the queue').isDisabled()).toBe(true);
  await width.fill(drawn);
  await button('Add to the queue').click();
  await button('Send the queue (1)…').click();
  await button('Start sending').click();

  const popup = page.getByTestId('popup');
  await popup.getByText('Nankoku').waitFor();
  expect(await popup.textContent()).toMatch(/simulation.*This is not a live alert/i);
  expect(await page.getByTestId('simulation').textContent()).toContain('this monitor');
  await expect.poll(() => drawnOn(page)).toContainEqual(expect.stringContaining('ellipse'));
  await keepPicture(page, 'simulator-popup-en');
  await page.getByTestId('simulation').getByRole('button', { name: 'Stop' }).click();
  await popup.waitFor({ state: 'detached' });
  await server.stop();
  expect(await storedIn(dataDir)).toEqual([]);
});

test('a scenario leaves by TCP as a drill and is cancelled; real takes a confirmation each time', async (context) => {
  const options = { locale: 'ja-JP', colorScheme: 'light' };
  const { page, button, field } = await openSimulator(context, '模擬送信', options);
  const [bar, run] = [page.getByTestId('simulation'), page.getByTestId('run')];
  async function listen() {
    const [, port] = /127\.0\.0\.1:(\d+)/.exec(await bar.textContent());
    let text = '';
    const socket = connect(Number(port), '127.0.0.1').on('data', (piece) => {
      text += piece;
    });
    onTestFinished(() => socket.destroy());
    const heard = () => reportsIn(text);
    await expect.poll(() => heard().length).toBeGreaterThan(0);
    return heard;
  }

  await field('シナリオ').selectOption('tohoku-2011');
  await field('出力先').selectOption('tcp');
  await field('ポート番号').fill('0');
  await field('速度（倍）').fill('20');
  await button('本番扱いで送信…').click();
  expect(await button('本番扱いで送信').isDisabled()).toBe(true);
  await page.getByRole('dialog').getByRole('checkbox').check();
  await keepPicture(page, 'simulator-confirm-ja');
  await button('本番扱いで送信').click();
  await bar.getByText('本番扱い').waitFor();
  expect((await listen())().some(({ drill }) => drill)).toBe(false);
  await keepPicture(page, 'simulator-real-ja');
  await bar.getByRole('button', { name: '停止' }).click();

  await button('送信開始').click();
  await bar.getByText('訓練フラグ付き').waitFor();
  await run.getByText('クライアントの接続を待っています').waitFor();
  const heard = await listen();
  await button('取消を送信して終了').click();
  await expect.poll(() => run.getAttribute('data-state')).toBe('cancelled');
  await expect.poll(() => heard().some(({ fields }) => fields.informationType === 2)).toBe(true);
  expect(heard().every(({ drill }) => drill)).toBe(true);

  await page.getByRole('tab', { name: 'メッセージ作成' }).click();
  await field('種類').selectOption('tsunami');
  await page.getByTestId('preview').getByText('高知県').first().waitFor();
  await button('送信リストに追加').click();
  await keepPicture(page, 'simulator-compose-ja');
  await button('リストを送信…（1 件）').click();
  await field('出力先').selectOption('file');
  await field('タイミング').selectOption('timed');
  await field('開始時刻（日本時間）').fill('2030-03-11T14:46');
  await keepPicture(page, 'simulator-timed-ja');
  const [download] = await Promise.all([page.waitForEvent('download'), button('ファイルに保存').click()]);
  const [saved] = reportsIn(readFileSync(await download.path(), 'latin1'));
  expect(saved.fields).toMatchObject({ reportTime: { month: 3, day: 11, hour: 5 }, zones: [{ zone: 610 }] });
});
