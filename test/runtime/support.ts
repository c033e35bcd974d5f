import { onTestFinished } from 'vitest';
import { openMonitor } from '../../src/main/monitor.ts';
import { scratchFolder } from '../support/scratch.ts';

/** A monitor with no source. `ask` gives a request's value, and throws its error. */
export function openIdle(dataDir = scratchFolder()) {
  const monitor = openMonitor({ dataDir });
  onTestFinished(() => monitor.close());
  async function ask(method, argument = null) {
    const { value, error } = await monitor.request(method, argument, { local: true });
    if (error) throw new Error(error);
    return value;
  }
  const upload = (text) => ask('upload', { upload: null, base64: Buffer.from(text).toString('base64') });
  const state = () => ask('getState');
  const startImport = async (text) => ask('importUpload', { ...(await upload(text)), name: 'log', at: null });
  const lastImport = async () => (await state()).history.imports.at(-1);
  return { dataDir, ask, upload, state, startImport, lastImport };
}
