import { expect, test } from 'vitest';
import { importInto, timedLog } from '../history/support.ts';
import { minute, T0 } from '../support/engine-desk.ts';
import { keepPicture } from '../support/monitor-page.ts';
import { DRILL, dcr, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';

const NO_TSUNAMI = 215;
const position = { latDegrees: 37, lonDegrees: 137 };
const LOG = timedLog([
  [dcr('hypocentre', T0, { notices: [NO_TSUNAMI], depth: 10, magnitude: 76, epicentre: 390, position }), T0],
  [tsunami(minute(1), 3, [360]), minute(1)],
  [tsunami(minute(2), 3, [610], DRILL), minute(2)],
]);

async function openHistory(context, options) {
  const dataDir = scratchFolder();
  await importInto(dataDir, LOG);
  const page = await openBrowser(context, (await serveApp(context, ['--data-dir', dataDir])).url, options);
  await page.getByRole('button', { name: 'History' }).click();
  const overview = page.getByRole('region', { name: 'Overview' });
  return { page, overview, rows: page.getByRole('listbox').getByRole('option') };
}

test('without WebGL the counts filter the list, and the keyboard takes a kind that the search offers', async (context) => {
  const { page, overview, rows } = await openHistory(context);
  const counts = overview.getByRole('listitem');
  await expect
    .poll(() => counts.allTextContents())
    .toEqual(['Tsunami information 2 incl. 1 DRILL', 'Hypocentre report 1 ']);
  await overview.getByText('The map needs WebGL').waitFor();

  const hypocentres = overview.getByRole('button', { name: 'Hypocentre report' });
  await hypocentres.click();
  await expect.poll(() => rows.allTextContents()).toEqual([expect.stringContaining('M7.6 · depth 10 km')]);
  await hypocentres.click();
  await expect.poll(() => rows.count()).toBe(3);

  const search = page.getByRole('searchbox');
  await search.fill('津波');
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect.poll(() => counts.allTextContents()).toEqual(['Tsunami information 2 incl. 1 DRILL']);
  expect(await search.inputValue()).toBe('');
  expect(await search.evaluate((input) => input === document.activeElement)).toBe(true);
});

test('a click on a mark opens its report, and a button leads back to the overview', async (context) => {
  const { page, overview, rows } = await openHistory(context, { map: true });
  const map = overview.getByTestId('map');
  const drawn = () => map.getAttribute('data-drawn');
  await expect.poll(drawn).toBe('epicentre outline symbol tsunami:360 tsunami:610');
  await overview.getByText('Hatched or hollow: a drill').waitFor();
  await keepPicture(page, 'history-overview');

  // A lone mark is framed in the middle of the room above the legend.
  await overview.getByRole('button', { name: 'Legend' }).click();
  await overview.getByRole('button', { name: 'Hypocentre report' }).click();
  await expect.poll(drawn).toBe('epicentre symbol');
  await map.click();
  await page.locator('.history .alert-card[data-kind=hypocentre]').waitFor();
  expect(await rows.getAttribute('aria-selected')).toBe('true');

  await page.getByRole('button', { name: 'Back to the overview' }).press('Enter');
  await overview.getByText('not what is in force now').waitFor();
  expect(await page.getByRole('listbox').evaluate((list) => list === document.activeElement)).toBe(true);
});
