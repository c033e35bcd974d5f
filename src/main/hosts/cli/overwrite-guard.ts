import { resolve } from 'node:path';
import { sameInBoth } from '../../../shared/language.ts';
import { InputError } from '../../base/errors.ts';
import { identityOf } from '../../base/file-identity.ts';

const STANDARD_STREAM = '-';
const [STDIN, STDOUT] = [0, 1];

/** A redirected standard stream counts as its file. A pipe or a terminal has no identity. */
const identify = (file: string, stream: number): string | null =>
  file === STANDARD_STREAM ? identityOf(stream) : (identityOf(file) ?? resolve(file));

/**
 * Throws if an output is one of the inputs or another output, under any name or link. A mistyped name must not
 * destroy what may be the only copy of a log. `-` is standard input or standard output.
 */
export function refuseOverwriting(inputs: readonly string[], outputs: readonly (string | undefined)[]): void {
  const read = inputs.map((file) => identify(file, STDIN));
  const written: string[] = [];
  for (const output of outputs.filter((file) => file !== undefined)) {
    const identity = identify(output, STDOUT);
    if (identity === null) continue;
    const name = output === STANDARD_STREAM ? { ja: '標準出力', en: 'Standard output' } : sameInBoth(output);
    if (read.includes(identity))
      throw new InputError({
        ja: `出力先（${name.ja}）が、このコマンドの読むログなどのファイルと同じです。別の名前を指定してください。`,
        en: `${name.en} is the log or another file that this command reads. Give another name.`,
      });
    if (written.includes(identity))
      throw new InputError({
        ja: `出力先（${name.ja}）が、もう一方の出力先と同じです。別の名前を指定してください。`,
        en: `${name.en} is the other output too. Give another name.`,
      });
    written.push(identity);
  }
}
