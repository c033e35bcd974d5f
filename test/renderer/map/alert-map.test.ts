import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { marksForArea } from '../../../src/main/core/geo/places/area-marks.ts';
import { frontsOf } from '../../../src/main/core/jma/forecast/index.ts';
import { TONE_COLOURS } from '../../../src/renderer/map/alert-colours.ts';
import { sharedBrowser } from '../../support/browser.ts';
import { watchForProblems } from '../../support/page-problems.ts';
import { drawn, pixelsOf, show, startHarness } from './harness/driver.ts';

const VIEWPORT = { width: 800, height: 600 };
const RED = TONE_COLOURS.warning.fill;

let starting = null;
afterAll(async () => (await starting)?.stop());

/** `prepare` runs in the page before the map's code does. */
async function openMap(context, prepare = () => {}) {
  const browser = await sharedBrowser(context, { map: true });
  starting ??= startHarness();
  const { url } = await starting;
  // With reduced motion the camera jumps, which spares the software renderer every frame of a flight.
  const page = await browser.newPage({ viewport: VIEWPORT, reducedMotion: 'reduce' });
  onTestFinished(() => page.close());
  await watchForProblems(page);
  await page.addInitScript(prepare);
  await page.goto(url);
  return page;
}

const alert = (alertId, area, tone = 'warning', more = {}) =>
  marksForArea(area, tone).map((mark) => ({ ...mark, alertId, drill: false, ...more }));
const prefecture = (code) => ({ scheme: 'prefecture', code });
const ellipse = (lat, lon, semiMajorKm, semiMinorKm, azimuthDeg) => ({
  scheme: 'ellipse',
  ellipse: { lat, lon, semiMajorKm, semiMinorKm, azimuthDeg },
});

let frames = 0;
const framing = (marks) => ({ marks, frame: { key: `frame ${++frames}`, alertId: marks[0].alertId } });

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const centreOf = (pixels) => [mean(pixels.map(([x]) => x)), mean(pixels.map(([, y]) => y))];

function boxOf(pixels) {
  const range = (axis) => pixels.map((pixel) => pixel[axis]).sort((a, b) => a - b);
  const [xs, ys] = [range(0), range(1)];
  return { left: xs[0], right: xs.at(-1), top: ys[0], bottom: ys.at(-1) };
}

/** Of the pixels' long axis, in degrees from the right of the screen towards its top. */
function directionOf(pixels) {
  const [x0, y0] = centreOf(pixels);
  const moment = (term) => mean(pixels.map(([x, y]) => term(x - x0, y0 - y)));
  const [skew, stretch] = [moment((x, y) => 2 * x * y), moment((x, y) => x * x - y * y)];
  return (Math.atan2(skew, stretch) * 90) / Math.PI;
}

const calls = (page) => page.evaluate(() => window.calls);

describe('ellipses', () => {
  test('the long axis lies at the azimuth, counted from east towards north', async (context) => {
    const page = await openMap(context);
    for (const azimuth of [30, -70]) {
      await show(page, framing(alert('a', ellipse(35.688, 139.691, 3, 1, azimuth))));
      expect(Math.abs(directionOf(await pixelsOf(page, RED)) - azimuth)).toBeLessThan(2);
    }
  });

  test('the Fiji ellipse is drawn whole across the antimeridian', async (context) => {
    const page = await openMap(context);
    expect(await show(page, framing(alert('a', ellipse(-17.8, 178, 723, 723, 0))))).toBe('ellipse');
    const pixels = await pixelsOf(page, RED);
    const [x0, y0] = centreOf(pixels);
    const degrees = new Set(pixels.map(([x, y]) => Math.floor((Math.atan2(y - y0, x - x0) * 180) / Math.PI)));
    const radii = pixels.map(([x, y]) => Math.hypot(x - x0, y - y0));
    expect(degrees.size).toBe(360);
    expect(Math.min(...radii)).toBeGreaterThan(150);
    expect(Math.min(...radii) / Math.max(...radii)).toBeGreaterThan(0.93);
  });

  test('arrows point out of one to leave, and into one to head to', async (context) => {
    const page = await openMap(context);
    const reach = {};
    for (const role of ['target', 'leave', 'head-to']) {
      await show(page, framing(alert('a', ellipse(36, 150, 3, 3, 0), 'warning', { role })));
      // The captions lie above and below.
      const radii = (await pixelsOf(page, RED))
        .filter(([, y]) => Math.abs(y - VIEWPORT.height / 2) < 120)
        .map(([x, y]) => Math.hypot(x - VIEWPORT.width / 2, y - VIEWPORT.height / 2));
      reach[role] = [Math.min(...radii), Math.max(...radii)];
    }
    const beyondRing = ([inner, outer]) => ({ in: reach.target[0] - inner > 8, out: outer - reach.target[1] > 8 });
    expect(beyondRing(reach.leave)).toEqual({ in: false, out: true });
    expect(beyondRing(reach['head-to'])).toEqual({ in: true, out: false });
  });
});

test('wave fronts grow on the given clock, leave the frame alone, and go when they are spent', async (context) => {
  const page = await openMap(context);
  const [fronts, common] = [frontsOf(10), { point: [150, 36], alertId: 'a', drill: false }];
  const marks = [
    { ...common, type: 'symbol', symbol: 'epicentre', label: null, tone: 'notice' },
    { ...common, type: 'fronts', originAt: 0, ...fronts, tone: 'warning' },
  ];
  await page.evaluate(() => Object.assign(window, { time: 0 }).show({ now: () => window.time }));
  expect(await show(page, framing(marks))).toBe('epicentre symbol');
  const setTime = (seconds) => page.evaluate((time) => Object.assign(window, { time }).time, seconds * 1000);
  // At zoom 6, at which a lone symbol is framed.
  const kmPerPixel = (40_030 * Math.cos((36 * Math.PI) / 180)) / (512 * 2 ** 6);
  const radiusKm = async (colour) => {
    const { left, right } = boxOf(
      (await pixelsOf(page, colour)).filter(([, y]) => Math.abs(y - VIEWPORT.height / 2) < 40),
    );
    return ((right - left) / 2) * kmPerPixel;
  };
  for (const seconds of [15, 35]) {
    await setTime(seconds);
    await expect.poll(async () => Math.abs((await radiusKm(RED)) - fronts.s[seconds])).toBeLessThan(4);
    expect(Math.abs((await radiusKm('#ffffff')) - fronts.p[seconds])).toBeLessThan(4);
  }
  await page.getByRole('button', { name: 'Legend' }).click();
  expect(await page.getByTestId('legend').innerText()).toMatch(/P wave.*S wave/s);

  await setTime(241);
  await page.locator('.alert-map-fronts').waitFor({ state: 'detached' });
  expect(await page.getByTestId('legend').innerText()).not.toContain('wave');
});

describe('marks', () => {
  test('the smallest ellipse and the smallest islands show on the map of all Japan', async (context) => {
    const page = await openMap(context);
    const marks = [
      ...alert('a', ellipse(35, 135, 0.216, 0.216, 0), 'warning'),
      ...alert('b', { scheme: 'eew', code: 54 }, 'intensity-4'),
      ...alert('c', { scheme: 'tsunami', code: 321 }, 'major'),
    ];
    expect(await show(page, { marks })).toBe('eew:54 ellipse outline tsunami:321');
    for (const { tone } of marks) expect((await pixelsOf(page, TONE_COLOURS[tone].fill)).length).toBeGreaterThan(20);
    expect(await show(page, { marks: [] })).toBe('');
  });

  test('a graver tsunami coast is wider, and a drill is hollow', async (context) => {
    const page = await openMap(context);
    const covered = async (tone, drill) => {
      await show(page, framing(alert('a', { scheme: 'tsunami', code: 300 }, tone, { drill })));
      return (await pixelsOf(page, TONE_COLOURS[tone].fill)).length;
    };
    const [major, warning] = [await covered('major', false), await covered('warning', false)];
    expect(major / warning).toBeGreaterThan(1.5);
    expect(warning / (await covered('caution', false))).toBeGreaterThan(1.3);
    const hollow = (await covered('major', true)) / major;
    expect(hollow).toBeGreaterThan(0.3);
    expect(hollow).toBeLessThan(0.7);
  });

  test('the gravest alert is on top and opens first, and no drill covers it', async (context) => {
    const page = await openMap(context);
    const gravest = alert('gravest', prefecture(20), 'intensity-7');
    const { frame } = framing(gravest);
    await show(page, { marks: gravest, frame });
    const alone = await pixelsOf(page, TONE_COLOURS['intensity-7'].fill);
    const label = { type: 'symbol', symbol: 'hazard', point: [138, 36.2], label: { ja: '訓練', en: 'Exercise' } };
    const marks = [
      ...alert('drill', prefecture(20), 'major', { drill: true }),
      ...alert('drill', ellipse(36.1, 138, 20, 10, 0), 'major', { drill: true }),
      { ...label, tone: 'major', alertId: 'drill', drill: true },
      ...gravest,
      ...alert('lesser', prefecture(20), 'intensity-4'),
    ];
    await show(page, { marks });
    expect(alone.length).toBeGreaterThan(20_000);
    expect((await pixelsOf(page, TONE_COLOURS['intensity-7'].fill)).length / alone.length).toBeCloseTo(1, 2);

    await page.mouse.click(5, 5);
    await page.mouse.click(...centreOf(alone));
    await expect.poll(() => calls(page)).toEqual([{ alertIds: ['gravest', 'lesser', 'drill'] }]);
  });
});

describe('the view', () => {
  test('an alert is framed inside the padding, even when its marks come late', async (context) => {
    const page = await openMap(context);
    const { marks, frame } = framing(alert('a', ellipse(33, 131, 50, 30, 0)));
    await show(page, { frame, padding: { top: 200, right: 0, bottom: 0, left: 400 } });
    await show(page, { marks });
    const { left, right, top, bottom } = boxOf(await pixelsOf(page, RED));
    expect(Math.abs((left + right) / 2 - 600) + Math.abs((top + bottom) / 2 - 400)).toBeLessThan(4);
    expect(right - left).toBeGreaterThan(200);
    expect(left).toBeGreaterThan(400);
  });

  test('a label turns away from a card and from the edge of the map', async (context) => {
    const page = await openMap(context);
    const label = { ja: '', en: 'A long label of an epicentre' };
    const epicentre = (point) => ({ type: 'symbol', symbol: 'epicentre', point, label, tone: 'warning', alertId: 'a' });
    const marks = [epicentre([130, 36]), epicentre([142, 32])].map((mark) => ({ ...mark, drill: false }));
    await show(page, { ...framing(marks), padding: { top: 0, right: 0, bottom: 0, left: 400 } });
    const pixels = await pixelsOf(page, RED);
    for (const half of [pixels.filter(([, y]) => y < 300), pixels.filter(([, y]) => y >= 300)]) {
      const { left, right } = boxOf(half);
      expect(right - left).toBeGreaterThan(180);
      expect(left).toBeGreaterThanOrEqual(400);
      expect(right).toBeLessThan(VIEWPORT.width - 1);
    }
  });

  test('no control hides Minamitorishima', async (context) => {
    const page = await openMap(context);
    // At this width the island, which widens no frame, falls in the bottom right corner.
    await page.setViewportSize({ ...VIEWPORT, width: 760 });
    await show(page, framing([100, 321, 802].flatMap((code) => alert('a', { scheme: 'tsunami', code }))));
    expect(boxOf(await pixelsOf(page, RED)).right).toBeGreaterThan(700);
  });

  test.for([
    ['a key', (page) => page.keyboard.press('ArrowLeft')],
    ['the wheel', (page) => page.mouse.move(400, 300).then(() => page.mouse.wheel(0, -100))],
  ])('a new alert leaves the view alone for half a minute after %s moved it', async ([, move], context) => {
    const page = await openMap(context, () => {
      const now = performance.now.bind(performance);
      performance.now = () => now() + (window.skippedMs ?? 0);
    });
    const fiji = alert('fiji', { scheme: 'country', code: 71 });
    await show(page, {});
    await page.locator('.maplibregl-canvas').focus();
    const before = await page.screenshot();
    await move(page);
    await expect.poll(async () => before.equals(await page.screenshot())).toBe(false);
    await drawn(page);
    expect(await show(page, framing(fiji))).toBe('');

    await page.evaluate(() => Object.assign(window, { skippedMs: 30_000 }));
    expect(await show(page, framing(fiji))).toBe('country:71 outline');
  });

  test('the button and the end of a frame both return to all Japan', async (context) => {
    const page = await openMap(context);
    const marks = [...alert('a', prefecture(47)), ...alert('b', prefecture(1))];
    const both = 'outline prefecture:1 prefecture:47';
    expect(await show(page, { ...framing(marks), language: 'ja' })).toBe('outline prefecture:47');
    await page.getByRole('button', { name: '日本全体を表示' }).click();
    await expect.poll(() => drawn(page)).toBe(both);
    expect(await show(page, framing(marks))).toBe('outline prefecture:47');
    expect(await show(page, { frame: null })).toBe(both);
  });

  test('a position is picked by click or by Enter, with its longitude in range', async (context) => {
    const page = await openMap(context);
    await show(page, { ...framing(alert('a', ellipse(-14, 188, 5, 5, 0))), picking: true });
    await page.mouse.click(VIEWPORT.width / 2, VIEWPORT.height / 2);
    await page.locator('.maplibregl-canvas').press('Enter');
    const picked = { position: { lat: expect.closeTo(-14, 2), lon: expect.closeTo(-172, 2) } };
    await expect.poll(() => calls(page)).toEqual([picked, picked]);
  });
});

describe('the graphics card', () => {
  test('nothing is drawn while the same state is repeated', async (context) => {
    const page = await openMap(context, () => {
      const { drawElements } = WebGL2RenderingContext.prototype;
      WebGL2RenderingContext.prototype.drawElements = function (...args) {
        window.draws = (window.draws ?? 0) + 1;
        drawElements.apply(this, args);
      };
    });
    const state = { ...framing(alert('a', prefecture(17))), sites: [{ lat: 37, lon: 137, name: 'Here' }] };
    await show(page, state);
    const before = await page.evaluate(() => window.draws);
    await show(page, state);
    await page.evaluate(async () => {
      for (let frame = 0; frame < 30; frame++) await new Promise(requestAnimationFrame);
    });
    expect(before).toBeGreaterThan(0);
    expect(await page.evaluate(() => window.draws)).toBe(before);
  });

  test('after a lost context the map returns with the view, and with marks that came meanwhile', async (context) => {
    const page = await openMap(context);
    const first = alert('a', prefecture(17));
    await show(page, framing(first));
    await page.evaluate(async () => {
      const canvas = document.querySelector('canvas');
      const lost = new Promise((done) => canvas.addEventListener('webglcontextlost', done));
      canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
      await lost;
    });
    const marks = [...first, ...alert('b', prefecture(16), 'intensity-7'), ...alert('c', prefecture(1))];
    expect(await show(page, { marks })).toBe('outline prefecture:16 prefecture:17');
    expect((await pixelsOf(page, TONE_COLOURS['intensity-7'].fill)).length).toBeGreaterThan(5000);
  });

  test('without WebGL there is a note instead of an error', async (context) => {
    const page = await openMap(context, () => {
      HTMLCanvasElement.prototype.getContext = () => null;
    });
    await page.evaluate((props) => window.show(props), framing(alert('a', prefecture(17))));
    expect(await page.getByRole('status').textContent()).toMatch(/needs WebGL.*Alerts are still received/);
    expect(await page.getByRole('button').count()).toBe(0);
  });
});
