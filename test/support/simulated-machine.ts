import { DEMONSTRATION_SITE } from '../../src/main/exercises/simulator/scenarios/demonstration.ts';
import { StreamParser } from '../../src/main/input/formats/stream-parser.ts';
import { failed, opened } from '../../src/main/input/receiver/network/link-status.ts';
import { deliver } from '../../src/main/input/receiver/source.ts';
import { openMonitor } from '../../src/main/monitor.ts';

const PATH = 'simulated';

/** The real monitor on a simulated computer, whose time is `now()` and whose receiver is `send`. */
export async function startRig({ dataDir, now, clockError, onAlarm }) {
  let [listener, parser, tick, closing] = [null, null, null, null];
  const monitor = openMonitor(
    { dataDir, serial: PATH, site: DEMONSTRATION_SITE },
    {
      clocks: { wall: () => now() + clockError, steady: now },
      createSource: () => ({
        start(given) {
          listener = given;
        },
        async stop() {},
      }),
      everySecond(given) {
        tick = given;
        return () => {};
      },
    },
  );
  let lastAlarm = 0;
  monitor.subscribe(({ announcements = [] }) => {
    for (const alarm of announcements.filter(({ id }) => id > lastAlarm)) {
      lastAlarm = alarm.id;
      onAlarm(alarm);
    }
  });
  // Sources start a moment after the monitor.
  await new Promise(setImmediate);
  return {
    tick,
    close() {
      closing ??= monitor.close();
      return closing;
    },
    async ask(method, argument = null) {
      const { value, error } = await monitor.request(method, argument, { local: true });
      if (error) throw new Error(error);
      return value;
    },
    /** Skipped ticks would otherwise be taken for the computer's sleep. */
    stayAwake: () => listener.onFrames([]),
    plug(isIn) {
      if (isIn === (parser !== null)) return;
      parser = isIn ? new StreamParser({ live: true }) : null;
      listener.onStatus(isIn ? opened(PATH) : failed(PATH, null));
    },
    send: (bytes) => deliver(listener, bytes, parser.push(bytes)),
  };
}
