import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { callSender } from '../exercises/telegram-sender/client.ts';
import { zipOf } from '../support/archives.ts';
import { keepPicture } from '../support/monitor-page.ts';
import { scratchFolder } from '../support/scratch.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';

const file = (name, text) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(text) });

test('a Japanese screen says in Japanese why a file, a plan, a port or an address is refused', async (context) => {
  const page = await openBrowser(context, (await serveApp(context)).url, { locale: 'ja-JP' });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const choose = (chosen) => page.locator('input[type=file]').last().setInputFiles(chosen);
  const refusal = (words) => page.getByRole('alert').filter({ hasText: words, hasNotText: '英語' }).waitFor();

  await page.getByTestId('welcome').waitFor();
  await choose(file('letter.txt', 'Dear reader\n'));
  await refusal('災危通報が見つかりません');

  await press('履歴');
  await choose(file('log.xlsx', zipOf({ '[Content_Types].xml': '<Types/>' })));
  await press('取り込む');
  await page.getByTestId('import').getByText('Excel のブックです').waitFor();

  await press('試験配信');
  const loadPlan = async (text) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('計画ファイルを読み込む…')]);
    await chooser.setFiles(file('plan.json', text));
  };
  await loadPlan('{\n  "name" 1\n}');
  await refusal('plan.json: 配信計画を JSON として読めません（2 行 10 列）');
  await loadPlan('{ "name": "a", "minutes": 0, "scenarios": [] }');
  await refusal('(minutes) に誤りがあります。0 より大きい値にしてください。');
  await keepPicture(page, 'refused-plan-ja');

  const rival = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => rival.close());
  await once(rival, 'listening');
  await press('模擬送信');
  await page.getByLabel('出力先').selectOption('tcp');
  await page.getByLabel('ポート番号').fill(`${rival.address().port}`);
  await press('送信開始');
  await refusal('そのポートは別のプログラムが使っています');
  await page.getByLabel('出力先').selectOption('serial');
  await page.getByLabel('シリアルポート', { exact: true }).fill(join(scratchFolder(), 'absent'));
  await press('送信開始');
  await refusal(/absent.*見つかりません/);

  await page.getByRole('tab', { name: '気象庁電文' }).click();
  for (const port of await page.getByLabel('ポート', { exact: true }).all()) {
    await port.fill('0');
    await port.press('Enter');
  }
  await press('接続開始');
  const client = await callSender(
    await page
      .getByText(/^127\.0\.0\.1:\d+$/)
      .first()
      .textContent(),
  );
  client.socket.write('hello there\n');
  await page.getByText('は気象庁ソケット手順のヘッダーではありません').waitFor();
  await keepPicture(page, 'dropped-line-ja');

  await press('設定');
  await page.getByRole('tab', { name: '外部出力' }).click();
  await press('接点を追加');
  await page.getByLabel('名前').fill('回転灯');
  await page.locator('select:has(option[value=webhook])').selectOption('webhook');
  await page.getByLabel('URL').fill('no address');
  await press('保存');
  await refusal('アドレスは http:// か https:// で始めてください');

  await page.getByRole('tab', { name: '全般' }).click();
  await page.getByLabel('言語').selectOption('en');
  await expect.poll(() => page.locator('.banners').textContent()).toContain('Must be an http:// or https:// address');
});
