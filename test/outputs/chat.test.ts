import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { webhookRequestOf } from '../../src/main/outputs/webhook-formats.ts';
import { T0 } from '../support/engine-desk.ts';
import { alertOf, bench } from './support.ts';

const CHATS = ['slack', 'discord', 'teams', 'ntfy'];
const NAME = '<!channel> @everyone <@1> *b* [x](https://e.example) {{DATE(1)}}\n# head';
const atSites = (...names) => ({
  relevance: {
    relation: 'inside',
    siteIds: names,
    sites: names.map((name) => ({ ja: name, en: name })),
    title: null,
    detail: null,
  },
});
const firing = (fields = {}) => ({
  event: 'fire',
  at: T0,
  drill: false,
  contact: 'Phones',
  alert: alertOf(),
  ...fields,
});
const bodyOf = (format, event) => JSON.parse(webhookRequestOf(event, format, 'en').body);

/** All that a reader sees, with the title first. */
function shown(format, { headers, body }) {
  if (format === 'ntfy') return `${Buffer.from(/^=\?UTF-8\?B\?(.*)\?=$/.exec(headers.title)[1], 'base64')}\n${body}`;
  const json = JSON.parse(body);
  if (format === 'teams') return json.attachments[0].content.body.map(({ inlines }) => inlines[0].text).join('\n');
  return format === 'slack' ? json.text : json.content.replace(/\*\*|\\(.)/g, '$1');
}

test.each(CHATS)('%s gets what, where, the site and what to do, and a drill is marked first', async (format) => {
  const calls = [];
  const server = createServer(async (request, response) => {
    calls.push({ headers: request.headers, body: await text(request) });
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const { save, tell, ask } = bench();
  const url = `http://127.0.0.1:${server.address().port}/`;
  save(0, { type: 'webhook', url }, { firesFor: 'both' });
  // The saved address is kept when only the format changes.
  save(0, { type: 'webhook', url: null, format, language: 'ja' }, { firesFor: 'both' });
  const steps = [
    () => tell('new', atSites('工場')),
    () => tell('new', { id: 'drill', drill: true }),
    () => ask('testContact', { slot: 0 }),
  ];
  for (const [index, step] of steps.entries()) {
    step();
    await expect.poll(() => calls.length).toBe(index + 1);
  }
  const [real, drill, trial] = calls.map((call) => shown(format, call));
  expect(real).toMatch(/^緊急地震速報\n対象: .*石川.*\n関係する登録地点: 工場\n強い揺れ.*\n\d{4}-.* JST · c0$/);
  expect(drill).toMatch(/^【訓練】緊急地震速報\nこれは訓練です/);
  expect(trial).toMatch(/^【訓練】通知のテスト/);
  if (format === 'ntfy') expect(calls.map(({ headers }) => headers.priority)).toEqual(['5', '3', '3']);
});

test("a site's name cannot become markup, a mention or a line of its own", () => {
  const event = firing({ alert: alertOf(atSites(NAME)) });
  const slack = bodyOf('slack', event);
  expect(JSON.stringify(slack)).not.toMatch(/[<>]/);
  expect([slack.mrkdwn, ...new Set(slack.blocks.map(({ text }) => text.type))]).toEqual([false, 'plain_text']);

  const discord = bodyOf('discord', event);
  expect(discord.allowed_mentions).toEqual({ parse: [] });
  expect(discord.content.split('\n')[2]).toBe(
    String.raw`Concerns: \<!channel\> \@everyone \<\@1\> \*b\* \[x\](https\://e.example) {{DATE(1)}} \# head`,
  );

  const blocks = bodyOf('teams', event).attachments[0].content.body;
  expect([...new Set(blocks.map(({ inlines }) => inlines[0].type))]).toEqual(['TextRun']);
  expect(JSON.stringify(blocks)).not.toContain('{{');

  const ntfy = webhookRequestOf(event, 'ntfy', 'en');
  expect([ntfy.headers['content-type'], ntfy.body.split('\n').length]).toEqual(['text/plain; charset=utf-8', 4]);
});

test("the longest message is within each service's limit", () => {
  const event = (mark) => {
    const long = { ja: mark.repeat(500), en: mark.repeat(500) };
    const groups = [{ title: long, places: Array(50).fill({ name: long }) }];
    const relevance = { relation: 'inside', sites: [long], title: long, detail: long };
    const alert = alertOf({ action: long, groups, relevance, timeDoubt: 'clock' });
    return firing({ drill: true, contact: mark.repeat(60), alert });
  };
  expect(bodyOf('discord', event('*')).content.length).toBeLessThanOrEqual(2000);
  const lengths = bodyOf('slack', event('&')).blocks.map(({ text }) => text.text.length);
  expect([lengths[0] <= 150, Math.max(...lengths) <= 3000]).toEqual([true, true]);
  expect(Buffer.byteLength(webhookRequestOf(event('🌊'), 'ntfy', 'ja').body)).toBeLessThanOrEqual(4096);
});

test.each([
  ['hold-ended', /hold time has passed\nThis is not an all-clear/],
  ['cancelled', /^Cancelled: Tsunami\nOther alerts are not affected/],
])('a release that is %s does not read as an all-clear', (reason, words) => {
  const event = firing({ event: 'release', reason, title: { ja: '津波', en: 'Tsunami' } });
  expect(shown('slack', webhookRequestOf(event, 'slack', 'en'))).toMatch(words);
});
