import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { type Localized, localized } from '../../../shared/language.ts';
import { InputError } from '../../input-error.ts';
import { decodeText, toLatin1 } from '../../logs/text-encoding.ts';
import { type Path, PlanFault } from './format.ts';

export const LARGEST_PLAN_BYTES = 256 * 1024;
const DEEPEST = 12;

function textOf(bytes: Uint8Array): string {
  // A plan begins with ASCII, so UTF-16 without a mark shows by a zero byte.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  return decodeText(toLatin1(bytes));
}

function placeOf(text: string, offset: number): Localized {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const column = (lines.at(-1)?.length ?? 0) + 1;
  return { ja: `${lines.length} 行 ${column} 列`, en: `line ${lines.length}, column ${column}` };
}

const pathText = (path: Path): string =>
  path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
    .join('')
    .replace(/^\./, '');

/** A missing value is placed at what should hold it. */
const nearestNode = (root: Node, path: Path): Node =>
  path.length === 0 ? root : (findNodeAtLocation(root, [...path]) ?? nearestNode(root, path.slice(0, -1)));

/** JSON would let the last of two equal keys win in silence. */
function checkKeys({ type, children = [] }: Node, path: Path): void {
  if (path.length > DEEPEST) throw new PlanFault(path, 'it is nested too deeply');
  const seen = new Set<string | number>();
  for (const [index, child] of children.entries()) {
    const [key, value = child] = type === 'object' ? (child.children ?? []) : [];
    const step = key ? String(key.value) : index;
    if (seen.has(step)) throw new PlanFault([...path, step], 'it is given twice');
    seen.add(step);
    checkKeys(value, [...path, step]);
  }
}

function treeOf(text: string): Node {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch (error) {
    throw error instanceof RangeError ? new InputError('The plan is nested too deeply.') : error;
  }
  const [first] = errors;
  if (root && !first) return root;
  if (!first || text.trim() === '') throw new InputError({ ja: '配信計画が空です。', en: 'The plan is empty.' });
  const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
  const place = placeOf(text, first.offset);
  throw new InputError({
    ja: `配信計画を JSON として読めません（${place.ja}）。`,
    en: `The plan is not JSON at ${place.en}: ${cause.toLowerCase()}.`,
  });
}

/** Hands a file's JSON to `read`, and turns a fault that it finds into an error with the place in the file. */
export function readPlanFile<Result>(bytes: Uint8Array, read: (json: unknown) => Result): Result {
  if (bytes.length > LARGEST_PLAN_BYTES)
    throw new InputError({
      ja: `配信計画は ${LARGEST_PLAN_BYTES / 1024} KB までです。`,
      en: `A plan may be at most ${LARGEST_PLAN_BYTES / 1024} KB.`,
    });
  const text = textOf(bytes);
  const root = treeOf(text);
  try {
    checkKeys(root, []);
    return read(getNodeValue(root));
  } catch (error) {
    if (!(error instanceof PlanFault)) throw error;
    const place = placeOf(text, nearestNode(root, error.path).offset);
    const path = error.path.length > 0 ? ` (${pathText(error.path)})` : '';
    const fault = {
      ja: `配信計画の ${place.ja}${path} に誤りがあります。詳細（英語）: ${error.message}`,
      en: `The plan is faulty at ${place.en}${path}: ${error.message}.`,
    };
    // Keys come from the file, and this may be printed to a terminal.
    throw new InputError(localized((language) => fault[language].replace(/\p{Cc}/gu, ' ')));
  }
}
