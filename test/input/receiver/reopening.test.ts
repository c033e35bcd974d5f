import { expect, test } from 'vitest';
import { scriptedUblox } from '../../support/scripted-ublox.ts';
import { serialLine } from '../../support/serial-line.ts';
import { FIRST, qzqsm, SECOND } from '../formats/fixtures.ts';
import { eventually, watchedSource } from './watched-source.ts';

// Longer than any pause in setting up a u-blox.
const shortestSilenceMs = 4000;

test('a u-blox that falls silent is reopened and set up, while a quiet Spresense is left open', async (context) => {
  const [ubloxLine, spresenseLine] = [await serialLine(context), await serialLine(context)];
  const receiver = scriptedUblox(ubloxLine);
  const spresense = watchedSource(context, { path: spresenseLine.path, shortestSilenceMs });
  await spresense.reaches({ state: 'open' });
  spresenseLine.write(qzqsm(FIRST));
  const ublox = watchedSource(context, { path: ubloxLine.path, shortestSilenceMs });
  await ublox.reaches({ setUp: 'done' });
  receiver.restart();
  await eventually(() => expect(receiver.isSetUp()).toBe(true));
  receiver.receive(FIRST);
  await ublox.hears([FIRST]);

  spresenseLine.write(qzqsm(SECOND));
  await spresense.hears([FIRST, SECOND]);
  // Once on opening, and once when it first spoke.
  expect(spresense.statuses.filter(({ setUp }) => setUp === 'pending').length).toBeLessThanOrEqual(2);
});
