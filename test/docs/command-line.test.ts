import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCommand } from '../support/command.ts';
import { PROJECT } from '../support/requirements.ts';

const PAGE = readFileSync(join(PROJECT, 'docs', 'reference', 'command-line.md'), 'utf8');

const captures = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].map(([, found = '']) => found);
const flagsIn = (text: string): string[] => captures(text, /(?<![\w-])(--?[a-z][a-z-]*)/gi);
const without = (all: string[], known: string[]): string[] => all.filter((each) => !known.includes(each));

/** A heading names its commands in backticks, and the first column of a table under it names their options. */
const SECTIONS = PAGE.split(/^#+ /m).map((section) => {
  const [heading = ''] = section.split('\n');
  const options = captures(section, /^\| (`-.*?) \|/gm).flatMap(flagsIn);
  return { heading, commands: captures(heading, /`(.+?)`/g), options };
});

/** The options in the help of a command and of all the commands under it, by the command's full name. */
async function optionsInHelp(words: string[]): Promise<[string, string[]][]> {
  const { status, stdout } = await runCommand([...words, '--help'], { env: { LC_ALL: 'C' } });
  expect(status).toBe(0);
  const found: [string, string[]][] = [
    [words.join(' '), captures(stdout, /^ {2}((?:-\w, )?--\S+)/gm).flatMap(flagsIn)],
  ];
  const [, list = ''] = stdout.split(/^Commands:$/m);
  for (const name of without(captures(list, /^ {2}([a-z-]+)/gm), ['help'])) {
    found.push(...(await optionsInHelp([...words, name])));
  }
  return found;
}

test('the command-line page has the same commands and options as --help', async () => {
  const help = new Map(await optionsInHelp([]));
  const shared = SECTIONS.find(({ heading }) => heading === 'All commands')?.options ?? [];
  expect(new Set(['', ...SECTIONS.flatMap(({ commands }) => commands)])).toEqual(new Set(help.keys()));

  for (const [command, options] of help) {
    const listed = SECTIONS.filter(({ commands }) => commands.includes(command)).flatMap((section) => section.options);
    expect.soft(without(options, [...listed, ...shared]), `missing from the page for "${command}"`).toEqual([]);
    expect.soft(without(listed, options), `not an option of "${command}"`).toEqual([]);
  }

  const mentioned = flagsIn(PAGE.replace('npm start --silent', ''));
  expect(without(mentioned, [...help.values()].flat()), 'mentioned, but no command has it').toEqual([]);
});
