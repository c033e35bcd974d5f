import { launcher, printed, start, stop } from './processes.ts';
import { type Request, requestsBy, type SerialLine, withSerialLine } from './serial-line.ts';

export interface Served extends Pick<SerialLine, 'send'> {
  url: string;
  pid: number | undefined;
  /** From the start of the process until it said that it was receiving. */
  startUpMs: number;
  request: Request;
}

/** Runs `serve` on a serial line. Its clock starts at `date`. */
export const withMonitor = <Result>(
  dataDir: string,
  work: (served: Served) => Promise<Result>,
  date?: number,
  withLine = withSerialLine,
) =>
  withLine(async ({ options, send, broadcastTo }) => {
    const clock = `data:text/javascript,const { now } = Date, lead = ${date} - now(); Date.now = () => now() + lead`;
    const node = [...(date === undefined ? [] : ['--import', clock]), launcher()];
    const began = performance.now();
    const server = start(process.execPath, [...node, 'serve', '--port', '0', '--data-dir', dataDir, ...options]);
    try {
      const url = await printed(server, 'stdout', /^http\S+(?=\n)/);
      const request = requestsBy(async (method, argument) => {
        const address = new URL(`/api/${method}`, url);
        return (await fetch(address, { method: 'POST', body: JSON.stringify(argument) })).json();
      });
      await broadcastTo(request);
      return await work({ url, pid: server.pid, startUpMs: performance.now() - began, send, request });
    } finally {
      await stop(server);
    }
  });
