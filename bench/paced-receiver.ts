import { execFileSync } from 'node:child_process';
import { setTimeout as pause } from 'node:timers/promises';
import { framed } from '../src/main/core/qzss/encode.ts';
import { EMPTY } from '../src/main/exercises/simulator/timeline.ts';
import { SECOND } from '../src/shared/time.ts';
import { pacedUart } from '../test/support/paced-uart.ts';
import { scriptedUblox } from '../test/support/scripted-ublox.ts';
import { type Request, type WithLine, withPseudoTerminal } from './serial-line.ts';

const POLL_MS = 100;
const PATIENCE_MS = 40 * SECOND;

/** The 32 bytes of the message in a `$QZQSM` sentence. */
const messageIn = (sentence: string): Buffer => Buffer.from(`${/[0-9A-F]{63}/.exec(sentence)?.[0]}0`, 'hex');

/**
 * An M8 as it leaves the factory, at 9600 baud, which the monitor has to find and set up. `send` puts a message into
 * its transmit buffer, behind whatever is waiting there.
 */
export const withPacedReceiver: WithLine = (work) =>
  withPseudoTerminal(async (port, socat) => {
    const readBaud = (): number => Number(execFileSync('stty', ['-F', port, 'speed'], { encoding: 'utf8' }));
    // Running stty takes milliseconds, so the rate is read only when the monitor writes, and during the set-up.
    let baud = readBaud();
    const uart = pacedUart(
      {
        baud: () => baud,
        write: (bytes) => void socat.stdin.write(bytes),
        onData: (listener) =>
          void socat.stdout.on('data', (bytes: Buffer) => {
            baud = readBaud();
            listener(bytes);
          }),
      },
      { baud: 9600 },
    );
    const receiver = scriptedUblox(uart, { model: 'M8' });
    const stop = receiver.run(framed(EMPTY, { turn: 0, reserved: 0 }));

    async function broadcastTo(request: Request): Promise<void> {
      for (const began = performance.now(); performance.now() - began < PATIENCE_MS; await pause(POLL_MS)) {
        baud = readBaud();
        const { state, sources } = (await request('getState', null)).reception;
        if (state === 'receiving' && sources.some(({ link }) => link.state === 'open' && link.setUp === 'done')) return;
      }
      throw new Error('The monitor never set the receiver up.');
    }

    try {
      return await work({
        options: ['--serial', port],
        send: (text) => receiver.receive(messageIn(text)),
        broadcastTo,
      });
    } finally {
      stop();
      uart.stop();
    }
  });
