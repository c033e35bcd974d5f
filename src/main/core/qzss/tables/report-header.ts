import { codeTable } from './code-table.ts';

/** The report class (Rc). */
export const REPORT_CLASSES = codeTable([
  [1, '最優先', 'Top priority'],
  [2, '優先', 'Priority'],
  [3, '通常', 'Regular'],
  [7, '訓練・試験', 'Drill or test'],
]);

/** The information type (It). */
export const INFORMATION_TYPES = codeTable([
  [0, '発表', 'Issue'],
  [1, '訂正', 'Correction'],
  [2, '取消', 'Cancellation'],
]);
