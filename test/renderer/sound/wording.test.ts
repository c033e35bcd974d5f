import { expect, test } from 'vitest';
import { autostartEntry, launchAgent } from '../../../src/main/hosts/desktop/login-files.ts';
import { isSevere, notificationOf, trayStateOf } from '../../../src/main/hosts/desktop/notifications.ts';
import { cueOf, sentencesOf } from '../../../src/renderer/sound/speech.ts';
import { sameInBoth } from '../../../src/shared/language.ts';

const WARNING = {
  kind: 'eew',
  origin: 'live',
  drill: false,
  status: 'in-force',
  severity: 'extreme',
  title: sameInBoth('Warning'),
  intensity: '6-lower',
  arrivalAt: 12_900,
  relevance: { relation: 'no-site', sites: [], title: null },
  action: sameInBoth('Take cover'),
  timeDoubt: null,
  excludedSites: [],
  groups: [],
  facts: [],
};
const said = (changes, manner = {}, language = 'en') =>
  sentencesOf({ ...WARNING, ...changes }, { speech: 'exact', speakSeconds: true, ...manner }, 0).map(
    (s) => s[language],
  );

test('intensity is spoken exactly or vaguely, with or without the seconds left', () => {
  expect(said({})).toEqual(['Warning', 'In about 12 seconds', 'Highest expected intensity 6 lower', 'Take cover']);
  expect(said({}, {}, 'ja').slice(1, 3)).toEqual(['あと約12秒', '予想最大震度、6弱']);
  const vague = { speech: 'vague', speakSeconds: false };
  expect(said({}, vague)).toEqual(['Warning', 'Take cover']);
  expect(said({ action: null }, vague)).toEqual(['Warning', 'Expect strong shaking']);
  expect(said({ arrivalAt: null, intensity: null })).toEqual(['Warning', 'Take cover']);
  expect(said({ arrivalAt: -5000 })[1]).toBe('Shaking at any moment');
  const observed = { kind: 'intensity', title: sameInBoth('Intensity 7'), arrivalAt: null };
  expect(said(observed, { speech: 'vague' }).join()).not.toMatch(/\d/);
});

test.for([
  [{ drill: true }, 'This is a drill'],
  [{ drill: true, status: 'cancelled' }, 'This is a drill'],
  [{ origin: 'replay' }, 'This is a playback, not a real alert'],
])('%j says first and last that it is not real, and has its own tone', ([changes, words]) => {
  const alert = { ...WARNING, ...changes };
  expect([said(changes)[0], said(changes).at(-1), cueOf(alert), isSevere(alert)]).toEqual([
    words,
    words,
    'exercise',
    false,
  ]);
});

test('only a lifting or a cancellation sounds like one, and it gives no order', () => {
  const cues = ['in-force', 'lifted', 'cancelled', 'unheard'].map((status) => cueOf({ ...WARNING, status }));
  expect(cues).toEqual(['extreme', 'over', 'over', 'info']);
  expect(said({ status: 'cancelled' })).toEqual(['Cancelled', 'Warning']);
  expect(notificationOf({ ...WARNING, status: 'cancelled' })).toMatchObject({
    title: { en: '[Cancelled] Warning' },
    body: { en: '' },
  });
});

test('the tray names lost reception even during an alert', () => {
  expect(trayStateOf({ alerts: [WARNING], faults: [], reception: { state: 'silent' } })).toMatchObject({
    picture: 'alert',
    text: { en: 'Alert: Warning\nNot receiving' },
  });
});

test('a path stays one plain word in a login file', () => {
  expect(autostartEntry('name', ['/a b', '5%$"']).text).toContain(String.raw`Exec="/a b" "5%%\\$\\""`);
  expect(launchAgent('name', ['<a&b>']).text).toContain('<array><string>&#60;a&#38;b&#62;</string></array>');
});
