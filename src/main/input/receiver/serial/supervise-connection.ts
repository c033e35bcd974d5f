import type { LinkStatus, SetUpOutcome } from '../../../../shared/receiver.ts';
import { type Frame, isGood } from '../../formats/frame.ts';
import { UBX } from '../../formats/framers/ubx.ts';
import { BaudSearch, isNoisy } from './baud-search.ts';
import type { Connection } from './connection.ts';
import { UbloxFinder } from './ublox/finder.ts';
import type { Ublox } from './ublox/identify.ts';
import { type BaudHistory, FAST_BAUD } from './ublox/raise-baud.ts';
import { BaudMismatch } from './ublox/requests.ts';
import { switchOnL1s } from './ublox/set-up.ts';

export interface SerialOptions {
  path: string;
  /** Null detects the rate automatically. */
  baud: number | null;
  /** If false, nothing is ever written to the port. */
  setUpReceiver: boolean;
  /** How long a receiver that sends often may be silent before the port is reopened. Tests shorten it. */
  shortestSilenceMs?: number;
}

const FIXES_WITHOUT_NAV_PVT = 10;
/** A u-blox that is set up sends every second. */
const QUIET_MS = 3000;

/**
 * Detects a u-blox that has restarted behind a USB-serial bridge while the port stayed open.
 * A restart loses the set-up, so fixes that used to come with NAV-PVT come as NMEA only.
 */
class RestartDetector {
  /** Fixes since the last NAV-PVT. Null until the first NAV-PVT. */
  #fixes: number | null = null;

  get hasRestarted(): boolean {
    return (this.#fixes ?? 0) >= FIXES_WITHOUT_NAV_PVT;
  }

  reset(): void {
    this.#fixes = null;
  }

  hear(frames: Frame[]): void {
    for (const frame of frames) {
      const isFix = frame.type === 'time' || (frame.type === 'nmea' && frame.address.endsWith('RMC'));
      if (frame.type === 'ubx' && frame.id === UBX.navPvt) this.#fixes = 0;
      else if (isFix && this.#fixes !== null) this.#fixes++;
    }
  }
}

/** Keeps one connection at the right rate and its receiver set up. It rejects when the connection ends. */
export async function supervise(
  connection: Connection,
  { path, baud, setUpReceiver }: SerialOptions,
  report: (status: LinkStatus) => void,
  pollsOtherRates: boolean,
  history: BaudHistory,
): Promise<never> {
  const onTry = (rate: number): void => report({ state: 'finding-baud', path, baud: rate });
  const search = baud === null || baud < FAST_BAUD ? new BaudSearch(connection, baud, setUpReceiver, onTry) : null;
  const reportOpen = (model: string | null, setUp: SetUpOutcome): void =>
    report({ state: 'open', path, baud: connection.isBaudConfirmed ? connection.baud : baud, model, setUp });
  const finder = new UbloxFinder(connection);

  async function setUp(): Promise<SetUpOutcome> {
    reportOpen(null, setUpReceiver ? 'pending' : 'off');
    if (!setUpReceiver) return 'off';
    let receiver: Ublox | null = null;
    let isDone = false;
    try {
      receiver = await finder.find();
      if (receiver) {
        reportOpen(receiver.model, 'pending');
        history.wasFast ||= connection.baud === FAST_BAUD;
        isDone = await switchOnL1s(connection, receiver, history);
      }
    } catch (error) {
      // The remaining requests would only keep the search for the receiver waiting.
      if (!(error instanceof BaudMismatch)) throw error;
      connection.doubtBaud();
    }
    const outcome = receiver === null ? 'not-ublox' : isDone ? 'done' : 'refused';
    reportOpen(receiver?.model ?? null, outcome);
    return outcome;
  }

  /** A power cycle takes a receiver from the raised rate back to its own, where it may give no bytes at all. */
  const mayChangeRate = (): boolean => history.wasFast || (baud !== null && connection.baud !== baud);

  /** Waits until the set-up is due again, following the receiver to another rate if need be. */
  async function follow(search: BaudSearch, needsSetUp: () => boolean): Promise<void> {
    while (!needsSetUp()) {
      const limit = mayChangeRate() ? QUIET_MS : undefined;
      const isEvent = (frames: Frame[]): boolean => frames.some(isGood) || isNoisy(connection);
      if (!(await connection.until(isEvent, limit))) {
        connection.resetBaudCheck();
        await search.findSilentUblox([connection.baud, history.raisedFrom ?? FAST_BAUD, FAST_BAUD]);
        if (connection.isBaudConfirmed || !mayChangeRate()) return;
      } else if (!needsSetUp() && isNoisy(connection) && (await search.searchAfterNoise(history.raisedFrom))) return;
    }
  }

  const restarts = new RestartDetector();
  if (setUpReceiver) connection.watch((frames) => restarts.hear(frames));
  if (pollsOtherRates && (setUpReceiver || baud !== null)) await search?.findSilentUblox();
  for (;;) {
    const wasHeard = connection.isBaudConfirmed;
    restarts.reset();
    const outcome = await setUp();
    // A receiver that only starts sending later may have been booting during the set-up, so set it up again then.
    const awaitsReceiver = !connection.isBaudConfirmed || (!wasHeard && (outcome === 'off' || outcome === 'not-ublox'));
    const needsSetUp = (): boolean => restarts.hasRestarted || (awaitsReceiver && connection.isBaudConfirmed);
    await (search ? follow(search, needsSetUp) : connection.until(needsSetUp));
  }
}
