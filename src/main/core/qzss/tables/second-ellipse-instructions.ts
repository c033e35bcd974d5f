import { type CodeRow, type CodeTable, codeTable } from './code-table.ts';
import { INSTRUCTIONS_A, INSTRUCTIONS_B } from './international-instructions.ts';

function sameAs(code: number, list: CodeTable, codeInList: number): CodeRow {
  const text = list.get(codeInList);
  if (!text) throw new Error(`Second-ellipse instruction ${code} refers to the missing instruction ${codeInList}.`);
  return [code, text.ja, text.en];
}

/** C10. Most of its instructions are those of the international lists under other codes. */
export const SECOND_ELLIPSE_INSTRUCTIONS = codeTable([
  sameAs(1, INSTRUCTIONS_A, 8),
  sameAs(2, INSTRUCTIONS_A, 9),
  sameAs(3, INSTRUCTIONS_B, 13),
  sameAs(4, INSTRUCTIONS_B, 25),
  [
    5,
    '今後の指示や情報を受け取れるよう、スマートフォンを充電しておいてください。',
    'Keep your smartphone charged so that you can receive further instructions and information.',
  ],
  [6, 'エレベーターの使用を控えてください。', 'Avoid using lifts.'],
  sameAs(7, INSTRUCTIONS_A, 27),
  sameAs(8, INSTRUCTIONS_A, 23),
  sameAs(9, INSTRUCTIONS_B, 4),
  sameAs(10, INSTRUCTIONS_B, 1),
  sameAs(11, INSTRUCTIONS_B, 2),
  sameAs(12, INSTRUCTIONS_B, 3),
  sameAs(13, INSTRUCTIONS_B, 5),
  sameAs(14, INSTRUCTIONS_B, 6),
  sameAs(15, INSTRUCTIONS_B, 7),
  sameAs(16, INSTRUCTIONS_B, 9),
  sameAs(30, INSTRUCTIONS_A, 29),
  sameAs(31, INSTRUCTIONS_A, 31),
]);
