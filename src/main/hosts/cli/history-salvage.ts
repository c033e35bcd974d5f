import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { reasonOf } from '../../../shared/localized-error.ts';
import { t } from '../../base/console-language.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { identityOf } from '../../base/file-identity.ts';
import { FolderLock } from '../../data/folder-lock.ts';
import { findDamage } from '../../history/salvage/find-damage.ts';
import { salvage, salvageText } from '../../history/salvage/salvage.ts';
import {
  historyFile,
  isDatabaseError,
  KEPT_PREFIX,
  moveAside,
  openDatabase,
  salvageCommand,
} from '../../history/store/database.ts';
import { History } from '../../history/store/history.ts';
import { type ImportFlags, importFlagsOf } from './history-import.ts';
import type { SalvageLine } from './json-lines.ts';
import { dataDirOption, languageOption, nonEmpty } from './launch-options.ts';
import { print } from './output.ts';

/** A kept history may be named by its file or its folder, and the folder by its name within the data folder. */
function keptFile(given: string, dataDir: string): string {
  const path = existsSync(given) ? given : join(dataDir, given);
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? historyFile(path) : path;
  if (identityOf(file) === null)
    throw new InputError({ ja: `${given} に履歴はありません。`, en: `There is no history at ${given}.` });
  return file;
}

/** Returns where the data folder's history has been moved, or null if it is sound. */
function moveAsideIfDamaged(dataDir: string): string | null {
  const file = historyFile(dataDir);
  if (!existsSync(file))
    throw new InputError({ ja: `${dataDir} に履歴はありません。`, en: `There is no history in ${dataDir}.` });
  if (!findDamage(file)) return null;
  const lock = new FolderLock(dataDir);
  try {
    return historyFile(moveAside(file));
  } finally {
    lock.release();
  }
}

async function printSound({ dataDir, json }: ImportFlags): Promise<void> {
  const file = historyFile(dataDir);
  await print(
    `${json ? JSON.stringify({ file, salvaged: false } satisfies SalvageLine) : t(`${file} は壊れていないため、そのままにしました。`, `${file} is not damaged, and is left as it is.`)}\n`,
  );
  for (const name of readdirSync(dataDir).filter((each) => each.startsWith(KEPT_PREFIX))) {
    console.error(
      t(
        `退避した履歴を追加するには、次のコマンドを実行してください: ${salvageCommand(file, join(dataDir, name))}`,
        `To add a history that was kept aside, run: ${salvageCommand(file, join(dataDir, name))}`,
      ),
    );
  }
}

async function run(given: string | undefined, _: ImportFlags, command: Command): Promise<void> {
  const flags = importFlagsOf(command);
  const target = historyFile(flags.dataDir);
  const named = given === undefined ? null : keptFile(given, flags.dataDir);
  const file = named === null || identityOf(named) === identityOf(target) ? moveAsideIfDamaged(flags.dataDir) : named;
  if (file === null) return printSound(flags);
  if (file !== named)
    console.error(t(`壊れた履歴は ${file} に退避しました。`, `The damaged history is kept as ${file}`));

  const history = new History(openDatabase(target));
  try {
    const saved = await salvage(file, history, Date.now);
    if (file === named && saved.reports + saved.telegrams + saved.systemLogLines === 0) {
      throw new InputError({
        ja: `${file} には、履歴として読める部分がありません。`,
        en: `Nothing in ${file} can be read as a history.`,
      });
    }
    await print(
      `${flags.json ? JSON.stringify({ file, salvaged: true, ...saved } satisfies SalvageLine) : t(salvageText(file, saved))}\n`,
    );
  } catch (error) {
    if (error instanceof InputError || !isDatabaseError(error)) throw error;
    throw new InputError({
      ja: `履歴に書き込めません（${reasonOf(error).ja}）。続けるには次のコマンドを実行してください: ${salvageCommand(target, file)}`,
      en: `Cannot write to the history: ${messageOf(error)}. To go on, run: ${salvageCommand(target, file)}`,
    });
  } finally {
    history.close();
  }
}

export const historySalvageCommand = (): Command =>
  new Command('salvage')
    .description(
      t(
        '壊れた履歴から読める部分を救出します。壊れたファイルは残します',
        'copy what can be read of a damaged history into a sound one; the damaged file is kept',
      ),
    )
    .argument(
      '[kept]',
      t(
        '追加する history-kept-… フォルダーか履歴ファイル（既定: データフォルダーの履歴）',
        "a history-kept-… folder or a history file to add (default: the data folder's own)",
      ),
      nonEmpty,
    )
    .addOption(dataDirOption())
    .option('--json', t('JSON オブジェクトを 1 つ出力します', 'print one JSON object'))
    .addOption(languageOption())
    .action(run);
