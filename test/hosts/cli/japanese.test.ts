import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadCommands } from '../../../src/main/hosts/cli/commands.ts';
import { runCommand } from '../../support/command.ts';
import { eew, line } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { serveApp } from '../../support/served-app.ts';

const JAPANESE = /[ぁ-ヿ一-鿿]/;
const IN_JAPAN = { LANG: 'ja_JP.UTF-8' };
const LOG = `${line(eew(Date.UTC(2024, 0, 1))).trim()}\n`;

const namesOf = (command) => [command.name(), ...command.commands.map((inner) => `${command.name()} ${inner.name()}`)];
const COMMANDS = (await loadCommands(['--help'])).flatMap(namesOf);
const wordsOf = (args) => args.split(' ').filter(Boolean);
const columnsOf = (text) => [...text].reduce((sum, character) => sum + (character >= '\u3000' ? 2 : 1), 0);

describe('help', () => {
  test.for(['', ...COMMANDS])('of "%s" is in Japanese throughout, in columns that line up', async (name) => {
    // A short data folder, because a path is never broken.
    const { status, stdout } = await runCommand([...wordsOf(name), '--help', '--lang', 'ja'], {
      env: { XDG_DATA_HOME: '/d' },
    });
    expect(status).toBe(0);
    const lines = stdout.split('\n').filter(Boolean);
    expect(lines.filter((text) => /^\S/.test(text) && !JAPANESE.test(text))).toEqual([]);
    expect(stdout).not.toMatch(/(choices|default|preset|env):/);
    if (name) expect(stdout).toContain('--lang <language>');

    const entries = [...stdout.matchAll(/^( {2}\S.*? {2,})(\S.*(?:\n {3}.*)*)/gm)];
    expect(entries.length).toBeGreaterThan(3);
    // Without the notes in brackets, whose Japanese says nothing about the description.
    expect(
      entries.filter(([, , text]) => !JAPANESE.test(text.replace(/（[^）]*）/g, ''))).map(([entry]) => entry),
    ).toEqual([]);
    const indents = [...entries.map(([, term]) => term), ...(stdout.match(/^ {3,}/gm) ?? [])];
    expect(new Set(indents.map(columnsOf)).size).toBe(1);
    expect(lines.filter((text) => columnsOf(text) > 80 || /^\s*[、。）]/.test(text))).toEqual([]);
  });

  test.for([
    ['--help', IN_JAPAN, '使い方:'],
    ['help decode --lang=ja', {}, '使い方:'],
    ['--lang ja --help', {}, '使い方:'],
    ['history --lang ja import --help', {}, '使い方:'],
    ['decode --help --lang en', IN_JAPAN, 'Usage:'],
    ['--help', { ...IN_JAPAN, LC_ALL: 'C' }, 'Usage:'],
  ])('for "%s" with %j begins with %s', async ([args, env, heading]) => {
    expect((await runCommand(wordsOf(args), { env })).stdout.split(' ')[0]).toBe(heading);
  });
});

test.for([
  [
    'decode --jsno',
    "unknown option '--jsno'\n(Did you mean --json?)\nSee --help.",
    "'--jsno' というオプションはありません。\n（--json の誤りではありませんか）\n使い方は --help で確認できます。",
  ],
  ['replay', "missing required argument 'file'", '引数 <file> を指定してください。'],
  [
    'replay a b',
    "too many arguments for 'replay'.",
    "'replay' の引数が多すぎます。指定できるのは 1 個ですが、2 個あります。",
  ],
  ['decode --at', "option '--at <time>' argument missing", "オプション '--at <time>' には値が必要です。"],
  [
    'serve --port $1',
    "option '--port <number>' argument '$1' is invalid. Give a whole number from 0 to 65535.",
    "オプション '--port <number>' に '$1' は指定できません。0〜65535 の整数を指定してください。",
  ],
  [
    'simulate demo --format x',
    "option '--format <format>' argument 'x' is invalid. Allowed choices are nmea, ubx.",
    "オプション '--format <format>' に 'x' は指定できません。nmea, ubx のいずれかを指定してください。",
  ],
  [
    'history fetch soon',
    "command-argument value 'soon' is invalid for argument 'date'. Give a day",
    "引数 <date> に 'soon' は指定できません。日付（JST）を",
  ],
  [
    'replay a --alerts --recent',
    "option '--alerts' cannot be used with option '--recent'",
    "オプション '--alerts' と '--recent' は同時に指定できません。",
  ],
  ['dceode', "There is no command 'dceode'.", "'dceode' というコマンドはありません。"],
  [
    'decode absent.log',
    'Cannot read absent.log: there is no such file',
    'absent.log を読めません: ファイルがありません',
  ],
  [
    'decode',
    'standard input: No disaster report found (it holds no',
    '標準入力: 災危通報が見つかりません（タイプ 43・44 の',
  ],
  ['history import absent.log', 'Cannot read absent.log', 'absent.log を読めません'],
  [
    'simulate demo --out absent/a.log',
    'ENOENT: no such file or directory',
    'ファイルまたはフォルダーがありません [ENOENT absent/a.log]',
  ],
  ['send-eew example', 'Say where it goes', '送信先を --listen PORT か'],
  ['serve --port 0 --token short', 'The token that was given must be', '指定されたトークンは、'],
])('"%s" is refused in either language, with the same prefix and exit code', async ([args, en, ja]) => {
  const results = await Promise.all(
    [{}, IN_JAPAN].map((env) => runCommand(wordsOf(args), { env, cwd: scratchFolder() })),
  );
  expect(results).toMatchObject(
    [en, ja].map((text) => ({ status: 2, stdout: '', stderr: expect.stringContaining(`error: ${text}`) })),
  );
});

test('notes and summaries are in Japanese, and JSON is the same in both languages', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.log'), `${LOG}${LOG.slice(0, 30)}\n`);
  const imported = await runCommand(wordsOf('history import a.log --lang ja'), { cwd });
  expect(imported.stdout).toMatch(JAPANESE);
  expect(imported.stderr).toMatch(/^a\.log: 読めない箇所 1 件を飛ばしました\n {2}2 行目: /);

  for (const args of ['history import a.log --json', 'locate --json 91,0']) {
    const [en, ja] = await Promise.all([{}, IN_JAPAN].map((env) => runCommand(wordsOf(args), { env, cwd })));
    expect([ja.status, JSON.parse(ja.stdout)]).toEqual([en.status, JSON.parse(en.stdout)]);
    expect(
      ja.stderr
        .trim()
        .split('\n')
        .filter((text) => !JAPANESE.test(text)),
    ).toEqual([]);
  }
});

test('serve explains itself in Japanese, and prints nothing but its address on standard output', async (context) => {
  const server = await serveApp(context, ['--lang', 'ja']);
  const page = await fetch(new URL('/absent', server.url));
  expect(await page.text()).toBe('There is no such page.\nそのページはありません。\n');
  const { stdout, stderr } = await server.stop();
  expect(stdout).toBe(`${server.url}\n`);
  expect(stderr).toMatch(/^QZSS Monitor を起動しました。/);
});
