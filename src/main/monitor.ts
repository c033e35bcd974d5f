import type { Origin } from '../shared/alert.ts';
import type { Backend } from '../shared/api.ts';
import type { MonitorState } from '../shared/state.ts';
import type { AlertEvent } from './alerts/events.ts';
import { BoundaryStore } from './boundaries/store.ts';
import { Drills } from './drills/drills.ts';
import { Health } from './health/health.ts';
import { Archive } from './history/archive.ts';
import { inspectorHandlers } from './inspector/requests.ts';
import type { LaunchOptions } from './launch.ts';
import { AlertBoard, type Channel } from './monitoring/alert-board.ts';
import { Announcer } from './monitoring/announcer.ts';
import { Clock } from './monitoring/clock.ts';
import { dispatcher } from './monitoring/dispatch.ts';
import { Earthquakes } from './monitoring/earthquakes.ts';
import { THIS_MACHINE } from './monitoring/machine.ts';
import { Player } from './monitoring/player.ts';
import { Publisher } from './monitoring/publisher.ts';
import { Receivers } from './monitoring/receivers.ts';
import { Uploads } from './monitoring/uploads.ts';
import { warmUp } from './monitoring/warm-up.ts';
import { type Conditions, Watch } from './monitoring/watch.ts';
import { Sounds } from './notice/sounds.ts';
import { Outputs } from './outputs/outputs.ts';
import { decode } from './qzss/decode.ts';
import type { Frame } from './receiver/frame.ts';
import { listPorts } from './receiver/ports.ts';
import { overridesOf } from './settings/overrides.ts';
import { SettingsFile } from './settings/settings-file.ts';
import { composerHandlers } from './simulator/composer/requests.ts';
import { Simulator } from './simulator/simulator.ts';
import { TelegramSender } from './simulator/telegrams/sender.ts';
import { siteHandlers } from './sites/requests.ts';
import { Stations } from './stations/stations.ts';
import { TelegramLines } from './telegrams/lines.ts';
import { TestDay } from './test-day/test-day.ts';

export interface Monitor extends Backend {
  close(): Promise<void>;
}

/** Wires sources, engine, history and screens together, and starts receiving. */
export function openMonitor(options: LaunchOptions, machine = THIS_MACHINE): Monitor {
  const { dataDir } = options;
  const settings = new SettingsFile(dataDir, overridesOf(options));
  const clock = new Clock(machine.clocks);
  const uploads = new Uploads();
  const board = new AlertBoard();
  const publisher = new Publisher(readState, machine.clocks);
  const boundaries = new BoundaryStore({ dataDir, uploads, onChange: reconfigure });

  const now = () => clock.now();
  const onChange = () => void publisher.publish();
  const conditions = (): Conditions => ({
    settings: settings.values,
    boundaries: boundaries.boundaries,
    quietsDrills: () => testDay.quietsDrills,
  });
  const watch = new Watch(conditions());
  const { engine } = watch;
  const archive = new Archive({ dataDir, uploads, watch, now, conditions, onChange });
  const around = { dataDir, uploads, now, conditions, onChange, note: archive.note, fix: () => watch.fix };

  const onFrames = (frames: readonly Frame[]) => archive.writeAfter(() => receive(frames));
  const receivers = new Receivers({ onFrames, onChange }, around, machine.clocks, machine.createSource);
  const testDay = new TestDay({ ...around, list: (filter) => archive.list(filter) });
  const player = new Player({
    ...around,
    recordingOf: (since, until) => archive.recordingOf(since, until),
    onEvents: (playback, events) => show(playback?.channel.origin ?? 'replay', events),
  });
  const simulator = new Simulator({
    ...around,
    onEvents: (events) => show('simulation', events),
    onReception: (reception) => testDay.hear({ ...reception, origin: 'simulation' }),
  });

  const drills = new Drills({
    ...around,
    watch,
    isShakingExpected: () => earthquakes.warnsOfRealShaking,
    onEvents: (events) => show('live', events),
  });
  const sounds = new Sounds({ ...around, settings: () => settings.values });
  const outputs = new Outputs(around);
  const announcer = new Announcer(
    () => settings.values,
    (announcement) => outputs.announce(announcement),
  );
  const health = new Health({
    ...around,
    clock,
    receivers,
    checkDatabase: () => archive.check(),
    moreFindings: () => [sounds.finding(), ...outputs.findings()],
  });

  const sender = new TelegramSender(around);
  const stations = new Stations({ ...around, onChange: reconfigure });
  const earthquakes = new Earthquakes({
    engine,
    now,
    conditions: () => ({ ...conditions(), sites: watch.sites, stations: stations.positions, policy: engine.policy }),
    onNews(news) {
      const one = earthquakes.asOne(news);
      if (one) announcer.announce(one);
      if (one && (one.alarm || one.event === 'new')) board.noteNews(one.alert.id);
    },
  });
  const telegramLines = new TelegramLines({
    ...around,
    onTelegram(telegram, raw) {
      const outcome = earthquakes.hear(telegram);
      show('live', []);
      archive.recordTelegram(telegram, raw, now(), outcome);
    },
  });

  function receive(frames: readonly Frame[]): void {
    const events: AlertEvent[] = [];
    for (const frame of frames) {
      const step = frame.type === 'time' ? clock.setGnssTime(frame.at) : null;
      if (step !== null) events.push(...engine.correctClock(step, archive.remembered(), now()));
      if (frame.type === 'position') events.push(...watch.move(frame, now()));
      if (frame.type !== 'message') continue;
      const at = now();
      const report = decode(frame.message, at);
      if (!report) continue;
      testDay.hear({ report, prn: frame.prn, at, origin: 'live' });
      if (report.kind === 'empty') continue;
      archive.record(report, frame.prn, at);
      events.push(...engine.hear(report, at));
    }
    // Repeats and health wait for the next tick; news does not.
    if (events.length > 0) show('live', events);
  }

  function show(origin: Origin, heard: readonly AlertEvent[]): void {
    const events = origin === 'live' ? earthquakes.quieted(heard) : heard;
    board.note(origin, events);
    for (const channel of channels())
      if (channel.origin === origin) announcer.note(channel, events, (news) => earthquakes.asOne(news));
    outputs.observe(publisher.publish());
    if (origin === 'live') archive.decide(events);
  }

  function reconfigure(): void {
    player.configure();
    simulator.configure();
    const events = watch.configure(conditions(), now());
    earthquakes.configure();
    show('live', events);
  }

  function channels(receiving = false): Channel[] {
    const live: Channel = { origin: 'live', engine, boundaries: watch.boundaries, receiving };
    return [live, player.playback?.channel ?? null, simulator.channel].filter((channel) => channel !== null);
  }

  function readState(): MonitorState {
    const reception = receivers.view(now());
    const shown = channels(reception.state === 'receiving');
    const playback = player.playback?.view() ?? null;
    const faults = [
      ...[health, telegramLines, archive, outputs].flatMap((part) => part.faults),
      ...[settings, boundaries, receivers, testDay, stations, earthquakes].flatMap(({ fault }) => fault ?? []),
    ];
    archive.chronicle.observe({ reception, faults, playback });
    return {
      ...board.shown(shown, earthquakes),
      recent: board.recent(shown),
      settings: settings.values,
      clock: clock.view(),
      reception,
      sites: watch.sites,
      boundaries: boundaries.view(),
      playback,
      history: archive.view(),
      testDay: testDay.view(),
      simulator: simulator.view(),
      announcements: announcer.alarms,
      outputs: outputs.view(),
      telegramLines: telegramLines.view(),
      sender: sender.view(),
      nextDrillAt: drills.nextAt,
      faults,
    };
  }

  const request = dispatcher({
    ...archive.handlers,
    ...boundaries.handlers,
    ...drills.handlers,
    ...health.handlers,
    ...outputs.handlers,
    ...sounds.handlers,
    ...sender.handlers,
    ...stations.handlers,
    ...player.handlers,
    ...simulator.handlers,
    ...testDay.handlers,
    ...composerHandlers(now),
    ...inspectorHandlers,
    ...siteHandlers,
    getState: () => publisher.publish(),
    getAtlas: () => boundaries.atlas(),
    listPorts,
    upload: async ({ upload, base64 }) => ({ upload: await uploads.append(upload, Buffer.from(base64, 'base64')) }),
    changeSettings(change) {
      const before = settings.values;
      settings.change(change);
      archive.chronicle.settingsChanged(before, settings.values);
      receivers.configure(settings.values);
      telegramLines.configure(settings.values);
      reconfigure();
    },
    dismissPopup({ alertId }) {
      earthquakes.dismiss(alertId);
      const [origin, ...id] = alertId.split('/');
      for (const channel of channels()) if (channel.origin === origin) channel.engine.dismiss(id.join('/'));
      onChange();
    },
    clearDrills() {
      engine.clearDrills();
      earthquakes.clearDrills();
      onChange();
    },
  });

  warmUp(conditions(), now());
  engine.restore(archive.remembered(), now());
  receivers.configure(settings.values);
  telegramLines.configure(settings.values);
  const stopTicking = machine.everySecond(() => {
    health.tick();
    drills.tick();
    telegramLines.tick();
    earthquakes.tick();
    archive.tidy(clock.view().source === 'gnss');
    for (const id of board.waiting) engine.prolongPopup(id.replace('live/', ''), now());
    show('live', engine.advance(now()));
  });

  return {
    request,
    subscribe: (listener) => publisher.subscribe(listener),
    async close() {
      stopTicking();
      player.stop();
      await Promise.all([receivers.stop(), telegramLines.close()]);
      await Promise.all([simulator, sender, testDay, boundaries, health, outputs].map((part) => part.close()));
      await archive.close();
      await uploads.close();
    },
  };
}
