import { MESSAGES, timeDecode, usualDecode } from './decode.ts';
import { type Figure, numeral } from './figures.ts';
import { repeatingLog } from './inputs.ts';
import { STORED, slowestOf, timeHistory, usualHistory } from './million.ts';

/** The most that ten times the input may cost, with room for noise. */
const [LINEAR, FLAT] = [12, 1.25];

const growth = (name: string, [small, large]: [number, number], unit: string, limit: number, digits = 0): Figure => ({
  name,
  value: `×${numeral(large / small, 2)} (${numeral(small, digits)} to ${numeral(large, digits)} ${unit})`,
  target: `×${limit} at most`,
  met: large / small <= limit,
});

export async function* scaling(): AsyncGenerator<Figure> {
  const [short, long] = [await usualDecode(), await timeDecode(await repeatingLog(10 * MESSAGES))];
  const decode = `\`decode\`, ${numeral(MESSAGES)} to ${numeral(10 * MESSAGES)}`;
  yield growth(`${decode}: time`, [short.seconds, long.seconds], 's', LINEAR, 1);
  yield growth(`${decode}: peak memory`, [short.peakMemory, long.peakMemory], 'MiB', FLAT);

  const [few, many] = [await usualHistory(), await timeHistory(10 * STORED)];
  const history = `${numeral(STORED)} to ${numeral(10 * STORED)} reports`;
  yield growth(`${history}: start to receiving`, [few.startUpMs, many.startUpMs], 'ms', LINEAR);
  yield growth(`${history}: slowest request`, [slowestOf(few), slowestOf(many)], 'ms', LINEAR);
  yield growth(`${history}: peak memory`, [few.peakMemory, many.peakMemory], 'MiB', FLAT);
}
