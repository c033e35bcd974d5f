import { expect, test } from 'vitest';
import { runCommand } from '../../support/command.ts';
import { jsonLines } from '../../support/monitor-page.ts';

test('locate gives the likeliest areas and all that count', async () => {
  const { status, stdout } = await runCommand([
    'locate',
    '--json',
    '32.2794,130.2385',
    '36.3591,139.4533',
    '48.85,2.35',
  ]);
  const [shishijima, ashikaga, paris] = jsonLines(stdout);
  expect(status).toBe(0);
  expect(shishijima).toMatchObject({ municipality: 46404, prefecture: 46 });
  expect([shishijima.counted.municipality[0], shishijima.counted.prefecture[0]]).toEqual([46404, 46]);
  expect(ashikaga.rivers).toContain(830303000101);
  expect(paris).toMatchObject({ municipality: null, counted: { municipality: [] } });
});

test('it reads standard input, and a bad line keeps its row', async () => {
  const { status, stdout, stderr } = await runCommand(['locate', '--json'], {
    input: '\ufeff35.6938,139.7034\r\nsoon\r\n34.3937,135.2911\r\n',
  });
  expect(jsonLines(stdout).map(({ municipality }) => municipality)).toEqual([13104, undefined, 27362]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('line 2')]);
});

test('its text names the places', async () => {
  expect((await runCommand(['locate', '--lang', 'ja', '33.559,133.531'])).stdout).toMatch(
    /高知県高知市 \(39201\).*河川: .*仁淀川/s,
  );
});
