import type { Backend } from '../shared/api.ts';
import type { MonitorState } from '../shared/state.ts';
import { Clock } from './base/clock.ts';
import type { LaunchOptions } from './base/launch-options.ts';
import { Uploads } from './base/uploads.ts';
import { AlertBoard, type Channel } from './core/alerts/alert-board.ts';
import { AlertSession, type SessionConfig } from './core/alerts/alert-session.ts';
import { Announcer } from './core/alerts/announcer.ts';
import type { AlertEngine } from './core/alerts/engine.ts';
import type { AlertEvent } from './core/alerts/events.ts';
import { isReportEvent } from './core/alerts/events.ts';
import { BoundaryStore } from './data/boundaries/store.ts';
import { overridesOf } from './data/settings/overrides.ts';
import { SettingsFile } from './data/settings/settings-file.ts';
import { Stations } from './data/stations/stations.ts';
import { Drills } from './exercises/drills/drills.ts';
import { Player } from './exercises/playback/player.ts';
import { composerHandlers } from './exercises/simulator/composer/requests.ts';
import { Simulator } from './exercises/simulator/simulator.ts';
import { TelegramSender } from './exercises/telegram-sender/sender.ts';
import { TestDay } from './exercises/test-day/test-day.ts';
import { HistoryService } from './history/history-service.ts';
import type { Frame } from './input/formats/frame.ts';
import { listPorts } from './input/receiver/ports.ts';
import { Receivers } from './input/receiver/receivers.ts';
import { TelegramLines } from './input/telegram-lines/lines.ts';
import { Outputs } from './outputs/outputs.ts';
import { SoundFiles } from './outputs/sound-files.ts';
import { dispatcher } from './runtime/dispatch.ts';
import { Health } from './runtime/health/health.ts';
import { LiveAlerts } from './runtime/live-alerts.ts';
import { THIS_MACHINE } from './runtime/machine.ts';
import { Publisher } from './runtime/publisher.ts';
import { inspectorHandlers } from './runtime/requests/inspector.ts';
import { siteHandlers } from './runtime/requests/sites.ts';
import { SystemLogWriter } from './runtime/system-log-writer.ts';
import { warmUp } from './runtime/warm-up.ts';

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
  const sessionConfig = (): SessionConfig => ({
    settings: settings.values,
    boundaries: boundaries.boundaries,
    stations: stations.positions,
    quietsDrills: () => testDay.quietsDrills,
  });
  const stations = new Stations({ dataDir, uploads, onChange: reconfigure });
  const session = new AlertSession(sessionConfig());
  const { engine } = session;
  const historyService = new HistoryService({ dataDir, uploads, session, now, sessionConfig, onChange });
  const systemLogWriter = new SystemLogWriter(historyService.note);
  const dependencies = {
    dataDir,
    uploads,
    now,
    sessionConfig,
    onChange,
    note: historyService.note,
    fix: () => session.fix,
  };

  const onFrames = (frames: readonly Frame[]) => live.receive(frames);
  const receivers = new Receivers({ onFrames, onChange }, dependencies, machine.clocks, machine.createSource);
  const testDay = new TestDay({ ...dependencies, list: (filter) => historyService.list(filter) });
  const player = new Player({
    ...dependencies,
    recordingOf: (since, until) => historyService.recordingOf(since, until),
    onEvents: (playback, events) => show(playback?.channel.engine, events),
  });
  const simulator = new Simulator({
    ...dependencies,
    onEvents: (events) => show(simulator.channel?.engine, events),
    onReception: (reception) => testDay.hear({ ...reception, origin: 'simulation' }),
  });

  const drills = new Drills({
    ...dependencies,
    session,
    onEvents: (events) => show(engine, events),
  });
  const sounds = new SoundFiles({ ...dependencies, settings: () => settings.values });
  const outputs = new Outputs(dependencies);
  const announcer = new Announcer((announcement) => outputs.announce(announcement));
  const health = new Health({
    ...dependencies,
    clock,
    receivers,
    checkDatabase: () => historyService.check(),
    moreFindings: () => [sounds.finding(), ...outputs.findings()],
  });

  const sender = new TelegramSender(dependencies);
  const live = new LiveAlerts({
    session,
    clock,
    historyService,
    onReception: (reception) => testDay.hear({ ...reception, origin: 'live' }),
    onEvents: (events) => show(engine, events),
  });
  const telegramLines = new TelegramLines({
    ...dependencies,
    onTelegram: (telegram, raw) => live.receiveTelegram(telegram, raw),
  });

  function show(from: AlertEngine | undefined, events: readonly AlertEvent[]): void {
    board.note(events);
    if (from) announcer.note(from, events);
    outputs.observe(publisher.publish());
    if (from !== engine) return;
    historyService.decide(events);
    for (const event of events.filter(isReportEvent)) systemLogWriter.heard(event);
  }

  function reconfigure(): void {
    player.configure();
    simulator.configure();
    show(engine, session.configure(sessionConfig(), now()));
  }

  function channels(receiving = false): Channel[] {
    return [{ engine, receiving }, player.playback?.channel ?? null, simulator.channel].filter(
      (channel) => channel !== null,
    );
  }

  function readState(): MonitorState {
    const reception = receivers.view(now());
    const shown = channels(reception.state === 'receiving');
    const playback = player.playback?.view() ?? null;
    const faults = [
      ...[health, telegramLines, historyService, outputs, live].flatMap((part) => part.faults),
      ...[settings, boundaries, receivers, testDay, stations].flatMap(({ fault }) => fault ?? []),
    ];
    systemLogWriter.observe({ reception, faults, playback });
    return {
      ...board.shown(shown),
      recent: board.recent(shown),
      settings: settings.values,
      clock: clock.view(),
      reception,
      sites: session.sites,
      boundaries: boundaries.view(),
      playback,
      history: historyService.view(),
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
    ...historyService.handlers,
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
      systemLogWriter.settingsChanged(before, settings.values);
      receivers.configure(settings.values);
      telegramLines.configure(settings.values);
      reconfigure();
    },
    dismissPopup({ alertId }) {
      for (const channel of channels()) channel.engine.dismiss(alertId);
      onChange();
    },
    clearAlert({ alertId }) {
      for (const channel of channels()) {
        const cleared = channel.engine.clear(alertId);
        if (channel.engine === engine) historyService.recordClearing(cleared);
      }
      show(engine, []);
    },
    clearDrills() {
      engine.clearDrills();
      onChange();
    },
  });

  warmUp(sessionConfig(), now());
  live.restore();
  receivers.configure(settings.values);
  telegramLines.configure(settings.values);
  const stopTicking = machine.everySecond(() => {
    health.tick();
    drills.tick();
    telegramLines.tick();
    historyService.tidy(clock.isCertain);
    live.tick();
  });

  return {
    request,
    subscribe: (listener) => publisher.subscribe(listener),
    async close() {
      stopTicking();
      player.stop();
      await Promise.all([receivers.stop(), telegramLines.close()]);
      await Promise.all([simulator, sender, testDay, boundaries, health, outputs].map((part) => part.close()));
      await historyService.close();
      await uploads.close();
    },
  };
}
