import { fromHex } from '../../src/main/core/qzss/message.ts';
import { compose, exampleOf } from '../../src/main/exercises/simulator/composer/compose.ts';
import { DEMONSTRATION_SITE } from '../../src/main/exercises/simulator/scenarios/demonstration.ts';
import { COMPOSABLE_KINDS } from '../../src/shared/composer-api.ts';
import { T0 } from '../support/engine-desk.ts';
import { line } from '../support/reports.ts';

export const DRAFTS = COMPOSABLE_KINDS.map((kind) => exampleOf(kind, T0));
/** One of each kind. */
export const MESSAGES = DRAFTS.map((draft) => fromHex(compose(draft, T0).messages[0].hex));

export const sentences = () => MESSAGES.map((message, index) => `${stampOf(index)} ${line(message)}`).join('');
export const stampOf = (second) => new Date(T0 + second * 1000).toISOString();

export const PLAN = {
  name: { ja: '試験', en: 'Test' },
  starts: ['2026-08-04 13:00'],
  minutes: 20,
  scenarios: [
    {
      id: '1',
      kind: 'l-alert',
      at: 0,
      count: 6,
      fields: { duration: 3 },
      loops: [
        { field: 'hazard', from: 61 },
        {
          each: 3,
          values: [
            { severity: 1, municipality: 1101 },
            { severity: 3, municipality: 13101 },
          ],
        },
      ],
    },
    { id: '2', like: 'dcx-2025-05/2.1', at: 5 },
  ],
};

/** Only those that open no port and no connection. */
export const HARMLESS_SETTINGS = {
  sites: [
    {
      name: '高知',
      position: DEMONSTRATION_SITE,
      corrections: { eew: 44, tsunami: [610], municipality: 39201, prefecture: 39, weather: 390000 },
      amplification: 1.5,
    },
  ],
  popupSeconds: 30,
  validityMinutes: 60,
  notices: { marine: 'popup' },
  leastIntensity: '4',
  retentionDays: 30_000,
  drillSchedule: { kind: 'eew', first: T0, repeat: 'monthly' },
};

export const CONTACT = {
  name: 'Lamp',
  enabled: false,
  condition: {
    on: 'alert',
    kinds: ['eew'],
    leastSeverity: 'info',
    leastIntensity: null,
    onlyRelevant: true,
    secondsLeft: 5,
  },
  holdSeconds: 10,
  onCancel: 'keep',
  firesFor: 'real',
  tellsRelease: false,
  target: { type: 'webhook', url: 'http://127.0.0.1/' },
};
