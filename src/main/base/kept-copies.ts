import { chmodSync, copyFileSync, existsSync, readFileSync, renameSync, statSync } from 'node:fs';
import { OWNER_ONLY } from './file-modes.ts';

// Each function keeps a file that a save would destroy, and returns the name that it is kept under.

function freeName(start: string): string {
  let time = Date.now();
  while (existsSync(`${start}-${time}`)) time++;
  return `${start}-${time}`;
}

function copy(file: string, kept: string): string {
  copyFileSync(file, kept);
  chmodSync(kept, OWNER_ONLY);
  return kept;
}

const areEqual = (one: string, other: string): boolean =>
  statSync(one).size === statSync(other).size && readFileSync(one).equals(readFileSync(other));

/** An earlier copy with other content is renamed, because it may be all that is left of some setting. */
export function copyDamaged(file: string): string {
  const kept = `${file}.damaged`;
  if (!existsSync(kept)) return copy(file, kept);
  if (areEqual(file, kept)) return kept;
  renameSync(kept, freeName(kept));
  return copy(file, kept);
}

export function moveDamaged(file: string): string {
  const kept = freeName(`${file}.damaged`);
  renameSync(file, kept);
  return kept;
}

export const copyEdited = (file: string): string => copy(file, freeName(`${file}.edited`));
