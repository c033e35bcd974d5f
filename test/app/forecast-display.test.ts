import { expect, test } from 'vitest';
import { frontsOf, quakeRegionMarks } from '../../src/main/core/jma/forecast/index.ts';
import { drawnOn, keepPicture } from '../support/monitor-page.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';

const both = (ja, en) => ({ ja, en });
const NOTO = both('石川県能登', 'Noto, Ishikawa');

function warning(now) {
  const [site, at] = [both('本社', 'Head office'), { point: [137.2, 37.5], tone: 'warning' }];
  const title = both('緊急地震速報（警報）', 'Earthquake Early Warning');
  const places = Array.from({ length: 30 }, (_, i) => ({
    name: both(`地域${i}`, `Region ${i}`),
    detail: null,
    relation: 'outside',
  }));
  return {
    id: 'quake',
    kind: 'eew',
    origin: 'live',
    drill: true,
    status: 'in-force',
    notLifted: false,
    timeDoubt: null,
    excludedSites: [],
    hexes: [],
    title,
    severity: 'warning',
    tone: 'warning',
    intensity: '6-lower',
    arrivalAt: now + 90_000,
    forecast: {
      site,
      ours: '5-upper',
      regional: { name: NOTO, text: both('震度5強〜6弱', '5-upper to 6-lower') },
      arrived: false,
      caution: both('観測点 1 点による、精度の低い予想です。', 'Low accuracy: it rests on a single station.'),
    },
    time: { label: both('発生', 'Origin'), at: now },
    endedAt: null,
    relevance: { relation: 'inside', sites: [site], siteIds: [1], title: null, detail: null },
    action: both(
      '強い揺れに警戒してください。頭を守ってください。',
      'Strong shaking is coming. Protect your head and keep away from furniture.',
    ),
    groups: [{ title, tone: 'warning', status: 'in-force', notLifted: false, places }],
    facts: [{ label: both('震央', 'Epicentre'), value: NOTO }],
    notices: [],
    marks: [
      { ...at, type: 'symbol', symbol: 'epicentre', label: null },
      { ...at, type: 'fronts', originAt: now - 10_000, ...frontsOf(10) },
      ...quakeRegionMarks(390, 'intensity-6-lower'),
    ],
  };
}

/** Opens the app in a browser whose clock is an hour fast, and returns a way to add to the state that it is sent. */
async function openSkewed(context, options) {
  const { url } = await serveApp(context);
  const page = await openBrowser(context, 'about:blank', {
    ...options,
    map: true,
    viewport: { width: 1024, height: 768 },
  });
  const added = {};
  let socket = null;
  const send = (patch) => socket.send(JSON.stringify({ type: 'patch', patch }));
  await page.routeWebSocket(/./, (route) => {
    socket = route;
    route.connectToServer().onMessage((text) => {
      const message = JSON.parse(text);
      const state = message.patch ?? message.outcome?.value;
      if (state?.clock || state?.alerts || state?.popups) Object.assign(state, added);
      route.send(JSON.stringify(message));
    });
  });
  await page.addInitScript(() => {
    const { now } = Date;
    Date.now = () => now() + 3_600_000;
  });
  await page.goto(url);
  await page.getByTestId('map').waitFor();
  return { page, patch: (patch) => send(Object.assign(added, patch)) };
}

test.for([
  [
    'en-US',
    'dark',
    { intensity: '6-lower', arrived: 'Arrived', unknown: 'Unknown', basis: /5-upper.*JMA: Noto.*to 6-lower/s },
  ],
  [
    'ja-JP',
    'light',
    { intensity: '6弱', arrived: '到達', unknown: '不明', basis: /震度5強.*気象庁（石川県能登）.*〜6弱/s },
  ],
])(
  "in %s, the popup counts down on the monitor's time and fits the smallest window",
  async ([locale, colorScheme, words], context) => {
    const { page, patch } = await openSkewed(context, { locale, colorScheme });
    const alert = { ...warning(Date.now()), drill: locale === 'en-US' };
    patch({ alerts: [alert], popups: [alert.id], focus: { key: '1', alertId: alert.id } });
    const [popup, countdown] = [page.getByTestId('popup'), page.getByTestId('countdown')];
    const secondsIn = async (part) => Number(await part.locator('[data-seconds]').getAttribute('data-seconds'));
    const [first, spoken] = [await secondsIn(popup), await popup.textContent()];
    expect(first).toBeLessThanOrEqual(90);
    expect(await page.getByTestId('site-intensity').textContent()).toBe(words.intensity);
    expect(spoken).toMatch(words.basis);
    await expect.poll(() => secondsIn(popup)).toBeLessThan(first - 1);
    expect(await popup.textContent()).toBe(spoken);
    await page.locator('.alert-map-fronts').waitFor();
    await expect.poll(() => drawnOn(page), { timeout: 30_000 }).toContain('epicentre');
    await keepPicture(page, `site-forecast-${locale}`);
    expect(await popup.locator('article').evaluate((card) => card.scrollHeight - card.clientHeight)).toBe(0);

    patch({ popups: [] });
    expect(await secondsIn(page.getByTestId('alert-icon'))).toBeLessThan(first);
    await keepPicture(page, `site-forecast-icon-${locale}`);

    patch({ alerts: [{ ...alert, arrivalAt: Date.now() + 500 }], popups: [alert.id] });
    await expect.poll(() => countdown.textContent()).toBe(words.arrived);
    patch({ alerts: [{ ...alert, arrivalAt: null }] });
    await expect.poll(() => countdown.textContent()).toBe(words.unknown);
    patch({ alerts: [{ ...alert, status: 'cancelled' }] });
    await page.getByTestId('site-forecast').waitFor({ state: 'detached' });
  },
);

test('Settings takes an amplification and a station file, and names a faulty row', async (context) => {
  const { url } = await serveApp(context);
  const page = await openBrowser(context, url, { viewport: { width: 1024, height: 768 } });
  await page.getByText('Settings', { exact: true }).first().click();
  const amplification = page.getByLabel('Amplification (relative to Vs 400 m/s)');
  await amplification.fill('1.85');
  await amplification.press('Enter');
  await keepPicture(page, 'site-amplification');

  const tab = page.getByRole('tab', { name: 'Site forecast' });
  await tab.click();
  const card = page.getByRole('region', { name: 'Stations for PLUM' });
  const choose = (text) =>
    card
      .locator('input[type=file]')
      .setInputFiles({ name: 'stations.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await choose('110100,43.06,141.33');
  await card.getByText('Stations: 1').waitFor();
  await choose('110100,141.33,43.06');
  expect(await card.getByRole('alert').innerText()).toContain('Row 1: The latitude "141.33"');
  await card.scrollIntoViewIfNeeded();
  await keepPicture(page, 'forecast-settings');

  await page.reload();
  await page.getByText('Settings', { exact: true }).first().click();
  await page.getByRole('tab', { name: 'General' }).click();
  expect(await amplification.inputValue()).toBe('1.85');
  await tab.click();
  await card.getByText('Stations: 1').waitFor();
});
