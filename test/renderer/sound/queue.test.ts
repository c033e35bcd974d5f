import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { SoundQueue } from '../../../src/renderer/sound/queue.ts';

test('a graver sound interrupts a lesser, which plays again afterwards, and never the reverse', async () => {
  const [log, endings] = [[], {}];
  const queue = new SoundQueue(() => true);
  const turn = (subject, priority) => ({
    subject,
    priority,
    isWanted: () => true,
    play: (signal) =>
      new Promise((resolve) => {
        log.push(subject);
        endings[subject] = resolve;
        signal.onabort = () => resolve(log.push(`${subject} cut`));
      }),
  });
  queue.add(turn('lesser', 1));
  queue.add(turn('graver', 2));
  queue.add(turn('equal', 2), turn('least', 0));
  await setImmediate();
  expect(log.splice(0)).toEqual(['lesser', 'lesser cut', 'graver']);
  for (const subject of ['graver', 'equal', 'lesser', 'least']) await setImmediate(endings[subject]());
  expect(log).toEqual(['equal', 'lesser', 'least']);
});
