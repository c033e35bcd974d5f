import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { framed } from '../../src/main/core/qzss/encode.ts';
import { SLOT } from '../../src/main/exercises/simulator/schedule.ts';
import { toSfrbx, toTimePvt } from '../../src/main/input/formats/writers.ts';
import { DAY, MINUTE } from '../../src/shared/time.ts';
import { diceOf } from '../support/dice.ts';
import { EMPTY, line } from '../support/reports.ts';
import { startRig } from '../support/simulated-machine.ts';
import { END, MISHAPS, REPORTS, START } from './month.ts';

export const SATELLITES = [184, 185, 186, 189];
const TICK = 4 * MINUTE;

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** Two satellites come as sentences and two as UBX, in each of the three preambles. */
const wireFormsOf = (message) =>
  SATELLITES.map((prn, satellite) =>
    [0, 1, 2].map((turn) =>
      Buffer.from(satellite < 2 ? line(message, prn, turn) : toSfrbx(framed(message, { turn }), prn)),
    ),
  );

/** A report, and the ledger of what became of it. */
const airingOf = (report) => ({
  ...report,
  forms: wireFormsOf(report.message),
  counts: SATELLITES.map(() => 0),
  lastAt: null,
  /** It was on air at a moment when the line was up. */
  audible: false,
  alarms: [],
});

/**
 * Lives through the month. At `fullRate` every slot is sent. Otherwise only one in four minutes is, besides the first
 * two of each report, all while an early warning is on air, and the minute after each mishap.
 */
export async function liveThroughMonth(dataDir, fullRate) {
  const dice = diceOf('line');
  const airings = REPORTS.map(airingOf);
  const empty = airingOf({ name: 'empty', role: 'quiet', message: EMPTY, until: END });
  const totals = { messages: 0, spoiled: 0, garbageBytes: 0, ticks: 0, restarts: 0 };
  const [heaps, strayAlarms, urgent] = [[], [], []];
  let [now, next, busyUntil, turn] = [START, 0, 0, 0];
  let [rig, sending, carousel, mishaps] = [null, null, [empty], []];
  let clockError = 0;

  function onAlarm({ alert }) {
    if (!sending) strayAlarms.push(`${new Date(now).toISOString()} ${alert.id}`);
    else sending.alarms.push({ at: now, drill: alert.drill, previousAt: sending.lastAt });
  }

  function transmit(airing, satellite) {
    const bytes = airing.forms[satellite][turn % 3];
    if (dice.oneIn(200)) {
      const noise = dice.bytes(1 + dice.below(300));
      totals.garbageBytes += noise.length;
      rig.send(noise);
    }
    if (dice.oneIn(100)) {
      totals.spoiled++;
      const spoiled = Buffer.from(bytes);
      spoiled[16 + dice.below(20)] ^= 1;
      return rig.send(dice.oneIn(2) ? spoiled : bytes.subarray(0, dice.below(40)));
    }
    const cut = dice.below(bytes.length);
    sending = airing;
    rig.send(bytes.subarray(0, cut));
    rig.send(bytes.subarray(cut));
    sending = null;
    airing.counts[satellite]++;
    airing.lastAt = now;
    totals.messages++;
  }

  for (; now < END; now += SLOT) {
    if (now % MINUTE === 0) carousel = carousel.filter(({ until }) => until > now);
    for (; airings[next]?.from <= now; next++) {
      urgent.push(airings[next], airings[next]);
      if (airings[next].until !== null) carousel.push(airings[next]);
      if (airings[next].name.startsWith('eew')) busyUntil = Math.max(busyUntil, airings[next].until);
    }
    const first = urgent.shift();

    if (mishaps.length > 0) busyUntil = Math.max(busyUntil, now + MINUTE);
    mishaps = MISHAPS.filter(({ from, until }) => from <= now && now < until);
    const stop = mishaps.find(({ type }) => type === 'stopped');
    if (stop) {
      if (rig) totals.restarts++;
      await rig?.close();
      [rig, clockError] = [null, stop.clockError];
      continue;
    }
    rig ??= await startRig({ dataDir, now: () => now, clockError, onAlarm });
    const isUp = mishaps.length === 0;
    rig.plug(isUp);
    rig.stayAwake();

    const isTick = now % TICK === 0;
    if (isUp && (fullRate || isTick || first || now < busyUntil)) {
      rig.send(toTimePvt(now));
      for (const airing of [first ?? empty, ...carousel]) airing.audible = true;
      for (const satellite of SATELLITES.keys()) {
        transmit(first ?? carousel[(turn + satellite) % carousel.length], satellite);
      }
      turn += first ? 0 : 1;
    }
    if (isTick) {
      rig.tick();
      totals.ticks++;
      await new Promise(setImmediate);
    }
    if ((now + SLOT) % DAY === 0) {
      collectGarbage();
      heaps.push({ at: now + SLOT, bytes: process.memoryUsage().heapUsed });
    }
  }
  await rig.close();
  return { airings, empty, strayAlarms, heaps, totals };
}
