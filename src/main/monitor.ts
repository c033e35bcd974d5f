import type { Backend } from '../shared/api.ts';
import type { MonitorState } from '../shared/state.ts';
import { Clock } from './base/clock.ts';
import { logError, logErrorsIn } from './base/error-log.ts';
import type { LaunchOptions } from './base/launch-options.ts';
import { Uploads } from './base/uploads.ts';
import { AlertSession, type SessionConfig } from './core/alerts/alert-session.ts';
import type { AlertEvent } from './core/alerts/events.ts';
import { BoundaryManager } from './data/boundaries/boundary-manager.ts';
import { FolderLock } from './data/folder-lock.ts';
import { DetailedMaps } from './data/maps/detailed-maps.ts';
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
import { checkDatabase } from './history/store/database-check.ts';
import { listPorts } from './input/receiver/ports.ts';
import { Receivers } from './input/receiver/receivers.ts';
import { TelegramLines } from './input/telegram-lines/lines.ts';
import { Outputs } from './outputs/outputs.ts';
import { SoundFiles } from './outputs/sound-files.ts';
import { AlertDisplay } from './runtime/alert-display.ts';
import { Health } from './runtime/health/health.ts';
import { HostFaults } from './runtime/host-faults.ts';
import { LiveAlerts } from './runtime/live-alerts.ts';
import { THIS_MACHINE } from './runtime/machine.ts';
import { Publisher } from './runtime/publisher.ts';
import { readState, type StateSources } from './runtime/read-state.ts';
import { requestDispatcher } from './runtime/request-dispatcher.ts';
import { diagnosticReportHandlers } from './runtime/requests/diagnostic-report.ts';
import { guidanceHandlers } from './runtime/requests/guidance.ts';
import { inspectorHandlers } from './runtime/requests/inspector.ts';
import { siteHandlers } from './runtime/requests/sites.ts';
import { SystemLogWriter } from './runtime/system-log-writer.ts';

export interface Monitor extends Backend {
  hostFaults: HostFaults;
  close(): Promise<void>;
  /** For a process that is about to be ended with no time for `close`. */
  closeHistoryNow(): void;
}

/** Wires the parts together, and starts receiving. Throws an InputError if another monitor has the data folder. */
export function openMonitor(options: LaunchOptions, machine = THIS_MACHINE): Monitor {
  const { dataDir } = options;
  const folderLock = new FolderLock(dataDir);
  logErrorsIn(dataDir);
  const clock = new Clock(machine.clocks);
  const uploads = new Uploads();
  const publisher = new Publisher((): MonitorState => readState(stateSources));
  const now = () => clock.now();
  const onChange = () => systemLogWriter.observe(publisher.publish());

  const settings = new SettingsFile(dataDir, overridesOf(options));
  const boundaries = new BoundaryManager({ dataDir, uploads, onChange: reconfigureAlerts });
  const stations = new Stations({ dataDir, uploads, onChange: reconfigureAlerts });
  const sessionConfig = (): SessionConfig => ({
    settings: settings.values,
    boundaries: boundaries.boundaries,
    stations: stations.positions,
    quietsDrills: () => testDay.quietsDrills,
  });
  const session = new AlertSession(sessionConfig());

  const historyService = new HistoryService({ dataDir, uploads, session, now, sessionConfig, onChange });
  const { note } = historyService;
  const systemLogWriter = new SystemLogWriter(note);
  const common = { dataDir, uploads, now, sessionConfig, onChange, note, fix: () => session.fix };

  const maps = new DetailedMaps({ ...common, boundaries, sites: () => session.sites });
  const outputs = new Outputs(common);
  const sounds = new SoundFiles({ ...common, settings: () => settings.values });
  const display: AlertDisplay = new AlertDisplay({
    live: session.engine,
    exercises: () => [player.playback?.channel, simulator.channel],
    onAnnouncement: (announcement) => outputs.announce(announcement),
    onCleared: (reports) => historyService.recordClearing(reports),
    onChange(liveEvents) {
      const state = publisher.publish();
      outputs.observe(state);
      systemLogWriter.observe(state);
      systemLogWriter.noteDrills(liveEvents);
      historyService.recordEvents(liveEvents);
    },
  });
  const showLive = (events: readonly AlertEvent[]) => display.show(session.engine, events);

  const testDay = new TestDay({ ...common, list: (filter) => historyService.log.history.list(filter) });
  const drills = new Drills({ ...common, session, onEvents: showLive });
  const sender = new TelegramSender(common);
  const player: Player = new Player({
    ...common,
    recordingOf: (since, until) => historyService.recordingOf(since, until),
    onEvents: (playback, events) => display.show(playback?.channel.engine, events),
  });
  const simulator: Simulator = new Simulator({
    ...common,
    onEvents: (events) => display.show(simulator.channel?.engine, events),
    onReception: (reception) => testDay.hear({ ...reception, origin: 'simulation' }),
  });

  const live = new LiveAlerts({
    session,
    clock,
    historyService,
    onReception: (reception) => testDay.hear({ ...reception, origin: 'live' }),
    onEvents: showLive,
  });
  const receivers = new Receivers(
    { onFrames: (frames) => live.receive(frames), onOwnFrames: (frames) => outputs.relay(frames), onChange },
    { ...common, tlsOptions: () => outputs.tlsOptions },
    machine.clocks,
    machine.createSource,
  );
  const telegramLines = new TelegramLines({
    ...common,
    onTelegram: (...telegram) => live.receiveTelegram(...telegram),
  });
  const health = new Health({
    ...common,
    clock,
    receivers,
    checkDatabase: () => checkDatabase(historyService.log),
    moreFindings: () => [sounds.finding(), ...outputs.findings()],
  });

  const hostFaults = new HostFaults(onChange);
  const stateSources: StateSources = {
    ...{ settings, clock, session, display, receivers, telegramLines, boundaries, historyService, outputs },
    ...{ player, simulator, sender, testDay, drills, maps },
    faultSources: [
      health,
      telegramLines,
      historyService.log,
      outputs,
      live,
      settings,
      boundaries,
      receivers,
      receivers.mqtt,
      testDay,
      stations,
      maps,
      folderLock,
      hostFaults,
    ],
  };

  function configureInputs(): void {
    receivers.configure(settings.values);
    telegramLines.configure(settings.values);
  }

  function reconfigureAlerts(): void {
    player.configure();
    simulator.configure();
    showLive(session.configure(sessionConfig(), now()));
  }

  const request = requestDispatcher({
    ...boundaries.handlers,
    ...display.handlers,
    ...drills.handlers,
    ...health.handlers,
    ...historyService.handlers,
    ...maps.handlers,
    ...outputs.handlers,
    ...player.handlers,
    ...receivers.mqtt.handlers,
    ...sender.handlers,
    ...simulator.handlers,
    ...sounds.handlers,
    ...stations.handlers,
    ...testDay.handlers,
    ...uploads.handlers,
    ...composerHandlers(now),
    ...diagnosticReportHandlers(() => readState(stateSources), receivers, health),
    ...guidanceHandlers(() => readState(stateSources), maps.saved),
    ...inspectorHandlers,
    ...siteHandlers,
    // Published too, so that the patches that follow build on what this caller has.
    getState: () => publisher.publish(),
    getAtlas: () => boundaries.atlas(),
    listPorts,
    logPageError: ({ text }) => logError(`In the page: ${text}`),
    changeSettings(change) {
      const before = settings.values;
      settings.change(change);
      systemLogWriter.noteSettings(before, settings.values);
      configureInputs();
      reconfigureAlerts();
    },
  });

  live.restore();
  configureInputs();
  const stopTicking = machine.everySecond(() => {
    folderLock.renew();
    health.tick();
    receivers.mqtt.tick();
    drills.tick();
    testDay.tick();
    telegramLines.tick();
    historyService.tick(clock.isCertain);
    live.tick();
  });

  return {
    request,
    subscribe: (listener) => publisher.subscribe(listener),
    hostFaults,
    closeHistoryNow: () => historyService.closeNow(),
    async close() {
      stopTicking();
      player.stop();
      await Promise.all([receivers.stop(), telegramLines.close()]);
      await Promise.all([simulator, sender, testDay, maps, boundaries, health, outputs].map((part) => part.close()));
      await historyService.close();
      folderLock.release();
      await uploads.close();
    },
  };
}
