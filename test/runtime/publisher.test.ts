import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Publisher } from '../../src/main/runtime/publisher.ts';

function desk() {
  let state = { popups: [], recent: [], announcements: [], faults: [] };
  let count = 0;
  const patches = [];
  const publisher = new Publisher(() => state);
  publisher.subscribe((patch) => patches.push(patch));
  publisher.publish();
  function alarm() {
    const id = ++count;
    const { recent, announcements } = state;
    state = { popups: [id], recent: [id, ...recent], announcements: [...announcements.slice(-2), { id }], faults: [] };
  }
  return { patches, publisher, alarm };
}

test('a patch has the parts that changed, each whole, and nothing is sent if none did', () => {
  const { alarm, publisher, patches } = desk();
  alarm();
  publisher.publish();
  patches.length = 0;

  alarm();
  publisher.publish();
  publisher.publish();
  expect(patches).toEqual([{ popups: [2], recent: [2, 1], announcements: [{ id: 1 }, { id: 2 }] }]);
});

test('however alarms crowd, a screen hears each when it is raised, and always has the whole state', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(3)), (bursts) => {
      const { alarm, publisher, patches } = desk();
      let raised = 0;
      for (const alarms of bursts) {
        for (let turn = 0; turn < alarms; turn++) alarm();
        raised += alarms;
        const state = publisher.publish();
        const heard = new Set(patches.flatMap(({ announcements = [] }) => announcements.map(({ id }) => id)));
        expect([heard.size, Object.assign({}, ...patches)]).toEqual([raised, state]);
      }
    }),
    { seed: 1 },
  );
});

test('a screen that throws does not keep a patch from the others', () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const publisher = new Publisher(() => ({ popups: [1] }));
  const patches = [];
  publisher.subscribe(() => {
    throw new Error('gone');
  });
  publisher.subscribe((patch) => patches.push(patch));
  publisher.publish();
  expect(patches).toEqual([{ popups: [1] }]);
});
