import type { Origin } from '../shared/alert.ts';
import type { Backend } from '../shared/api.ts';
import type { SettingsChange } from '../shared/settings.ts';
import type { MonitorState } from '../shared/state.ts';
import { DAY, MINUTE, SECOND, WEEK } from '../shared/time.ts';
import type { AlertEvent } from './alerts/events.ts';
import { BoundaryStore } from './boundaries/store.ts';
import { Chronicle } from './history/chronicle.ts';
import { verdictOf } from './history/decisions.ts';
import { Exports } from './history/export/exports.ts';
import { concernsSites } from './history/import.ts';
import { Imports } from './history/imports.ts';
import { LiveLog } from './history/live-log.ts';
import { historyHandlers } from './history/requests.ts';
import type { Note } from './history/system-log.ts';
import { inspectorHandlers } from './inspector/requests.ts';
import type { LaunchOptions } from './launch.ts';
import { AlertBoard, type Channel } from './monitoring/alert-board.ts';
import { Clock } from './monitoring/clock.ts';
import { dispatcher } from './monitoring/dispatch.ts';
import { Player } from './monitoring/player.ts';
import { Publisher } from './monitoring/publisher.ts';
import { Receivers } from './monitoring/receivers.ts';
import { Uploads } from './monitoring/uploads.ts';
import { siteAt, Watch } from './monitoring/watch.ts';
import { decode } from './qzss/decode.ts';
import type { Frame } from './receiver/frame.ts';
import { listPorts } from './receiver/ports.ts';
import { recordingOfRange } from './recordings/range.ts';
import { SettingsFile } from './settings/settings-file.ts';
import { siteHandlers } from './sites/requests.ts';

export interface Monitor extends Backend {
  close(): Promise<void>;
}

/** Nothing heard longer ago is still in force: an onset next week, and a day's duration from then. */
const LONGEST_LIFE = 2 * WEEK + DAY;

/** Some receivers never tell the time. */
const CLOCK_PATIENCE = 15 * MINUTE;

function overridesOf({ serial, baud, site, language }: LaunchOptions): SettingsChange {
  return {
    ...(serial === undefined ? {} : { sources: [{ type: 'serial', path: serial, baud: baud ?? null }] }),
    ...(site === undefined ? {} : { sites: [siteAt(site)] }),
    ...(language === undefined ? {} : { language }),
  };
}

/** Wires sources, engine, history and screens together, and starts receiving. */
export function openMonitor(options: LaunchOptions): Monitor {
  const { dataDir } = options;
  const settings = new SettingsFile(dataDir, overridesOf(options));
  const clock = new Clock();
  const log = new LiveLog(dataDir);
  const now = () => clock.now();
  const note: Note = (type, text) => log.note({ at: now(), type, text });
  const chronicle = new Chronicle(note);
  const uploads = new Uploads();
  const board = new AlertBoard();
  const publisher = new Publisher(readState);
  const boundaries = new BoundaryStore({ dataDir, uploads, onChange: reconfigure });
  const conditions = () => ({ settings: settings.values, boundaries: boundaries.boundaries });
  const watch = new Watch(conditions());
  const { engine } = watch;
  const receivers = new Receivers({ onFrames: receive, onChange: () => publisher.publish() }, { dataDir, now });
  const exports = new Exports((filter) => log.history.list(filter));
  const imports = new Imports({
    uploads,
    note,
    options: () => ({ dataDir, now, conditions: conditions(), fix: watch.fix }),
    onChange() {
      log.flush();
      publisher.publish();
    },
  });
  const player = new Player({
    uploads,
    conditions,
    fix: () => watch.fix,
    now,
    // A report first heard before the range may still have been on air in it.
    recordingOf: (since, until) =>
      recordingOfRange(dataDir, log.history.list({ since: since - LONGEST_LIFE, until }), since, until),
    onEvents: (playback, events) => show(playback?.channel.origin ?? 'replay', events),
  });

  function show(origin: Origin, events: readonly AlertEvent[]): void {
    board.note(origin, events);
    publisher.publish();
    for (const event of origin === 'live' ? events : []) {
      log.decide(verdictOf(event, engine.policy));
      chronicle.heard(event);
    }
  }

  const remembered = () => log.heardSince(clock.now() - LONGEST_LIFE);

  function reconfigure(): void {
    player.configure();
    show('live', watch.configure(conditions(), clock.now()));
  }

  function receive(frames: readonly Frame[]): void {
    const events: AlertEvent[] = [];
    for (const frame of frames) {
      const step = frame.type === 'time' ? clock.setGnssTime(frame.at) : null;
      if (step !== null) events.push(...engine.correctClock(step, remembered(), clock.now()));
      if (frame.type === 'position') events.push(...watch.move(frame, clock.now()));
      if (frame.type !== 'message') continue;
      const at = clock.now();
      const report = decode(frame.message, at);
      if (!report || report.kind === 'empty') continue;
      log.record({ report, prn: frame.prn, at, relevant: concernsSites(report, engine.policy) });
      events.push(...engine.hear(report, at));
    }
    // Repeats and health wait for the next tick; news does not.
    if (events.length > 0) show('live', events);
  }

  function readState(): MonitorState {
    const reception = receivers.view(clock.now());
    const live: Channel = {
      origin: 'live',
      engine,
      boundaries: watch.boundaries,
      receiving: reception.state === 'receiving',
    };
    const channels = player.playback ? [live, player.playback.channel] : [live];
    const playback = player.playback?.view() ?? null;
    const faults = [...log.faults, settings.fault, boundaries.fault, receivers.fault].filter((fault) => fault !== null);
    chronicle.observe({ reception, faults, playback });
    return {
      ...board.shown(channels),
      recent: board.recent(channels),
      settings: settings.values,
      clock: clock.view(),
      reception,
      sites: watch.sites,
      boundaries: boundaries.view(),
      playback,
      history: { revision: log.revision, imports: imports.view() },
      faults,
    };
  }

  const request = dispatcher({
    ...player.handlers,
    ...boundaries.handlers,
    ...siteHandlers,
    ...inspectorHandlers,
    ...imports.handlers,
    ...exports.handlers,
    ...historyHandlers(log, () => ({ policy: engine.policy, boundaries: watch.boundaries })),
    getState: () => publisher.publish(),
    getAtlas: () => boundaries.atlas(),
    listPorts,
    upload: async ({ upload, base64 }) => ({ upload: await uploads.append(upload, Buffer.from(base64, 'base64')) }),
    changeSettings(change) {
      const before = settings.values;
      settings.change(change);
      chronicle.settingsChanged(before, settings.values);
      receivers.configure(settings.values);
      reconfigure();
    },
    dismissPopup({ alertId }) {
      const [origin, ...id] = alertId.split('/');
      (origin === 'live' ? engine : player.playback?.channel.engine)?.dismiss(id.join('/'));
      publisher.publish();
    },
    clearDrills() {
      engine.clearDrills();
      publisher.publish();
    },
  });

  note('monitor', { ja: '監視を開始しました。', en: 'The monitor started.' });
  engine.restore(remembered(), clock.now());
  receivers.configure(settings.values);
  const startedAt = performance.now();
  const isSettled = () => performance.now() - startedAt > CLOCK_PATIENCE;
  const ticker = setInterval(() => {
    log.flush();
    const { retentionDays } = settings.values;
    // A computer's clock that is set far ahead must not empty the history, so the satellites' time is awaited.
    const mayForget = clock.view().source === 'gnss' || settings.values.sources.length === 0 || isSettled();
    if (retentionDays !== null && mayForget) log.forgetBefore(now() - retentionDays * DAY);
    for (const id of board.waiting) engine.prolongPopup(id.replace('live/', ''), clock.now());
    show('live', engine.advance(clock.now()));
  }, SECOND);

  return {
    request,
    subscribe: (listener) => publisher.subscribe(listener),
    async close() {
      clearInterval(ticker);
      player.stop();
      await receivers.stop();
      await imports.close();
      exports.close();
      note('monitor', { ja: '監視を終了しました。', en: 'The monitor stopped.' });
      await boundaries.close();
      await uploads.close();
      log.close();
    },
  };
}
