import type { Fault, MonitorState } from '../../shared/state.ts';
import type { Clock } from '../base/clock.ts';
import type { AlertSession } from '../core/alerts/alert-session.ts';
import { summaryOf } from '../core/alerts/summary.ts';
import type { BoundaryManager } from '../data/boundaries/boundary-manager.ts';
import type { DetailedMaps } from '../data/maps/detailed-maps.ts';
import type { SettingsFile } from '../data/settings/settings-file.ts';
import type { Drills } from '../exercises/drills/drills.ts';
import type { Player } from '../exercises/playback/player.ts';
import type { Simulator } from '../exercises/simulator/simulator.ts';
import type { TelegramSender } from '../exercises/telegram-sender/sender.ts';
import type { TestDay } from '../exercises/test-day/test-day.ts';
import type { HistoryService } from '../history/history-service.ts';
import type { Receivers } from '../input/receiver/receivers.ts';
import type { TelegramLines } from '../input/telegram-lines/lines.ts';
import type { Outputs } from '../outputs/outputs.ts';
import type { AlertDisplay } from './alert-display.ts';

export interface StateSources {
  settings: SettingsFile;
  clock: Clock;
  session: AlertSession;
  display: AlertDisplay;
  receivers: Receivers;
  telegramLines: TelegramLines;
  boundaries: BoundaryManager;
  maps: DetailedMaps;
  historyService: HistoryService;
  outputs: Outputs;
  player: Player;
  simulator: Simulator;
  sender: TelegramSender;
  testDay: TestDay;
  drills: Drills;
  /** In the order in which their faults are shown. */
  faultSources: readonly ({ faults: Fault[] } | { fault: Fault | null })[];
}

/** Builds the whole state that a screen shows, without writing anything. */
export function readState(sources: StateSources): MonitorState {
  const clock = sources.clock.view();
  const reception = sources.receivers.view(clock.at);
  const isReceiving = reception.state === 'receiving';
  const alerts = sources.display.view(isReceiving);
  const playback = sources.player.playback?.view() ?? null;
  const telegramLines = sources.telegramLines.view();
  const hasTelegramLine = telegramLines.some(({ state }) => state === 'connected');
  return {
    ...alerts,
    summary: summaryOf({ alerts: alerts.alerts, isReceiving, hasTelegramLine, isPlaying: playback !== null }),
    settings: sources.settings.values,
    clock,
    reception,
    sites: sources.session.sites,
    boundaries: sources.boundaries.view(),
    maps: sources.maps.view(),
    playback,
    history: sources.historyService.view(),
    testDay: sources.testDay.view(),
    simulator: sources.simulator.view(),
    outputs: sources.outputs.view(),
    telegramLines,
    sender: sources.sender.view(),
    nextDrillAt: sources.drills.nextAt,
    faults: sources.faultSources.flatMap((source) => ('faults' in source ? source.faults : (source.fault ?? []))),
  };
}
