import type { Origin } from '../shared/alert.ts';
import type { Backend } from '../shared/api.ts';
import type { SettingsChange } from '../shared/settings.ts';
import type { MonitorState } from '../shared/state.ts';
import { DAY, SECOND, WEEK } from '../shared/time.ts';
import type { AlertEvent } from './alerts/events.ts';
import { BoundaryStore } from './boundaries/store.ts';
import { LiveLog } from './history/live-log.ts';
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
import { SettingsFile } from './settings/settings-file.ts';
import { siteHandlers } from './sites/requests.ts';

export interface Monitor extends Backend {
  close(): Promise<void>;
}

/** Nothing heard longer ago is still in force: an onset next week, and a day's duration from then. */
const LONGEST_LIFE = 2 * WEEK + DAY;

function overridesOf({ serial, baud, site, language }: LaunchOptions): SettingsChange {
  return {
    ...(serial === undefined ? {} : { sources: [{ type: 'serial', path: serial, baud: baud ?? null }] }),
    ...(site === undefined ? {} : { sites: [siteAt(site)] }),
    ...(language === undefined ? {} : { language }),
  };
}

/** Wires sources, engine, history and screens together, and starts receiving. */
export function openMonitor(options: LaunchOptions): Monitor {
  const settings = new SettingsFile(options.dataDir, overridesOf(options));
  const clock = new Clock();
  const log = new LiveLog(options.dataDir);
  const uploads = new Uploads();
  const board = new AlertBoard();
  const publisher = new Publisher(readState);
  const boundaries = new BoundaryStore({ dataDir: options.dataDir, uploads, onChange: reconfigure });
  const conditions = () => ({ settings: settings.values, boundaries: boundaries.boundaries });
  const watch = new Watch(conditions());
  const { engine } = watch;
  const receivers = new Receivers({ onFrames: receive, onChange: () => publisher.publish() });
  const player = new Player({
    uploads,
    conditions,
    fix: () => watch.fix,
    now: () => clock.now(),
    onEvents: (playback, events) => show(playback?.channel.origin ?? 'replay', events),
  });

  function show(origin: Origin, events: readonly AlertEvent[]): void {
    board.note(origin, events);
    publisher.publish();
  }

  const remembered = () =>
    log
      .since(clock.now() - LONGEST_LIFE)
      .flatMap(({ report, ...times }) => (report.kind === 'empty' ? [] : { report, ...times }));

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
      log.record({ report, prn: frame.prn, at });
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
    return {
      ...board.shown(channels),
      recent: board.recent(channels),
      settings: settings.values,
      clock: clock.view(),
      reception,
      sites: watch.sites,
      boundaries: boundaries.view(),
      playback: player.playback?.view() ?? null,
      faults: [log.fault, settings.fault, boundaries.fault].filter((fault) => fault !== null),
    };
  }

  const request = dispatcher({
    ...player.handlers,
    ...boundaries.handlers,
    ...siteHandlers,
    getState: () => publisher.publish(),
    getAtlas: () => boundaries.atlas(),
    listPorts,
    upload: async ({ upload, base64 }) => ({ upload: await uploads.append(upload, Buffer.from(base64, 'base64')) }),
    changeSettings(change) {
      settings.change(change);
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

  engine.restore(remembered(), clock.now());
  receivers.configure(settings.values);
  const ticker = setInterval(() => {
    log.flush();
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
      log.close();
      await boundaries.close();
      await uploads.close();
    },
  };
}
