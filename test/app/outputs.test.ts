import { expect, test } from 'vitest';
import { hookServer } from '../outputs/support.ts';
import { keepPicture, servedReceiver } from '../support/monitor-page.ts';
import { eew, line } from '../support/reports.ts';

test('a hung webhook delays no popup and no other contact, and a drill fires no real contact', async (context) => {
  const hooks = await hookServer();
  const { page, serial } = await servedReceiver(context, [], { viewport: { width: 1024, height: 768 } });
  const press = (name) => page.getByRole('button', { name, exact: true }).first().click();
  const openTab = (name) => page.getByRole('tab', { name }).click();
  await press('Settings');
  await openTab('Outputs');
  for (const [name, firesFor] of Object.entries({ hang: 'real', doors: 'real', practice: 'drills' })) {
    await press('Add a contact');
    await page.getByLabel('Name').fill(name);
    await page.getByLabel('URL').fill(hooks.at(`/${name}`).url);
    await page.getByLabel('Drill switch').selectOption(firesFor);
    if (name === 'hang') await keepPicture(page, 'outputs-form-en');
    await press('Save');
  }
  await page.getByRole('region', { name: '3. practice' }).waitFor();

  await openTab('Drill');
  await press('Run a drill');
  await expect.poll(() => hooks.bodies('/practice')).toMatchObject([{ drill: true }]);
  serial.write(line(eew(Date.now())));
  await expect
    .poll(() => page.getByTestId('popup').first().textContent())
    .toMatch(/^(?!.*DRILL).*Earthquake Early Warning/s);
  await expect.poll(() => hooks.bodies('/doors')).toMatchObject([{ drill: false, alert: { kind: 'eew' } }]);
  await expect.poll(() => hooks.calls.some(({ path, isOpen }) => path === '/hang' && isOpen)).toBe(true);
  expect(hooks.calls.filter(({ body }) => body.drill).map(({ path }) => path)).toEqual(['/practice']);

  await expect
    .poll(async () => {
      await page.keyboard.press('Escape');
      return page.getByTestId('popup').count();
    })
    .toBe(0);
  await press('Settings');
  await openTab('Outputs');
  await page.getByRole('region', { name: '1. hang' }).getByText('Fault: no answer in time').waitFor();
  await keepPicture(page, 'outputs-en');
  await page.getByRole('region', { name: '2. doors' }).getByRole('button', { name: 'Test' }).click();
  await press('Fire it');
  await expect.poll(() => hooks.bodies('/doors').at(-1).event).toBe('test');

  await openTab('General');
  await page.getByLabel('Language').selectOption('ja');
  await openTab('外部出力');
  await keepPicture(page, 'outputs-ja');
  await press('編集');
  expect(await page.getByLabel('URL').inputValue()).toBe('');
  await page.getByLabel('すべての種類').uncheck();
  await keepPicture(page, 'outputs-form-ja');
  await press('キャンセル');
  await press('ブローカーを設定');
  expect(await page.getByLabel('ホスト').inputValue()).toBe('');
  await keepPicture(page, 'outputs-broker-ja');
});
