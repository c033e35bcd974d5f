import { randomBytes } from 'node:crypto';
import type { LinkStatus } from '../../../../../shared/receiver.ts';
import { type MqttSourceSettings, sourceName } from '../../../../../shared/sources.ts';
import { SECOND } from '../../../../../shared/time.ts';
import type { TlsOptions } from '../../../../base/certificates.ts';
import { RAW_TOPIC } from '../../../formats/station-packet.ts';
import { toSentence } from '../../../formats/writers.ts';
import { deliver, reconnectingSource, type Source, type SourceListener } from '../../source.ts';
import { opened, RETRY_MS } from '../link-status.ts';
import { brokerFailure, SUBSCRIPTION_REFUSED } from './broker-failure.ts';
import type { StationGroup } from './station-group.ts';

/** Read at each attempt, so that a new password or authority mends a failed link. */
interface Credentials {
  password(): string;
  tlsOptions(): TlsOptions;
}

const KEEP_ALIVE_SECONDS = 5;
const CONNECT_TIMEOUT = 10 * SECOND;

/** Subscribes to the stations' topics. A clean session at QoS 0 leaves the broker nothing to queue in an outage. */
export function createMqttSource(settings: MqttSourceSettings, credentials: Credentials, group: StationGroup): Source {
  const { host, port, tls, username, topic } = settings;
  const path = sourceName(settings);

  async function attempt(listener: SourceListener, signal: AbortSignal): Promise<LinkStatus> {
    const { default: mqtt } = await import('mqtt');
    if (signal.aborted) return brokerFailure(path, null);
    const client = mqtt.connect({
      host,
      port,
      protocol: tls ? 'mqtts' : 'mqtt',
      ...(tls && credentials.tlsOptions()),
      ...(username && { username, password: credentials.password() }),
      clientId: `qzss${randomBytes(9).toString('hex')}`,
      clean: true,
      keepalive: KEEP_ALIVE_SECONDS,
      connectTimeout: CONNECT_TIMEOUT,
      reconnectPeriod: 0,
    });
    return new Promise((resolve) => {
      let hasEnded = false;
      const end = (error: Error | null): void => {
        if (hasEnded) return;
        hasEnded = true;
        signal.removeEventListener('abort', stop);
        group.setConnected(false);
        client.end(true);
        client.stream.destroy();
        resolve(brokerFailure(path, error));
      };
      const stop = (): void => end(null);
      signal.addEventListener('abort', stop);
      client.on('error', end).on('close', stop);
      client.once('connect', () => {
        // The second topic is that of a station whose own prefix was given.
        client.subscribe([`${topic}/+/${RAW_TOPIC}`, `${topic}/${RAW_TOPIC}`], { qos: 0 }, (error) => {
          if (hasEnded) return;
          if (error) return end(client.connected ? SUBSCRIPTION_REFUSED : null);
          group.setConnected(true);
          listener.onStatus(opened(path));
        });
      });
      client.on('message', (from, payload, { retain }) => {
        if (hasEnded) return;
        for (const frame of group.take(from.split('/').at(-2) ?? '', payload, retain)) {
          // As a sentence, so that the raw stream and its recording read like a receiver's.
          deliver(listener, Buffer.from(`${toSentence(frame.message, frame.prn)}\r\n`), [frame]);
        }
      });
    });
  }

  const source = reconnectingSource(path, RETRY_MS, (listener, signal) =>
    attempt(listener, signal).catch((error: Error) => brokerFailure(path, error)),
  );
  return { start: source.start, stop: () => source.stop().then(() => group.flushLog()) };
}
