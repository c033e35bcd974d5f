import type { Command } from 'commander';

/** In the order of the help. Each is loaded only when it is needed, because together they take most of a second. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['app', async () => (await import('./app.ts')).appCommand()],
  ['serve', async () => (await import('./serve.ts')).serveCommand()],
  ['decode', async () => (await import('./decode.ts')).decodeCommand()],
  ['replay', async () => (await import('./replay.ts')).replayCommand()],
  ['history', async () => (await import('./history.ts')).historyCommand()],
  ['simulate', async () => (await import('./simulate.ts')).simulateCommand()],
  ['check', async () => (await import('./check.ts')).checkCommand()],
  ['locate', async () => (await import('./locate.ts')).locateCommand()],
  ['send-eew', async () => (await import('./send-eew.ts')).sendEewCommand()],
]);

export const DEFAULT_COMMAND = 'app';
const HELP_WORDS = ['help', '--help', '-h'];

function isNeeded(name: string, args: readonly string[]): boolean {
  if (COMMANDS.has(args[0] ?? '')) return name === args[0];
  return name === DEFAULT_COMMAND || args.some((word) => word === name || HELP_WORDS.includes(word));
}

/** The commands that it takes to parse these arguments. */
export const loadCommands = (args: readonly string[]): Promise<Command[]> =>
  Promise.all([...COMMANDS].flatMap(([name, load]) => (isNeeded(name, args) ? load() : [])));
