import { type Localized, sameInBoth } from '../../../shared/language.ts';
import type { RunView, SimulatorOutput } from '../../../shared/simulator-api.ts';

export const isUnderWay = (run: RunView | null): boolean =>
  run !== null && ['waiting', 'sending', 'cancelling'].includes(run.state);

/** Whether the output can reach other equipment. */
export const leavesMonitor = (type: SimulatorOutput['type']): boolean => type === 'serial' || type === 'tcp';

export function destinationOf(output: SimulatorOutput): Localized {
  if (output.type === 'serial') return sameInBoth(output.path);
  if (output.type === 'tcp') return sameInBoth(`TCP ${output.host}:${output.port}`);
  return output.type === 'file' ? { ja: 'ファイル', en: 'a file' } : { ja: 'このモニター', en: 'this monitor' };
}

export const isSentAsReal = (run: RunView): boolean => leavesMonitor(run.output.type) && !run.flaggedAsDrill;

export function flagOf(run: RunView): Localized {
  if (isSentAsReal(run)) return { ja: '本番扱い（訓練フラグなし）', en: 'REAL: not flagged as a drill' };
  if (run.flaggedAsDrill) return { ja: '訓練フラグ付き', en: 'Flagged as a drill' };
  return { ja: '履歴には残りません', en: 'Not kept in the history' };
}
