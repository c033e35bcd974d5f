import type { Backend, StatePatch } from '../../../shared/api.ts';
import type { Language, Localized } from '../../../shared/language.ts';
import type { Fault } from '../../../shared/state.ts';
import { isoUtc } from '../../../shared/time.ts';
import { faultChanges } from '../../runtime/health/fault-changes.ts';

const NO_RECEIVER: Localized = {
  ja: '受信機が未設定のため、災危通報を受信できません。ブラウザーで設定するか、--serial で指定してください。',
  en: 'No receiver is set, so no satellite reports can arrive. Choose one in the browser, or give --serial.',
};
const HAS_RECEIVER: Localized = { ja: '受信機が設定されました。', en: 'A receiver is now set.' };

/** Prints each fault's start and end on standard error, until the returned function is called. */
export async function printFaults(monitor: Backend, language: Language): Promise<() => void> {
  let shown: readonly Fault[] = [];
  let hadReceiver = true;
  // Control characters are removed, because a fault may quote a file or another machine.
  const print = (text: Localized) => console.error(`${isoUtc(Date.now())} ${text[language].replace(/\p{Cc}+/gu, ' ')}`);

  function observe({ faults = [...shown], reception }: StatePatch): void {
    const hasReceiver = reception ? reception.state !== 'no-source' : hadReceiver;
    const { began, resolved } = faultChanges(shown, faults, hasReceiver);
    shown = faults;
    for (const { ja, en } of began) print({ ja: `障害：${ja}`, en: `Fault: ${en}` });
    resolved.forEach(print);
    if (hasReceiver !== hadReceiver) print(hasReceiver ? HAS_RECEIVER : NO_RECEIVER);
    hadReceiver = hasReceiver;
  }

  const outcome = await monitor.request('getState', null, { local: true });
  if (outcome.ok) observe(outcome.value as StatePatch);
  return monitor.subscribe(observe);
}
