import type { SourceSettings } from '../../shared/sources.ts';
import { SECOND } from '../../shared/time.ts';
import { SYSTEM_CLOCKS, type SystemClocks } from '../base/clock.ts';
import { createTcpSource } from '../input/receiver/network/tcp-source.ts';
import { createUdpSource } from '../input/receiver/network/udp-source.ts';
import { createSerialSource } from '../input/receiver/serial-source.ts';
import type { Source } from '../input/receiver/source.ts';

/** The time and the wires of the computer that a monitor runs on. A simulated one can live a month in a minute. */
export interface Machine {
  clocks: SystemClocks;
  createSource(settings: SourceSettings, setUpReceiver: boolean): Source;
  /** Returns what stops the ticks. */
  everySecond(tick: () => void): () => void;
}

export const THIS_MACHINE: Machine = {
  clocks: SYSTEM_CLOCKS,
  createSource(settings, setUpReceiver) {
    if (settings.type === 'serial') return createSerialSource({ ...settings, setUpReceiver });
    return settings.type === 'udp' ? createUdpSource(settings) : createTcpSource(settings);
  },
  everySecond(tick) {
    const timer = setInterval(tick, SECOND);
    return () => clearInterval(timer);
  },
};
