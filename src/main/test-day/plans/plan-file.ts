import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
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

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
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
  if (!first || text.trim() === '') throw new InputError('The plan is empty.');
  const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
  throw new InputError(`The plan is not JSON at ${placeOf(text, first.offset)}: ${cause.toLowerCase()}.`);
}

/** Hands a file's JSON to `read`, and turns a fault that it finds into an error with the place in the file. */
export function readPlanFile<Result>(bytes: Uint8Array, read: (json: unknown) => Result): Result {
  if (bytes.length > LARGEST_PLAN_BYTES) throw new InputError(`A plan may be at most ${LARGEST_PLAN_BYTES / 1024} KB.`);
  const text = textOf(bytes);
  const root = treeOf(text);
  try {
    checkKeys(root, []);
    return read(getNodeValue(root));
  } catch (error) {
    if (!(error instanceof PlanFault)) throw error;
    const place = placeOf(text, nearestNode(root, error.path).offset);
    const where = error.path.length > 0 ? `${place} (${pathText(error.path)})` : place;
    // Keys come from the file, and this may be printed to a terminal.
    throw new InputError(`The plan is faulty at ${where}: ${error.message}.`.replace(/\p{Cc}/gu, ' '));
  }
}
