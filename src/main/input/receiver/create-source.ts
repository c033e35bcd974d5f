import type { ReceiverSettings } from '../../../shared/sources.ts';
import { createTcpSource } from './network/tcp-source.ts';
import { createUdpSource } from './network/udp-source.ts';
import { createSerialSource } from './serial-source.ts';
import type { Source } from './source.ts';

export function createSource(settings: ReceiverSettings, setUpReceiver: boolean): Source {
  if (settings.type === 'serial') return createSerialSource({ ...settings, setUpReceiver });
  return settings.type === 'udp' ? createUdpSource(settings) : createTcpSource(settings);
}
