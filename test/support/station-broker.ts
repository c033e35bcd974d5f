import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { onTestFinished } from 'vitest';
import { RawRelay } from '../../src/main/outputs/raw-relay.ts';
import { privateAuthority } from './certificates.ts';
import { freePort, startMosquitto } from './mosquitto.ts';
import { PROJECT } from './requirements.ts';
import { scratchFolder } from './scratch.ts';
import { systemTool } from './system-tool.ts';

export const passwordOf = (user) => `SECRET-${user}`;
export const frameOf = (message, prn = 184) => ({ type: 'message', message, prn, stampedAt: null });

/** The manual's block of code that begins with `start`. */
function fromManual(start) {
  const blocks = readFileSync(join(PROJECT, 'docs', 'en', 'unattended.md'), 'utf8')
    .replace(/^ +/gm, '')
    .split(/^```.*\n/m);
  return blocks.find((block) => block.startsWith(start));
}

/** mosquitto as the manual sets it up, with a private authority and a login for `desk` and for each station. */
export async function stationBroker(context, names) {
  const [tool, folder] = [systemTool(context, 'mosquitto'), scratchFolder()];
  const { ca, files } = privateAuthority(context);
  const port = await freePort();
  const [config, passwords, rules] = ['mosquitto.conf', 'passwords', 'rules'].map((name) => join(folder, name));
  writeFileSync(passwords, ['desk', ...names].map((user) => `${user}:${passwordOf(user)}\n`).join(''));
  execFileSync(systemTool(context, 'mosquitto_passwd', 'mosquitto'), ['-U', passwords]);
  writeFileSync(rules, fromManual('user desk'));
  // Started by root, mosquitto reads them as a user of its own.
  for (const path of [folder, passwords, rules]) chmodSync(path, 0o755);
  const paths = { 'server.crt': files.cert, 'server.key': files.key, passwords, rules };
  const settings = fromManual('listener 8883').replace('8883', `${port} 127.0.0.1`);
  writeFileSync(
    config,
    settings.replace(/\/etc\/mosquitto\/(.+)/g, (_, name) => paths[name]),
  );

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
