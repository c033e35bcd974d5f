import type { LinkStatus, SetUpOutcome } from '../../../../shared/receiver.ts';
import type { Frame } from '../../formats/frame.ts';
import { UBX } from '../../formats/framers/ubx.ts';
import { BaudSearch, isNoisy } from './baud-search.ts';
import type { Connection } from './connection.ts';
import { identify } from './ublox/identify.ts';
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
): Promise<never> {
  const onTry = (rate: number): void => report({ state: 'finding-baud', path, baud: rate });
  const search = baud === null ? new BaudSearch(connection, setUpReceiver, onTry) : null;
  const reportOpen = (model: string | null, setUp: SetUpOutcome): void =>
    report({ state: 'open', path, baud: baud ?? (connection.isBaudConfirmed ? connection.baud : null), model, setUp });

  async function setUp(): Promise<SetUpOutcome> {
    reportOpen(null, setUpReceiver ? 'pending' : 'off');
    if (!setUpReceiver) return 'off';
    const receiver = await identify(connection);
    if (receiver) reportOpen(receiver.model, 'pending');
    const outcome = receiver === null ? 'not-ublox' : (await switchOnL1s(connection, receiver)) ? 'done' : 'refused';
    reportOpen(receiver?.model ?? null, outcome);
    return outcome;
  }

  const restarts = new RestartDetector();
  if (setUpReceiver) {
    connection.watch((frames) => restarts.hear(frames));
    if (pollsOtherRates) await search?.pollSilentUblox();
  }
  for (;;) {
    const wasHeard = connection.isBaudConfirmed;
    restarts.reset();
    const outcome = await setUp();
    // A receiver that only starts sending later may have been booting during the set-up, so set it up again then.
    const awaitsReceiver = !wasHeard && (outcome === 'off' || outcome === 'not-ublox');
    const needsSetUp = (): boolean => restarts.hasRestarted || (awaitsReceiver && connection.isBaudConfirmed);
    do {
      await connection.until(() => needsSetUp() || (search !== null && isNoisy(connection)));
    } while (!needsSetUp() && !(await search?.searchAfterNoise()));
  }
}
