import { findNodeAtLocation, getNodeValue, type Node } from 'jsonc-parser';
import { localized } from '../../../../shared/language.ts';
import { InputError } from '../../../base/errors.ts';
import { jsonTreeOf, lineAndColumnOf } from '../../../base/json-text.ts';
import { decodeTextFile } from '../../../base/text-file.ts';
import { type Path, PlanFault } from './format.ts';

export const LARGEST_PLAN_BYTES = 256 * 1024;
const MAX_DEPTH = 12;

const pathText = (path: Path): string =>
  path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
    .join('')
    .replace(/^\./, '');

/** A missing value is located at its nearest existing ancestor. */
const nearestNode = (root: Node, path: Path): Node =>
  path.length === 0 ? root : (findNodeAtLocation(root, [...path]) ?? nearestNode(root, path.slice(0, -1)));

/** Rejects duplicate keys, of which a JSON parser would silently keep the last. */
function checkKeys({ type, children = [] }: Node, path: Path): void {
  if (path.length > MAX_DEPTH) throw new PlanFault(path, { ja: '入れ子が深すぎます', en: 'it is nested too deeply' });
  const seen = new Set<string | number>();
  for (const [index, child] of children.entries()) {
    const [key, value = child] = type === 'object' ? (child.children ?? []) : [];
    const step = key ? String(key.value) : index;
    if (seen.has(step))
      throw new PlanFault([...path, step], { ja: '同じ項目が 2 回書かれています', en: 'it is given twice' });
    seen.add(step);
    checkKeys(value, [...path, step]);
  }
}

/** Passes a file's JSON to `read`, and converts a PlanFault into an InputError with the line and column. */
export function readPlanFile<Result>(bytes: Uint8Array, read: (json: unknown) => Result): Result {
  if (bytes.length > LARGEST_PLAN_BYTES)
    throw new InputError({
      ja: `配信計画は ${LARGEST_PLAN_BYTES / 1024} KB までです。`,
      en: `A plan may be at most ${LARGEST_PLAN_BYTES / 1024} KB.`,
    });
  const text = decodeTextFile(bytes);
  const root = jsonTreeOf(text, { ja: '配信計画', en: 'The plan' });
  try {
    checkKeys(root, []);
    return read(getNodeValue(root));
  } catch (error) {
    if (!(error instanceof PlanFault)) throw error;
    const place = lineAndColumnOf(text, nearestNode(root, error.path).offset);
    const path = error.path.length > 0 ? ` (${pathText(error.path)})` : '';
    const fault = {
      ja: `配信計画の ${place.ja}${path} に誤りがあります。${error.text.ja}。`,
      en: `The plan is faulty at ${place.en}${path}: ${error.message}.`,
    };
    // Strip control characters: keys come from the file, and this may be printed to a terminal.
    throw new InputError(localized((language) => fault[language].replace(/\p{Cc}/gu, ' ')));
  }
}
