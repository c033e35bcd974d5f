import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { type Figure, numeral, under } from './figures.ts';
import { DAY_LINES, dayLog } from './inputs.ts';
import { launcher, scratchFolder, start } from './processes.ts';

/** The whole process, into an empty history. */
export async function* importing(): AsyncGenerator<Figure> {
  const args = [launcher(), 'history', 'import', '--json', '--data-dir', scratchFolder(), await dayLog()];
  const began = performance.now();
  const child = start(process.execPath, args);
  const [result, errors] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  const seconds = (performance.now() - began) / 1000;
  const { messages, newReports } = JSON.parse(result || '{}');
  if (messages !== DAY_LINES) throw new Error(`The import failed:\n${result}${errors}`);
  yield under(`\`history import\`, ${numeral(DAY_LINES)} lines, ${numeral(newReports)} reports`, seconds, 3, 's', 1);
}
