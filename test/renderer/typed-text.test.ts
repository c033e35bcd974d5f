import { expect, test } from 'vitest';
import { readTime } from '../../src/renderer/ui/time-text.ts';
import { halfWidth, readNumber } from '../../src/renderer/ui/typed-text.ts';

test.for([
  ['１９２．１６８。０。１：８０', '192.168.0.1:80'],
  ['ー３５。５、　１３９，−１', '-35.5, 139,-1'],
  ['・ｄｅｖ／ｔｔｙＡＣＭ０', '/dev/ttyACM0'],
  ['「：：１」', '[::1]'],
  ['サーバー・センター。', 'サーバー・センター。'],
])('%s is read as %s', ([typed, plain]) => expect(halfWidth(typed)).toBe(plain));

test('a number is read in either width, and nothing is guessed', () => {
  expect(['１２', 'ー０。５', ' ＋３． ', '１１５，２００', '.5'].map(readNumber)).toEqual([12, -0.5, 3, 115_200, 0.5]);
  for (const text of ['', 'ー', '１，５', '0,500', '1 2', '0x10', '1e999', '十'])
    expect(readNumber(text), text).toBe(null);
});

test('a time is read as a Japanese input method types it', () => {
  for (const text of ['２０２４ー０１ー０１　１６：１０', '２０２４・１・１　１６：１０']) {
    expect(readTime(text, 'minute')).toBe(Date.UTC(2024, 0, 1, 7, 10));
  }
});
