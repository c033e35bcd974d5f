import { Command, CommanderError } from 'commander';
import { description, version } from '../../../../package.json';
import { consoleLanguage, t } from '../../base/console-language.ts';
import { onLauncherGone, reportFailure } from '../shutdown.ts';
import { DEFAULT_COMMAND, loadCommands } from './commands.ts';
import { JAPANESE_HELP } from './japanese-help.ts';
import { refuseOverwriting } from './overwrite-guard.ts';
import { usageErrorText } from './usage-errors.ts';

const program = new Command('qzss-monitor')
  .description(t('準天頂衛星みちびき（QZSS）が配信する災危通報のモニター', description))
  .version(version)
  .addHelpText(
    'after',
    t(
      '\n各コマンドのオプション: qzss-monitor <command> --help',
      "\nFor a command's options: qzss-monitor <command> --help",
    ),
  );

const LOG_READERS = ['decode', 'replay', 'check', 'import'];

// `decode m.log >> m.log` would write into the log as it reads it.
program.hook('preAction', (_, command) => {
  if (LOG_READERS.includes(command.name())) refuseOverwriting(command.args.length > 0 ? command.args : ['-'], ['-']);
});

/** Commander would exit with 1 on a usage error, but here 1 means a failed check. */
function throwUsageErrors(command: Command): void {
  command.exitOverride().showHelpAfterError(t('使い方は --help で確認できます。', 'See --help.'));
  command.commands.forEach(throwUsageErrors);
}

function useJapanese(command: Command): void {
  command.configureHelp(JAPANESE_HELP).configureOutput({ outputError: (text, write) => write(usageErrorText(text)) });
  command.commands.forEach(useJapanese);
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has already printed the error, the help or the version.
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  // The reader of the pipe, such as `head`, has closed it.
  if ((error as NodeJS.ErrnoException | null)?.code === 'EPIPE') process.exit();
  process.exitCode = reportFailure(error);
  // Flush pending output, then exit even if a port or an input is still open.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}

async function run(args: string[]): Promise<void> {
  for (const command of await loadCommands(args)) {
    program.addCommand(command, { isDefault: command.name() === DEFAULT_COMMAND });
  }
  throwUsageErrors(program);
  if (consoleLanguage() === 'ja') useJapanese(program);
  await program.parseAsync(args, { from: 'user' });
}

onLauncherGone(() => process.kill(process.pid, 'SIGTERM'));
process.stdout.once('error', fail).on('error', () => {});
// A closed terminal or log must not end a running monitor.
process.stderr.on('error', () => {});
run(process.argv.slice(2)).catch(fail);
