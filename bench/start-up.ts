import { execFileSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { PALETTES } from '../src/renderer/map/palette.ts';
import { SECOND } from '../src/shared/time.ts';
import { HAS_ELECTRON, NO_RIG, withApp } from './desktop.ts';
import { type Figure, numeral, percentile, under } from './figures.ts';
import { shareOfScreen } from './framebuffer.ts';
import { repeatingLog } from './inputs.ts';
import { ORIGIN } from './messages.ts';
import { launcher } from './processes.ts';
import { withSerialLine } from './serial-line.ts';

const RUNS = { oneMessage: 31, day: 5, desktop: 5 };
const TIMES_BARE_NODE = 3;
const DAY_MESSAGES = 116_000;
const LAND = Object.values(PALETTES).map(({ land }) => land);
const ABROAD = Object.values(PALETTES).map(({ abroad }) => abroad);
/** About half of what each covers in the first view. */
const SHARES = { japan: 0.008, abroad: 0.1 };
const POLL_MS = 40;
const PATIENCE_MS = 60 * SECOND;

/** Loading extra certificates can triple a bare Node's time, which would flatter the ratio. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const median = (values: readonly number[]): number => percentile(values, 50);

/** The project's own Node, and any other on the PATH, from which the command would be started. */
function installedNodes(): string[] {
  const found = execFileSync('which', ['-a', 'node'], { encoding: 'utf8' }).trim().split('\n');
  return [...new Set([process.execPath, ...found].map((path) => realpathSync(path)))];
}

function millisecondsOf(node: string, args: string[]): number {
  const began = performance.now();
  execFileSync(node, args, { env: ENVIRONMENT, stdio: 'pipe', maxBuffer: Number.POSITIVE_INFINITY });
  return performance.now() - began;
}

async function* decoding(node: string): AsyncGenerator<Figure> {
  const version = `Node ${Number.parseInt(execFileSync(node, ['-p', 'process.versions.node'], { encoding: 'utf8' }), 10)}`;
  const decode = (file: string): number => millisecondsOf(node, [launcher(), 'decode', '--lang', 'ja', file]);
  const [one, day] = [await repeatingLog(1), await repeatingLog(DAY_MESSAGES)];
  decode(one);

  const pairs = Array.from({ length: RUNS.oneMessage }, () => ({
    ours: decode(one),
    bare: millisecondsOf(node, ['-e', '0']),
  }));
  const [ours, bare] = [median(pairs.map((pair) => pair.ours)), median(pairs.map((pair) => pair.bare))];
  yield {
    name: `\`decode\`, one message, ${version}`,
    value: `×${numeral(ours / bare, 1)} (${numeral(ours)} ms; \`node -e 0\` ${numeral(bare)} ms)`,
    target: `×${TIMES_BARE_NODE} at most`,
    met: ours / bare <= TIMES_BARE_NODE,
  };
  const seconds = median(Array.from({ length: RUNS.day }, () => decode(day))) / SECOND;
  yield under(`\`decode\`, ${numeral(DAY_MESSAGES)} ${ORIGIN} messages, ${version}`, seconds, 0.9, 's', 2);
}

/** Japan is looked for on the X server's screen, because WebGL's work is done long after the page has asked for it. */
function timeDesktop({ options }: { options: string[] }): Promise<Record<'firstScreen' | 'japan' | 'world', number>> {
  return withApp(options, async ({ startedAt, framebuffer, connect }) => {
    async function appearance(colours: string[], share: number): Promise<number> {
      while (shareOfScreen(framebuffer, colours) < share) {
        if (Date.now() - startedAt > PATIENCE_MS) throw new Error('The map was never drawn.');
        await pause(POLL_MS);
      }
      return Date.now();
    }
    const drawnAt = await appearance(LAND, SHARES.japan);
    const worldAt = await appearance(ABROAD, SHARES.abroad);
    const { page } = await connect();
    const paintedAt = await page.evaluate(
      () =>
        performance.timeOrigin + (performance.getEntriesByName('first-contentful-paint')[0]?.startTime ?? Number.NaN),
    );
    return {
      firstScreen: (paintedAt - startedAt) / SECOND,
      japan: (drawnAt - paintedAt) / SECOND,
      world: (worldAt - paintedAt) / SECOND,
    };
  });
}

export async function* commandStartUp(): AsyncGenerator<Figure> {
  for (const node of installedNodes()) yield* decoding(node);
}

export async function* windowStartUp(): AsyncGenerator<Figure> {
  if (!HAS_ELECTRON) return yield { name: 'Desktop: start-up', value: NO_RIG };
  const runs = [];
  while (runs.length < RUNS.desktop) runs.push(await withSerialLine(timeDesktop));
  yield {
    name: 'Desktop: start to first screen',
    value: `${numeral(median(runs.map((run) => run.firstScreen)), 1)} s`,
  };
  yield under('Desktop: first screen to Japan drawn', median(runs.map((run) => run.japan)), 1.5, 's', 2);
  yield {
    name: 'Desktop: first screen to the other countries drawn',
    value: `${numeral(median(runs.map((run) => run.world)), 1)} s`,
  };
}
