// npm run bench [part...]. docs/dev/measurements.md gives the method.
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { decode } from './decode.ts';
import { type Figure, numeral, TABLE_HEAD, tableRow } from './figures.ts';
import { idle } from './idle.ts';
import { importing } from './import.ts';
import { desktop, latency, receiver } from './latency.ts';
import { ORIGIN } from './messages.ts';
import { million } from './million.ts';
import { scaling } from './scaling.ts';
import { commandStartUp, windowStartUp } from './start-up.ts';

const PARTS = new Map<string, () => AsyncGenerator<Figure>>(
  Object.entries({
    command: commandStartUp,
    window: windowStartUp,
    decode,
    import: importing,
    desktop,
    latency,
    receiver,
    million,
    scaling,
    idle,
  }),
);

function refuse(problem: string): never {
  console.error(`error: ${problem}`);
  process.exit(2);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : [...PARTS.keys()];
const parts = names.map(
  (name) => PARTS.get(name) ?? refuse(`There is no part "${name}". The parts are ${[...PARTS.keys()].join(', ')}.`),
);
if (process.platform !== 'linux') refuse('The benchmark reads /proc, and so needs Linux.');
if (ORIGIN === 'encoded') console.log("No captures in ../shared/samples: using the simulator's scenarios instead.\n");

const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${numeral(totalmem() / 2 ** 30)} GiB`;
console.log(`${machine}, Node ${process.versions.node}; load average ${numeral(loadavg()[0] ?? 0, 1)} at the start.\n`);
console.log(TABLE_HEAD);
for (const part of parts) for await (const figure of part()) console.log(tableRow(figure));
