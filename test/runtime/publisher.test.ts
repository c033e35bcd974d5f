import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Publisher } from '../../src/main/runtime/publisher.ts';

function desk() {
  let state = { popups: [], recent: [], announcements: [] };
  let [now, count] = [0, 0];
  const patches = [];
  const publisher = new Publisher(() => state, { wall: () => 0, steady: () => now });
  publisher.subscribe((patch) => patches.push(patch));
  publisher.publish();
  return {
    patches,
    alarm() {
      const id = ++count;
      const { recent, announcements } = state;
      state = { popups: [id], recent: [id, ...recent], announcements: [...announcements.slice(-2), { id }] };
    },
    publishAfter(milliseconds) {
      now += milliseconds;
      return publisher.publish();
    },
  };
}

test('an alarm goes out at once without the earlier ones or the recent list, which follow', () => {
  const { alarm, publishAfter, patches } = desk();
  alarm();
  publishAfter(1000);
  publishAfter(1000);
  patches.length = 0;

  alarm();
  const whole = { popups: [2], recent: [2, 1], announcements: [{ id: 1 }, { id: 2 }] };
  expect(publishAfter(1000)).toEqual(whole);
  expect(publishAfter(10)).toEqual(whole);
  expect(patches).toEqual([{ popups: [2], announcements: [{ id: 2 }] }]);

  publishAfter(1000);
  publishAfter(1000);
  expect(patches.slice(1)).toEqual([{ recent: whole.recent, announcements: whole.announcements }]);
});

test('however alarms crowd, a screen hears each when it is raised, and has the whole state a tick later', () => {
  const step = fc.record({ alarms: fc.nat(3), wait: fc.nat(200) });
  fc.assert(
    fc.property(fc.array(step), (steps) => {
      const { alarm, publishAfter, patches } = desk();
      let raised = 0;
      for (const { alarms, wait } of steps) {
        for (let turn = 0; turn < alarms; turn++) alarm();
        raised += alarms;
        publishAfter(wait);
        expect(new Set(patches.flatMap(({ announcements = [] }) => announcements.map(({ id }) => id))).size).toBe(
          raised,
        );
      }
      const state = publishAfter(1000);
      expect(Object.assign({}, ...patches)).toEqual(state);
    }),
    { seed: 1 },
  );
});
