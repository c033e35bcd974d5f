import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { liveThrough } from './monitor.ts';
import { DRILL_RULE, judge, RULES, realPart } from './oracle.ts';
import { storyOf } from './stories.ts';

/** QZSS_STORIES=5000 searches further. QZSS_STORY=17 runs that one alone, and prints its steps. */
const SEEDS = process.env.QZSS_STORY
  ? process.env.QZSS_STORY.split(',').map(Number)
  : Array.from({ length: Number(process.env.QZSS_STORIES ?? 160) }, (_, seed) => seed);

const folder = mkdtempSync(join(tmpdir(), 'qzss-stories-'));
const results = new Map([...Object.keys(RULES), DRILL_RULE].map((rule) => [rule, { judged: 0, broken: new Map() }]));

function describeStep({ step: { type, message }, at, alarms, alerts }, index) {
  const items = message?.items.map(({ area, hazard, level }) => `${area.name}/${hazard}=${level}`);
  const flags = ['drill', 'cancels', 'isUpdate'].filter((flag) => message?.[flag]);
  const what = message
    ? `${new Date(message.issuedAt).toISOString().slice(8, 16)} #${message.story} ${flags} ${items}`
    : type;
  const screen = alerts.map(
    ({ groups, status }) =>
      `${status}[${groups.map((group) => `${group.status}:${group.title.ja}:${group.places.map(({ name }) => name.ja)}`)}]`,
  );
  return `${index} ${new Date(at).toISOString().slice(8, 19)} ${what} ${alarms.map(({ event }) => `${event}!`)} ${screen}`;
}

async function check(seed) {
  const story = storyOf(seed);
  const seen = await liveThrough(story, folder, `${seed}`);
  const judgements = [...judge(story, seen)];
  if (story.steps.some(({ message }) => message?.drill)) {
    const steps = story.steps.map((step) => (step.message?.drill ? { type: 'look', at: step.at } : step));
    const without = await liveThrough({ ...story, steps }, folder, `${seed}-real`);
    const index = seen.findIndex((one, place) => !isDeepStrictEqual(realPart(one), realPart(without[place])));
    judgements.push({
      rule: DRILL_RULE,
      holds: index < 0,
      what: 'the real alerts are as they are with no drill',
      index,
    });
  }
  if (process.env.QZSS_STORY) console.log(seen.map(describeStep).join('\n'));
  for (const { rule, holds, what, index } of judgements) {
    const result = results.get(rule);
    result.judged++;
    const where = `story ${seed} (${story.kind}, ${Object.values(story.clock)}), step ${index}`;
    if (!holds && !result.broken.has(seed)) result.broken.set(seed, `${where}: expected that ${what}`);
  }
}

beforeAll(
  async () => {
    for (const seed of SEEDS) await check(seed);
  },
  60_000 + SEEDS.length * 1000,
);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test.each([...results.keys()])('rule %s', (rule) => {
  const { judged, broken } = results.get(rule);
  expect([...broken.values()]).toEqual([]);
  // A rule that the stories never put to the test would pass for nothing.
  expect(judged).toBeGreaterThanOrEqual(Math.floor(SEEDS.length / 10));
});
