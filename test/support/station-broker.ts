import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { onTestFinished } from 'vitest';
import { RawRelay } from '../../src/main/outputs/raw-relay.ts';
import { privateAuthority } from './certificates.ts';
import { startMosquitto } from './mosquitto.ts';
import { scratchFolder } from './scratch.ts';
import { systemTool } from './system-tool.ts';

export const passwordOf = (user) => `SECRET-${user}`;
export const frameOf = (message, prn = 184) => ({ type: 'message', message, prn, stampedAt: null });

/** As docs/en/unattended.md has them. */
const ACCESS_RULES = 'user desk\ntopic read qzss/#\n\npattern write qzss/%u/#\n';

/** mosquitto with TLS from a private authority, and a login for `desk` and for each station. */
export async function stationBroker(context, names) {
  const [tool, folder] = [systemTool(context, 'mosquitto'), scratchFolder()];
  const { ca, files } = privateAuthority(context);
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const [config, passwords, rules] = ['mosquitto.conf', 'passwords', 'rules'].map((name) => join(folder, name));
  writeFileSync(passwords, ['desk', ...names].map((user) => `${user}:${passwordOf(user)}\n`).join(''));
  execFileSync(systemTool(context, 'mosquitto_passwd', 'mosquitto'), ['-U', passwords]);
  writeFileSync(rules, ACCESS_RULES);
  // Started by root, mosquitto reads them as a user of its own.
  for (const path of [folder, passwords, rules]) chmodSync(path, 0o755);
  const lines = [`listener ${port} 127.0.0.1`, `certfile ${files.cert}`, `keyfile ${files.key}`];
  writeFileSync(config, [...lines, `password_file ${passwords}`, `acl_file ${rules}`, ''].join('\n'));

  const start = () => startMosquitto(tool, config);

  const address = { host: '127.0.0.1', port, tls: true };
  async function logIn(username) {
    const login = { username, password: passwordOf(username) };
    const client = await mqtt.connectAsync({ ...address, ...login, protocol: 'mqtts', ca, reconnectPeriod: 0 });
    onTestFinished(() => void client.end(true));
    return client.on('error', () => {});
  }
  return {
    start,
    stop: await start(),
    logIn,
    caFile: files.ca,
    certificates: { base64: ca.toString('base64') },
    source: { type: 'mqtt', ...address, username: 'desk', topic: 'qzss' },
    outputOf: (name) => ({ ...address, username: name, password: passwordOf(name), topic: `qzss/${name}`, raw: true }),
    /** The publishing part of a monitor, alone. Its promises resolve once the broker has passed the packets on. */
    async station(name, { now = Date.now, clocks } = {}) {
      const [client, relay] = [await logIn(name), new RawRelay(now, clocks)];
      const publish = (packet, options) =>
        client.publishAsync(`qzss/${name}/raw`, JSON.stringify(packet), { qos: 1, ...options });
      return {
        publish,
        packetOf: (message, prn) => relay.messages([frameOf(message, prn)])[0],
        send: (message, prn) => publish(relay.messages([frameOf(message, prn)])[0]),
      };
    },
  };
}
