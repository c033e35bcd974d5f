import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { reasonOf } from '../../../shared/localized-error.ts';
import { type EarthquakeFolder, FOLDER_LIMIT_MB, isEarthquakeFile } from '../../../shared/sender-api.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { ITEMS_PER_MB, parseLimitedJson } from '../../base/json-limits.ts';
import { PACKAGE_ROOT } from '../../base/package-files.ts';
import type { Uploads } from '../../base/uploads.ts';
import { type Earthquake, type FolderFiles, readEarthquake } from './earthquake-folder.ts';

export const EXAMPLE = 'example';
const LIMIT = FOLDER_LIMIT_MB * 2 ** 20;
const packedSchema = z.array(z.tuple([z.string().max(600), z.string()]));

const tooLarge = (name: string) =>
  new InputError({
    ja: `${name}: 電文の合計が ${FOLDER_LIMIT_MB} MB を超えています。`,
    en: `${name}: its telegrams are larger than ${FOLDER_LIMIT_MB} MB together.`,
  });

export async function readFolder(folder: string, name = folder): Promise<Earthquake> {
  const paths = await readdir(folder).catch((error) => {
    throw new InputError({
      ja: `${name} をフォルダーとして読めません（${reasonOf(error).ja}）。`,
      en: `${name} cannot be read as a folder: ${messageOf(error)}`,
    });
  });
  for (const inner of paths.filter((path) => /^nowcast(?:real)?$/i.test(path))) {
    for (const file of await readdir(join(folder, inner))) paths.push(`${inner}/${file}`);
  }
  const files: FolderFiles = [];
  let total = 0;
  for (const path of paths.filter(isEarthquakeFile)) {
    const found = await stat(join(folder, path));
    if (!found.isFile())
      throw new InputError({
        ja: `${name}: ${path} はファイルではありません。`,
        en: `${name}: ${path} is not a file.`,
      });
    total += found.size;
    if (total > LIMIT) throw tooLarge(name);
    files.push([path, await readFile(join(folder, path))]);
  }
  return readEarthquake(name, files);
}

export const readExample = (): Promise<Earthquake> =>
  readFolder(join(PACKAGE_ROOT, 'resources', 'example-earthquake'), EXAMPLE);

function unpacked(name: string, text: string): FolderFiles {
  try {
    return packedSchema
      .parse(parseLimitedJson(text, ITEMS_PER_MB))
      .map(([path, base64]) => [path, Buffer.from(base64, 'base64')]);
  } catch {
    throw new InputError({
      ja: `${name}: アップロードされたデータをフォルダーとして読めません。`,
      en: `${name}: the upload is not a packed folder.`,
    });
  }
}

export function readChosenFolder(folder: EarthquakeFolder, uploads: Uploads): Promise<Earthquake> {
  if (folder.type === 'example') return readExample();
  return uploads.use(folder.upload, async (file, size) => {
    // Allow for the overhead of base64 and the file names.
    if (size > 1.5 * LIMIT) throw tooLarge(folder.name);
    return readEarthquake(folder.name, unpacked(folder.name, await readFile(file, 'utf8')));
  });
}
