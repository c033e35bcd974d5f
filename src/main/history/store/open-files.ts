import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import { identityOf } from '../../base/file-identity.ts';
import { type Database, newKeptFolder, salvageCommand } from './database.ts';

/** SQLite goes on writing to a file that has been deleted, with no error. This notices, and saves what the file held. */
export class OpenFiles {
  readonly #database: Database;
  readonly #file: string;
  readonly #identity: string | null;
  /** The write-ahead log and its index, with their identities. */
  readonly #sideFiles: [string, string | null][];

  constructor(database: Database, file: string) {
    this.#database = database;
    this.#file = file;
    this.#identity = identityOf(file);
    this.#sideFiles = [`${file}-wal`, `${file}-shm`].map((name) => [name, identityOf(name)]);
  }

  get isDatabaseGone(): boolean {
    return identityOf(this.#file) !== this.#identity;
  }

  get isLogGone(): boolean {
    return this.#sideFiles.some(([name, identity]) => identity !== null && !existsSync(name));
  }

  /**
   * Copies the deleted database from the open connection, in short steps, and closes the connection. The copy takes
   * the file's place unless another file has. Resolves with what happened, and never rejects.
   */
  async recover(): Promise<Localized> {
    const file = this.#file;
    let folder: string | undefined;
    try {
      this.#removeSideFiles();
      mkdirSync(dirname(file), { recursive: true });
      folder = newKeptFolder(file);
      const copy = join(folder, basename(file));
      await this.#database.backup(copy).finally(() => this.#database.close());
      if (existsSync(file)) return replacedText(folder, salvageCommand(file, folder));
      renameSync(copy, file);
      rmSync(folder, { recursive: true, force: true });
      return restoredText(file);
    } catch (error) {
      this.#database.close();
      return lostText(reasonOf(error));
    }
  }

  /** Left in place, the old database's log would be applied to whichever file has its name, and would corrupt it. */
  #removeSideFiles(): void {
    for (const [name, identity] of this.#sideFiles) {
      if (identityOf(name) === identity) rmSync(name, { force: true });
    }
  }
}

const restoredText = (file: string): Localized => ({
  ja: `動作中に履歴 ${file} が削除されたため、復元しました。履歴を消すには、先にモニターを終了してください。`,
  en: `The history ${file} was deleted while the monitor ran, and has been restored. To delete it, stop the monitor first.`,
});

const replacedText = (folder: string, command: string): Localized => ({
  ja: `動作中に履歴が別のファイルに置き換えられました。以後はそのファイルに保存します。これまでの履歴は ${folder} にあり、次のコマンドで追加できます: ${command}`,
  en: `The history was replaced by another file while the monitor ran, and new reports go there. The earlier history is kept in ${folder}. To add it, run: ${command}`,
});

const lostText = (cause: Localized): Localized => ({
  ja: `動作中に履歴が削除または置換され、これまでの内容を復元できませんでした。（${cause.ja}）`,
  en: `The history was deleted or replaced while the monitor ran, and what it held could not be recovered. (${cause.en})`,
});
