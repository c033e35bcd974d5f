import { expect, test } from 'vitest';
import { siteHandlers } from '../../../../src/main/runtime/requests/sites.ts';

const codesFor = (query) => siteHandlers.searchMunicipalities({ query }).map(({ code }) => code);

test.for([
  [
    3211,
    [
      '釜石',
      '岩手県釜石市',
      'かまいし',
      'かまいしし',
      'ｶﾏｲｼ',
      'ＫＡＭＡＩＳＨＩ',
      'Kamaishi-shi',
      ' kamaishi  city',
      '03211',
    ],
  ],
  [14207, ['茅ヶ崎', '茅ケ崎']],
  [40202, ['Ōmuta', 'おおむた', 'Oomuta']],
  [1219, ['Mombetsu', 'もんべつ']],
  [8220, ['つくば', 'ツクバ']],
  [27100, ['大阪', 'osaka']],
  [27127, ['大阪市北区', 'kita osaka', '大阪 北区']],
  [34208, ['広島 府中市', 'fuchu city, hiroshima']],
])('%i comes first for each of %j', ([code, queries]) => {
  expect(queries.map((query) => codesFor(query)[0])).toEqual(queries.map(() => code));
});

test('nothing is found for no words, or for words that name no place', () => {
  expect(['', '  ', '-', '.*', 'Atlantis'].flatMap(codesFor)).toEqual([]);
});

test('every choice of municipality is found by its Japanese name', () => {
  const { municipality, tsunami, eew, prefecture } = siteHandlers.getAreaChoices();
  expect([tsunami.length, eew.length, prefecture.length]).toEqual([66, 56, 47]);
  expect(municipality.filter(({ code, name }) => !codesFor(name.ja).includes(code))).toEqual([]);
});
