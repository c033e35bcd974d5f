import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { DELIVERY_LIMITS } from '../../src/main/outputs/delivery-queue.ts';
import { Outputs } from '../../src/main/outputs/outputs.ts';
import { NEW_CONTACT, OUTPUT_REQUESTS } from '../../src/shared/outputs-api.ts';
import { desk, T0 } from '../support/engine-desk.ts';
import { eew } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';

const engineDesk = desk();
engineDesk.hear(eew(T0), T0);
const [WARNING] = engineDesk.shown().alerts;

/** An early warning as the engine makes it, with changes. */
export const alertOf = (fields = {}) => ({ ...WARNING, severity: 'severe', intensity: '5-lower', ...fields });

export const stateOf = (fields = {}) => ({
  alerts: [],
  faults: [],
  reception: { state: 'receiving' },
  settings: { sources: [] },
  ...fields,
});

export function bench({ dataDir = scratchFolder(), limits = {}, state = {}, ...rest } = {}) {
  const log = [];
  const dependencies = { dataDir, now: () => Date.now(), note: (_, text) => log.push(text.en), onChange() {}, ...rest };
  const outputs = new Outputs({ ...dependencies, limits: { ...DELIVERY_LIMITS, retryPausesMs: [5, 10], ...limits } });
  onTestFinished(() => outputs.close());
  outputs.observe(stateOf(state));
  const ask = (method, argument, local = true) =>
    outputs.handlers[method](OUTPUT_REQUESTS[method].parse(argument), { local });
  return {
    outputs,
    dataDir,
    log,
    ask,
    save(slot, target, { condition, ...rules } = {}, local = true) {
      const contact = { ...NEW_CONTACT, name: `c${slot}`, target, ...rules };
      ask('saveContact', { slot, contact: { ...contact, condition: { ...contact.condition, ...condition } } }, local);
    },
    tell: (event, fields = {}, relevant = true) =>
      outputs.announce({ id: 1, at: dependencies.now(), event, relevant, alarm: true, alert: alertOf(fields) }),
    held: () => outputs.view().contacts.flatMap((contact, slot) => (contact?.held ? slot : [])),
    firings: () => log.filter((text) => text.includes(': fired')).length,
    faults: () => outputs.faults.map(({ text }) => text.en).join('\n'),
  };
}

/** `/hang` never answers, `/503` and the like answer so, and anything else gets 200. */
export async function hookServer() {
  const calls = [];
  const server = createServer(async (request, response) => {
    const call = { path: request.url, body: await json(request), isOpen: true };
    calls.push(call);
    response.on('close', () => Object.assign(call, { isOpen: false }));
    const name = request.url.split(/[/?]/)[1];
    if (name !== 'hang') response.writeHead(Number(name) || 200, { location: '/elsewhere' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return {
    calls,
    at: (path) => ({ type: 'webhook', url: `http://127.0.0.1:${server.address().port}${path}` }),
    bodies: (path) => calls.filter((call) => call.path === path).map(({ body }) => body),
  };
}
