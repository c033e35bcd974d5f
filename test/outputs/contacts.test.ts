import { expect, onTestFinished, test, vi } from 'vitest';
import { alertOf, bench, stateOf } from './support.ts';

const wire = (slot) => ({ type: 'serial', path: `relay-${slot >> 1}`, line: slot % 2 ? 'rts' : 'dtr' });

/** Contacts on stand-in ports, under a clock that the test turns. */
function relays(rules, options = {}) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const board = { lines: {}, opened: 0, isPlugged: true, setsPerOpening: options?.setsPerOpening ?? Infinity };
  const openPort = async (path) => {
    if (!board.isPlugged) throw new Error('No such file or directory');
    board.opened++;
    board.setsLeft = board.setsPerOpening;
    const set = async (lines) => {
      if (!board.isPlugged) throw new Error('Input/output error');
      if (board.setsLeft-- <= 0) throw new Error('Inappropriate ioctl for device');
      board.lines[path] = lines;
    };
    return { set, close: async () => {} };
  };
  const made = bench({ openPort, ...options });
  for (const [slot, rule] of rules.entries()) made.save(slot, wire(slot), rule);
  return { ...made, board, wait: (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000) };
}

test('each of eight contacts follows its own condition', () => {
  const { tell, held } = relays([
    {},
    { condition: { kinds: ['tsunami'] } },
    { condition: { leastSeverity: 'extreme' } },
    { condition: { leastIntensity: '5-lower' } },
    { condition: { leastIntensity: '6-lower' } },
    { condition: { onlyRelevant: false } },
    { condition: { on: 'fault' } },
    { enabled: false },
  ]);
  tell('new', {}, false);
  expect(held()).toEqual([5]);
  tell('update');
  expect(held()).toEqual([0, 3, 5]);
  tell('update', { severity: 'extreme', intensity: null });
  expect(held()).toEqual([0, 2, 3, 4, 5]);
});

test('a drill fires no real contact, and a real alert no drill contact', async () => {
  const { tell, held, wait } = relays([{}, { firesFor: 'drills' }, { firesFor: 'both' }]);
  tell('new', { id: 'drill', drill: true });
  expect(held()).toEqual([1, 2]);
  await wait(60);
  tell('new');
  expect(held()).toEqual([0, 2]);
});

test('a contact waits for its seconds left, by the latest report, and not at all when they are unknown', async () => {
  const { tell, held, wait } = relays([{ condition: { secondsLeft: 10 }, holdSeconds: 1 }]);
  tell('new', { arrivalAt: Date.now() + 40_000 });
  tell('update', { arrivalAt: Date.now() + 30_000 });
  await wait(19);
  expect(held()).toEqual([]);
  await wait(1);
  expect(held()).toEqual([0]);
  tell('new', { id: 'withdrawn', arrivalAt: Date.now() + 20_000 });
  tell('cancel', { id: 'withdrawn', status: 'cancelled' });
  await wait(10);
  expect(held()).toEqual([]);
  tell('new', { id: 'satellite', arrivalAt: null });
  expect(held()).toEqual([0]);
});

test('a later report drops no contact, and fires it again only when graver', async () => {
  const { tell, held, firings, wait } = relays([{}]);
  tell('new');
  tell('update', { severity: 'info', intensity: '2' });
  tell('update');
  await wait(59);
  expect([held(), firings()]).toEqual([[0], 1]);
  tell('update', { intensity: '7' });
  tell('end', { status: 'broadcast-ended' });
  await wait(59);
  expect([held(), firings()]).toEqual([[0], 2]);
  await wait(1);
  expect(held()).toEqual([]);
});

test("a cancellation keeps or releases as set, and never releases another earthquake's hold", () => {
  const { tell, held } = relays([{ onCancel: 'keep' }, { onCancel: 'release' }]);
  tell('new', { id: 'first' });
  tell('new', { id: 'second' });
  tell('cancel', { id: 'second', status: 'cancelled' });
  expect(held()).toEqual([0, 1]);
  tell('cancel', { id: 'first', status: 'cancelled' });
  expect(held()).toEqual([0]);
});

test('a lifting, an ending, a restored alert, a replay and a simulation fire nothing', () => {
  const { tell, firings } = relays([{ firesFor: 'both' }], { state: { alerts: [alertOf({ id: 'restored' })] } });
  tell('lift');
  tell('end');
  tell('update', { id: 'restored' });
  for (const origin of ['replay', 'simulation', 'demo']) tell('new', { origin });
  expect(firings()).toBe(0);
  tell('update', { id: 'restored', severity: 'extreme' });
  expect(firings()).toBe(1);
});

test('a fault contact fires once and stays on while the fault lasts', async () => {
  const { outputs, held, firings, wait } = relays([{ condition: { on: 'fault' }, holdSeconds: 5 }]);
  const broken = stateOf({ faults: [{ id: 'reception', text: { ja: '無音', en: 'silent' } }] });
  outputs.observe(broken);
  await wait(100);
  outputs.observe(broken);
  outputs.observe(stateOf());
  expect([held(), firings()]).toEqual([[0], 1]);
  await wait(5);
  expect(held()).toEqual([]);
});

test('two contacts share a port, a test cuts no hold short, and a replugged port gets its lines back', async () => {
  const { tell, ask, board, wait, faults, outputs } = relays([{}, { firesFor: 'drills' }]);
  tell('new');
  ask('testContact', { slot: 0 });
  ask('testContact', { slot: 1 });
  await wait(1);
  expect(board.lines['relay-0']).toEqual({ dtr: true, rts: true });
  await wait(3);
  expect([board.lines['relay-0'], board.opened]).toEqual([{ dtr: true, rts: false }, 1]);
  Object.assign(board, { isPlugged: false, lines: {} });
  await wait(2);
  expect(faults()).toContain('relay-0 cannot be driven (Input/output error)');
  board.isPlugged = true;
  await wait(2);
  expect([board.lines['relay-0'], faults()]).toEqual([{ dtr: true, rts: false }, '']);
  await outputs.close();
  expect(board.lines['relay-0']).toEqual({ dtr: false, rts: false });
});

test("a contact can take neither the receiver's port nor another contact's line", () => {
  const { save } = relays([{}], { state: { settings: { sources: [{ type: 'serial', path: 'relay-1' }] } } });
  expect(() => save(1, wire(0))).toThrow('Contact 1 already uses');
  expect(() => save(2, wire(2))).toThrow("the receiver's port");
});

test.each([
  ['at once', 0, 1],
  ['soon after every opening', 3, 2],
])(
  'an adapter whose lines fail %s is not opened over and over, and stays a fault',
  async (_, setsPerOpening, openings) => {
    const { board, wait, faults, save } = relays([{}], { setsPerOpening });
    await wait(120);
    expect(board.opened).toBe(openings);
    expect(faults()).toMatch(/Inappropriate ioctl.*not tried again/);
    board.setsPerOpening = Infinity;
    save(0, wire(0));
    await wait(1);
    expect([board.opened, faults()]).toEqual([openings + 1, '']);
  },
);
