import { describe, test } from 'vitest';
import { navPvtFrame, scriptedUblox } from '../../support/scripted-ublox.ts';
import { serialLine } from '../../support/serial-line.ts';
import { FIRST } from '../formats/fixtures.ts';
import * as sent from './dialogues.ts';
import { eventually, watchedSource } from './watched-source.ts';

async function connected(context, script) {
  const line = await serialLine(context);
  const receiver = scriptedUblox(line, script);
  return { line, receiver, source: watchedSource(context, { path: line.path }) };
}

describe.concurrent('setting up a u-blox', () => {
  test.for([
    ['M8', 'u-blox M8', sent.M8_DIALOGUE],
    ['old M8', 'u-blox M8', sent.M8_DIALOGUE],
    ['M10', 'u-blox M10', sent.KEYED_DIALOGUE],
    ['F9P', 'u-blox ZED-F9P', sent.KEYED_DIALOGUE],
  ])('an %s is identified and switched to L1S', async ([model, name, dialogue], context) => {
    const { receiver, source } = await connected(context, { model });
    await source.reaches({ state: 'open', baud: 115_200, model: name, setUp: 'done' });
    context.expect(receiver.requests).toEqual(dialogue);
    receiver.receive(FIRST);
    await source.hears([FIRST]);
  });

  test.for([
    ['M8', 'nak', 'CFG-GNSS', sent.SYSTEMS_WITH_L1S, 'refused'],
    ['M8', 'ignore', 'CFG-GNSS', sent.SYSTEMS_WITH_L1S, 'refused'],
    ['M8', 'nak', 'SFRBX', sent.SFRBX_ON_THIS_PORT, 'refused'],
    ['M8', 'silence', 'SFRBX', sent.SFRBX_ON_THIS_PORT, 'refused'],
    ['M8', 'nak', 'NAV-PVT', sent.NAV_PVT_ON_THIS_PORT, 'done'],
    ['M10', 'nak', 'the signals', sent.SIGNALS_ON, 'refused'],
    ['M10', 'ignore', 'the signals', sent.SIGNALS_ON, 'refused'],
    ['M10', 'silence', 'the read-back', sent.READ_L1S, 'refused'],
    ['M10', 'nak', 'SFRBX', sent.SFRBX_ON_UART, 'refused'],
    ['M10', 'nak', 'NAV-PVT', sent.NAV_PVT_ON_UART, 'done'],
  ])(
    'on an %s, "%s" for %s gives the right outcome and skips no step',
    async ([model, trouble, , target, setUp], context) => {
      const fault = (request) => (request === target ? trouble : null);
      const { receiver, source } = await connected(context, { model, fault });
      await source.reaches({ setUp });
      const dialogue = model === 'M8' ? sent.M8_DIALOGUE : sent.KEYED_DIALOGUE;
      const withRetry = dialogue.flatMap((request) => (fault(request) === 'silence' ? [request, request] : request));
      context.expect(receiver.requests).toEqual(withRetry);
    },
  );

  test('a UART at 9600 baud is not loaded with signal strengths', async (context) => {
    const line = await serialLine(context);
    const receiver = scriptedUblox(line);
    await watchedSource(context, { path: line.path, baud: 9600 }).reaches({ setUp: 'done' });
    context.expect(receiver.requests).toContain(sent.NO_NAV_SIG_ON_UART);
  });

  test('a request that is lost once is sent again', async (context) => {
    const fault = (request, attempt) => (request === sent.SIGNALS_ON && attempt === 1 ? 'silence' : null);
    const { receiver, source } = await connected(context, { fault });
    await source.reaches({ setUp: 'done' });
    context.expect(receiver.isSetUp()).toBe(true);
  });

  test('a device that does not answer is sent only version polls, and is asked again once it talks', async (context) => {
    let isOn = false;
    const { receiver, source } = await connected(context, { fault: () => (isOn ? null : 'silence') });
    await source.reaches({ model: null, setUp: 'not-ublox' });
    context.expect(receiver.requests).toEqual([sent.POLL_VERSION, sent.POLL_VERSION]);
    isOn = true;
    receiver.chatter();
    await source.reaches({ model: 'u-blox M10', setUp: 'done' });
  });

  test('it is set up again after replugging', async (context) => {
    const { line, receiver, source } = await connected(context, { model: 'M10' });
    await source.reaches({ setUp: 'done' });
    await line.unplug();
    await source.reaches({ state: 'failed' });
    receiver.restart();
    await line.plug();
    await source.reaches({ setUp: 'done' });
    context.expect(receiver.requests).toEqual([...sent.KEYED_DIALOGUE, ...sent.KEYED_DIALOGUE]);
  });

  test('an M8 that tracks L1S already is not restarted by a change of signals', async (context) => {
    const { line, receiver, source } = await connected(context, { model: 'M8' });
    await source.reaches({ setUp: 'done' });
    await source.stop();
    await watchedSource(context, { path: line.path }).reaches({ setUp: 'done' });
    context.expect(receiver.requests.filter((request) => request === sent.SYSTEMS_WITH_L1S)).toHaveLength(1);
  });

  test('it is set up again when it restarts behind a port that stays open, and only then', async (context) => {
    const { line, receiver, source } = await connected(context, { model: 'M10' });
    await source.reaches({ setUp: 'done' });
    for (let fix = 0; fix < 30; fix++) {
      receiver.chatter();
      line.write(navPvtFrame({ at: Date.UTC(2024, 0), lat: 35, lon: 139 }));
    }
    receiver.receive(FIRST);
    await source.hears([FIRST]);
    context.expect(source.statuses.filter(({ setUp, model }) => setUp === 'pending' && !model)).toHaveLength(1);

    receiver.restart();
    for (let fix = 0; fix < 10; fix++) receiver.chatter();
    await eventually(() => context.expect(receiver.isSetUp()).toBe(true));
  });
});
