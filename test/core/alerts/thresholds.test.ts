import { expect, test } from 'vitest';
import { Announcer } from '../../../src/main/core/alerts/announcer.ts';
import { DEFAULT_SETTINGS } from '../../../src/shared/default-settings.ts';
import { desk, minute, T0 } from '../../support/engine-desk.ts';
import { CANCEL, DRILL, dcr, dcx, eew, tsunami } from '../../support/reports.ts';

const expecting = (code) => eew(T0, { intensityLower: Math.min(code, 6), intensityUpper: code });
const observed = (intensity) => dcr('intensity', T0, { observations: [{ intensity, prefecture: 17 }] });

test('below the least intensity a warning is an icon; an update that reaches it, or an unknown one, pops up', () => {
  const monitor = desk({ settings: { leastIntensity: '6-lower' } });
  expect(monitor.repeat([expecting(7), expecting(8)], T0, minute(1))).toEqual(['new', 'update!']);
  for (const unknown of [15, 11]) {
    const other = desk({ settings: { leastIntensity: '6-lower' } });
    expect(other.repeat([expecting(7), expecting(unknown)], T0, minute(1))).toEqual(['new', 'update!']);
  }
  expect(monitor.repeat([observed(4), observed(5), tsunami(T0, 3, [360])], minute(1), minute(2))).toEqual([
    'new',
    'update!',
    'new!',
  ]);
});

test('below the least severity an alert and its lifting are icons, but an unknown severity is told', () => {
  const monitor = desk({ settings: { leastSeverity: 'severe' } });
  const alerts = [
    { severity: 1 },
    { severity: 1, alertType: 3 },
    { severity: 2, hazard: 1 },
    { severity: 0, hazard: 2 },
  ];
  expect(alerts.flatMap((fields) => monitor.hear(dcx('l-alert', T0, fields), T0))).toEqual([
    'new',
    'lift',
    'new!',
    'new!',
  ]);
});

test('drills and tests each follow their own setting, which never touches a real alert', () => {
  const monitor = desk({ settings: { drillNotice: 'log', testNotice: 'icon' } });
  expect(monitor.repeat([eew(T0, DRILL), dcx('l-alert', T0, { alertType: 0 }), eew(T0)], T0, minute(1))).toEqual([
    'new',
    'new',
    'new!',
  ]);
  expect(monitor.icons()).toEqual(['Earthquake Early Warning', 'DRILL Flood']);
});

test.each([
  [true, {}, ['new alarm', 'cancel alarm']],
  [false, {}, ['new alarm', 'cancel']],
  [true, { eew: 'icon' }, ['new', 'cancel']],
])('with announceCancellations %s and notices %j, outputs hear %j', (announceCancellations, notices, expected) => {
  const settings = { ...DEFAULT_SETTINGS, announceCancellations, notices };
  const [monitor, heard] = [desk({ settings }), []];
  const announcer = new Announcer(({ event, alarm }) => heard.push(event + (alarm ? ' alarm' : '')));
  for (const message of [eew(T0), eew(T0, CANCEL)]) {
    monitor.hear(message, T0);
    announcer.note(monitor.engine, monitor.events.splice(0));
  }
  expect(heard).toEqual(expected);
});

test('a replay sounds, but never reaches the outputs', () => {
  const [monitor, heard] = [desk({ origin: 'replay' }), []];
  const announcer = new Announcer((announcement) => heard.push(announcement));
  monitor.hear(eew(T0), T0);
  announcer.note(monitor.engine, monitor.events);
  expect([announcer.alarms.map(({ alert }) => alert.origin), heard]).toEqual([['replay'], []]);
});
