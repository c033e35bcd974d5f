import { expect, test } from 'vitest';
import { kindOffers } from '../../src/renderer/screens/history/kind-offers.ts';
import { ALERT_KINDS, KIND_NAMES } from '../../src/shared/report.ts';

const kindsFor = (typed) => kindOffers(typed).map(({ kind }) => kind);

test('a kind is offered for its name in any script', () => {
  for (const typed of ['津波', 'つなみ', 'ツナミ', 'ﾂﾅﾐ', 'Tsunami', 'ｔｓｕ']) {
    expect(kindsFor(typed), typed).toEqual(['tsunami', 'pacific-tsunami']);
  }
  expect(kindsFor('地震')).toEqual(['eew', 'hypocentre', 'intensity', 'nankai']);
  for (const kind of ALERT_KINDS) {
    for (const name of Object.values(KIND_NAMES[kind])) expect(kindOffers(name)).toContainEqual({ kind, rest: '' });
  }
});

test('places and general words offer nothing', () => {
  for (const typed of ['', '石川', 'noto', '情報', 'warning', 't', '7.6']) expect(kindsFor(typed), typed).toEqual([]);
});

test('words that say more than the kind stay in the search', () => {
  expect(kindOffers('つなみ　能登')[0]).toEqual({ kind: 'tsunami', rest: '能登' });
  expect(kindOffers('大津波警報')[0]).toEqual({ kind: 'tsunami', rest: '大津波警報' });
  expect(kindOffers('竜巻')).toEqual([{ kind: 'weather', rest: '竜巻' }]);
});
