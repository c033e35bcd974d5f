import { expect, test } from 'vitest';
import { siteAt } from '../../src/main/core/alerts/alert-session.ts';
import { Announcer } from '../../src/main/core/alerts/announcer.ts';
import { decode } from '../../src/main/core/qzss/decode.ts';
import { desk, minute } from '../support/engine-desk.ts';
import { CANCEL, dcr } from '../support/reports.ts';
import { bench, stateOf } from './support.ts';

// The weather of all Japan is one alert, so it can stay in force for days while a site's own warnings come and go.
const [ISHIKAWA, KOCHI] = [170000, 390000];
const [HEAVY_RAIN, RECORD_RAIN, TORNADO] = [2, 21, 22];
const LIFTED = { state: 2 };

const weather = (at, warning, region, more) =>
  dcr('weather', minute(at), { state: 1, warnings: [{ warning, region }], ...more });

/** The engine, and a contact with the usual settings in Wajima. */
function contactInWajima() {
  const { engine, shown } = desk({ sites: [siteAt({ lat: 37.39, lon: 136.9 })] });
  const { outputs, save, firings } = bench({ openPort: async () => ({ set: async () => {}, close: async () => {} }) });
  save(0, { type: 'serial', path: 'relay', line: 'dtr' });
  const announcer = new Announcer((announcement) => outputs.announce(announcement));
  /** Keeps the messages on air from one minute to another, and gives how often the contact has fired by then. */
  return (messages, from, to = from + 1) => {
    for (let at = from; at < to; at++) {
      for (const message of messages) announcer.note(engine, engine.hear(decode(message, minute(at)), minute(at)));
      outputs.observe(stateOf({ alerts: shown().alerts }));
    }
    return firings();
  };
}

test('a warning that ran out at the site fires again when it returns, though another region had one throughout', () => {
  const air = contactInWajima();
  const elsewhere = weather(0, HEAVY_RAIN, KOCHI);
  expect(air([elsewhere, weather(0, RECORD_RAIN, ISHIKAWA)], 0, 180)).toBe(1);
  expect(air([elsewhere], 180, 600)).toBe(1);
  expect(air([elsewhere, weather(600, RECORD_RAIN, ISHIKAWA)], 600)).toBe(2);
});

test('a warning that ran out beside a lesser one at the site fires again when it returns', () => {
  const air = contactInWajima();
  const lesser = weather(170, TORNADO, ISHIKAWA);
  expect(air([weather(0, RECORD_RAIN, ISHIKAWA)], 0, 180)).toBe(1);
  expect(air([lesser], 179, 200)).toBe(1);
  expect(air([lesser, weather(200, RECORD_RAIN, ISHIKAWA)], 200)).toBe(2);
});

test.each([
  ['cancelled, while another region has one', weather(0, HEAVY_RAIN, KOCHI), CANCEL],
  ['lifted, while a lesser one stays at the site', weather(0, TORNADO, ISHIKAWA), LIFTED],
])('a warning that was %s, fires again when it returns', (_, other, ending) => {
  const air = contactInWajima();
  expect(air([weather(0, HEAVY_RAIN, ISHIKAWA), other], 0, 5)).toBe(1);
  expect(air([weather(5, HEAVY_RAIN, ISHIKAWA, ending), other], 5, 10)).toBe(1);
  expect(air([weather(10, HEAVY_RAIN, ISHIKAWA), other], 10)).toBe(2);
});

test("a lifting elsewhere does not make the site's own warning fire again", () => {
  const air = contactInWajima();
  expect(air([weather(0, HEAVY_RAIN, ISHIKAWA), weather(0, HEAVY_RAIN, KOCHI)], 0)).toBe(1);
  expect(air([weather(1, HEAVY_RAIN, KOCHI, LIFTED), weather(2, HEAVY_RAIN, ISHIKAWA)], 2)).toBe(1);
});
