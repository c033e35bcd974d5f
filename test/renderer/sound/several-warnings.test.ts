import { expect, test } from 'vitest';
import { notificationOf } from '../../../src/main/hosts/desktop/notifications.ts';
import { sentencesOf } from '../../../src/renderer/sound/speech.ts';
import { desk, minute } from '../../support/engine-desk.ts';
import { dcr } from '../../support/reports.ts';

const SITES = [
  { name: 'Home', position: { lat: 37.39, lon: 136.9 }, corrections: {} },
  { name: 'Depot', position: { lat: 33.53, lon: 133.55 }, corrections: {} },
];
const [ISHIKAWA, KOCHI, AOMORI] = [170000, 390000, 20000];
const [HEAVY_RAIN, LANDSLIDE] = [2, 23];
const LIFTED = 2;

/** The one alert, after weather reports a minute apart. */
function alertAfter(...reports) {
  const { hear, shown } = desk({ sites: SITES });
  for (const [at, [warning, region, state = 1]] of reports.entries())
    hear(dcr('weather', minute(at), { state, warnings: [{ warning, region }] }), minute(at));
  return shown().alerts[0];
}

test('the notification of a lifting names no place that is still warned', () => {
  const alert = alertAfter([HEAVY_RAIN, AOMORI], [HEAVY_RAIN, ISHIKAWA], [HEAVY_RAIN, ISHIKAWA, LIFTED]);
  const { title, body } = notificationOf(alert);
  expect([title.ja, body.ja]).toEqual([expect.stringContaining('【解除】'), '石川県']);
});

test("the notification of a site's warning names its place, and not that of a graver one elsewhere", () => {
  const { body } = notificationOf(alertAfter([HEAVY_RAIN, AOMORI], [LANDSLIDE, ISHIKAWA]));
  expect(body.ja.split('\n').slice(1)).toEqual(['石川県']);
});

test('a lesser warning for a second site is named in the notification and in speech', () => {
  const alert = alertAfter([HEAVY_RAIN, ISHIKAWA], [LANDSLIDE, AOMORI], [LANDSLIDE, KOCHI]);
  expect(notificationOf(alert).body.ja.split('\n').slice(1)).toEqual(['石川県', '土砂災害警戒情報：高知県']);
  const said = sentencesOf(alert, { speech: 'exact', speakSeconds: true }, 0);
  expect(said.at(-1).ja).toBe('土砂災害警戒情報：高知県');
});
