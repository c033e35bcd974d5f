import type { CheckResult } from '../../../shared/test-day.ts';
import { useText } from '../../ui/appearance.ts';
import { hearingText } from './labels.ts';

export function Unplanned({ result: { unplanned, unlisted } }: { result: CheckResult }) {
  const t = useText();
  if (unplanned.length === 0) {
    return <p className="placeholder">{t('ありません。', 'There are none.')}</p>;
  }
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <ul className="test-day-list test-day-unplanned" tabIndex={0}>
      {unplanned.map((message) => (
        <li key={`${message.hex} ${message.firstAt}`}>
          <strong data-real={message.real}>{message.real ? t('実報', 'Real') : t('訓練・試験', 'Drill')}</strong>
          <div>
            {t(message.label)}
            <p className="muted">{t(hearingText(message))}</p>
          </div>
        </li>
      ))}
      {unlisted > 0 && <li>{t(`ほかに ${unlisted} 回の受信`, `Further receptions, not listed: ${unlisted}`)}</li>}
    </ul>
  );
}
