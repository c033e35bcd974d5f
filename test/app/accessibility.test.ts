import axe from 'axe-core';
import { expect, test } from 'vitest';
import { servedReceiver } from '../support/monitor-page.ts';
import { DRILL, eew, line, tsunami } from '../support/reports.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';

const SMALLEST = { width: 1024, height: 768 };

/** The serious and critical findings in the page, a line each. */
async function findingsIn(page, where) {
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${where}: ${id}: ${html} ${failureSummary}`));
}

/** Visits each tab of the screen's tab list at that depth, and the tabs within it. */
async function visitTabs(page, where, visit, depth = 0) {
  const tabs = await page.getByRole('tablist').nth(depth).getByRole('tab').all();
  if (tabs.length === 0) await visit(where);
  for (const tab of tabs) {
    await tab.press('Enter');
    const here = `${where} > ${await tab.textContent()}`;
    if (/> (Reports|通報)$/.test(here)) {
      await page.getByRole('listbox').getByRole('option').first().click();
      await page.getByRole('tablist').nth(1).waitFor();
    }
    await visitTabs(page, here, visit, depth + 1);
  }
}

test.for([
  ['dark', 'en-US'],
  ['light', 'ja-JP'],
])('axe finds nothing serious on any screen, tab or popup in the %s theme', async ([colorScheme, locale], context) => {
  const options = { map: true, colorScheme, locale, viewport: SMALLEST };
  const { page, serial } = await servedReceiver(context, ['--site', '39.2758,141.8857'], options);
  // Evaluated through the debugger, since the page's policy allows no added script.
  await page.evaluate(axe.source);
  const [findings, visited] = [[], []];
  const visit = async (where) => {
    visited.push(where);
    findings.push(...(await findingsIn(page, where)));
  };

  const now = Date.now();
  serial.write(
    [tsunami(now, 5, [210, 220]), tsunami(now, 3, [201, 250]), eew(now, DRILL)].map((each) => line(each)).join(''),
  );
  await page.getByTestId('legend').waitFor();
  await page.getByTestId('popup').waitFor();
  await visit('popup');
  await expect
    .poll(async () => {
      await page.keyboard.press('Escape');
      return page.getByTestId('popup').count();
    })
    .toBe(0);
  await page.getByTestId('alert-icon').first().click();
  await visit('details');
  await page.getByRole('contentinfo').getByRole('button').last().click();
  await visit('recent');

  for (const button of await page.getByRole('navigation').getByRole('button').all()) {
    await button.click();
    await visitTabs(page, await button.textContent(), visit);
  }
  expect(findings).toEqual([]);
  expect(visited.length).toBeGreaterThanOrEqual(26);
});

test.for([
  ['dark', 'ja-JP'],
  ['light', 'en-US'],
])(
  'axe finds nothing serious at the first start, in a dialog, a form or an open check in the %s theme',
  async ([colorScheme, locale], context) => {
    const page = await openBrowser(context, (await serveApp(context)).url, {
      map: true,
      colorScheme,
      locale,
      viewport: SMALLEST,
    });
    await page.evaluate(axe.source);
    const findings = [];
    const visit = async (where, sign) => {
      await sign.first().waitFor();
      findings.push(...(await findingsIn(page, where)));
    };
    const press = (name) => page.getByRole('button', { name }).click();

    await visit('first start', page.getByTestId('welcome'));
    await press(/^(History|履歴)$/);
    await press(/^(Export|書き出し)$/);
    await visit('export', page.getByRole('dialog'));
    await page.keyboard.press('Escape');
    const letter = { name: 'letter.txt', mimeType: 'text/plain', buffer: Buffer.from('Dear reader\n') };
    await page.locator('.history input[type=file]').setInputFiles(letter);
    await press(/^(Replay|再生)$/);
    await visit('a refused file', page.getByRole('dialog').getByRole('alert'));
    await page.keyboard.press('Escape');

    await press(/^(Test day|試験配信)$/);
    await press(/^(Start the check|確認を始める)$/);
    await visit('an open check', page.locator('.test-day-preview .alert-card'));

    await press(/^(Settings|設定)$/);
    await page.getByRole('tab', { name: /Outputs|外部出力/ }).click();
    for (const form of [/Add a contact|接点を追加/, /Set up a broker|ブローカーを設定/]) {
      await press(form);
      await visit(form.source, page.locator('.output-form'));
      await press(/^(Cancel|キャンセル)$/);
    }
    expect(findings).toEqual([]);
  },
);

test('the keyboard alone reads a popup that is cut off, opens an alert and filters the history by time', async (context) => {
  const { page, serial } = await servedReceiver(context, [], { map: true, viewport: SMALLEST });
  // While the map is first drawn in software, each key takes seconds.
  await page.locator('[data-testid=map][data-drawn]').waitFor();
  const hasFocus = (locator) => locator.evaluate((element) => element.contains(document.activeElement));
  const tabTo = (locator) =>
    expect.poll(async () => (await hasFocus(locator)) || page.keyboard.press('Tab'), { interval: 1 }).toBe(true);
  const now = Date.now();
  const popup = page.getByTestId('popup');
  serial.write(line(tsunami(now, 5, [210])));
  await popup.waitFor();
  expect(await popup.getByText('More under Details').isVisible()).toBe(false);
  const zones = [tsunami(now, 5, [220, 250, 300, 310, 201]), tsunami(now, 3, [100, 101, 102, 200, 311])];
  serial.write(zones.map((each) => line(each)).join(''));
  await page.setViewportSize({ width: 1024, height: 600 });
  await popup.getByText('More under Details').waitFor();
  await tabTo(popup.locator('.alert-places'));
  await page.keyboard.press('End');
  await expect.poll(() => popup.locator('.alert-places').getAttribute('data-cut')).toBe(null);
  await page.keyboard.press('Escape');
  await popup.waitFor({ state: 'detached' });

  await tabTo(page.getByTestId('alert-icon'));
  await page.keyboard.press('Enter');
  await expect.poll(() => hasFocus(page.getByTestId('panel'))).toBe(true);
  await page.keyboard.press('Escape');
  await expect.poll(() => hasFocus(page.getByTestId('alert-icon'))).toBe(true);

  await tabTo(page.getByRole('button', { name: 'History' }));
  await page.keyboard.press('Enter');
  const [until, rows] = [page.getByLabel('To (JST)'), page.getByRole('listbox').getByRole('option')];
  await rows.first().waitFor();
  await tabTo(until);
  await page.keyboard.type('2020-02-30 9:00');
  expect(await until.getAttribute('aria-invalid')).toBe('true');
  await until.fill('２０２０/２/２９ ９：００');
  await page.keyboard.press('Tab');
  expect(await until.inputValue()).toBe('2020-02-29 09:00');
  await expect.poll(() => rows.count()).toBe(0);
});
