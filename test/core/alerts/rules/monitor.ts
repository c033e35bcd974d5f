// The monitor's clock, live engine and SQLite history, living through a story.
import { join } from 'node:path';
import { Clock } from '../../../../src/main/base/clock.ts';
import { AlertSession } from '../../../../src/main/core/alerts/alert-session.ts';
import { Announcer } from '../../../../src/main/core/alerts/announcer.ts';
import { gravestAlertFirst } from '../../../../src/main/core/alerts/view.ts';
import { HistoryService } from '../../../../src/main/history/history-service.ts';
import { LiveAlerts } from '../../../../src/main/runtime/live-alerts.ts';
import { DEFAULT_SETTINGS } from '../../../../src/shared/default-settings.ts';
import { START } from './stories.ts';
import { DAY, KINDS, SECOND, SITES } from './world.ts';

const notices = Object.fromEntries(Object.keys(KINDS).map((kind) => [kind, 'popup']));
const CONDITIONS = { settings: { ...DEFAULT_SETTINGS, sites: SITES, notices } };

/** For each step, what was on the screen after it, and the alarms that it raised. */
export async function liveThrough({ clock: { computerError, gnss }, steps }, folder, name) {
  let now = START - 10 * SECOND;
  let hasFix = gnss !== 'never' && gnss !== 'later';
  let alarms = [];
  let running = null;

  function tellTime(error = gnss === 'rolled-over' ? -1024 * 7 * DAY : 0) {
    running.live.receive([{ type: 'time', at: now + error }]);
  }
  function getFix() {
    for (let times = 0; hasFix && times < 3; times++, now += SECOND) tellTime();
  }
  function start() {
    const clock = new Clock({ wall: () => now + computerError, steady: () => now });
    const session = new AlertSession(CONDITIONS);
    const dataDir = join(folder, name);
    const historyService = new HistoryService({
      dataDir,
      session,
      now: () => clock.now(),
      sessionConfig: () => CONDITIONS,
      onChange() {},
    });
    const announcer = new Announcer((announcement) => announcement.alarm && alarms.push(announcement));
    function onEvents(events) {
      announcer.note(session.engine, events);
      historyService.recordEvents(events);
    }
    const live = new LiveAlerts({ session, clock, historyService, onReception() {}, onEvents });
    running = { live, historyService, engine: session.engine };
    live.restore();
    getFix();
  }

  start();
  const seen = [];
  for (const step of steps) {
    now = Math.max(now, step.at);
    alarms = [];
    running.live.tick();
    if (step.type === 'reception') running.live.receive([{ type: 'message', message: step.message.bits, prn: 184 }]);
    else if (step.type === 'stray-date') tellTime(400 * DAY);
    else if (step.type === 'fix') {
      hasFix = true;
      getFix();
    } else if (step.type === 'restart') {
      await running.historyService.close();
      start();
    }
    const { engine, live } = running;
    const faults = live.faults.map(({ id }) => id);
    seen.push({
      step,
      at: now,
      hasFix,
      alarms,
      faults,
      popups: engine.popups,
      alerts: engine.views.sort(gravestAlertFirst),
    });
  }
  await running.historyService.close();
  return seen;
}
