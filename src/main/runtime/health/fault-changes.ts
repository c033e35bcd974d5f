import type { Localized } from '../../../shared/language.ts';
import type { Fault } from '../../../shared/state.ts';
import { RECEPTION_FAULT, SPARE_FAULT_PREFIX } from './reception-faults.ts';

/** Removing the last receiver ends its fault, but must not read as if reception were back. */
const RECEIVER_REMOVED: Localized = {
  ja: '受信機が外されました。災危通報は受信できないままです。',
  en: 'The receiver was removed. There is still no reception.',
};

const absentFrom = (list: readonly Fault[]) => (fault: Fault) => !list.some(({ id }) => id === fault.id);

/** A line for each fault that began or was resolved between two states. */
export function faultChanges(
  before: readonly Fault[],
  after: readonly Fault[],
  hasReceiver: boolean,
): Record<'began' | 'resolved', Localized[]> {
  // A spare receiver's fault is not resolved when it is replaced by the fault for losing all reception.
  const allLost = after.some(({ id }) => id === RECEPTION_FAULT);
  return {
    began: after.filter(absentFrom(before)).map(({ text }) => text),
    resolved: before
      .filter(absentFrom(after))
      .filter(({ id }) => !(allLost && id.startsWith(SPARE_FAULT_PREFIX)))
      .map(({ id, text }) =>
        id === RECEPTION_FAULT && !hasReceiver
          ? RECEIVER_REMOVED
          : { ja: `解消しました：${text.ja}`, en: `Resolved: ${text.en}` },
      ),
  };
}
