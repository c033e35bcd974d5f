import { Check } from 'lucide-react';
import { type CheckResult, rangesOf } from '../../../shared/test-day.ts';
import { command } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';

interface DeviationsProps {
  check: string;
  result: CheckResult;
  /** Shows the next of these patterns in the panel. */
  onShow(ids: readonly string[]): void;
}

/** Each way in which the broadcast departs from the plan, stated once. */
export function Deviations({ check, result, onShow }: DeviationsProps) {
  const t = useText();
  if (result.deviations.length === 0) {
    return (
      <p className="placeholder">
        {t('受信したパターンはすべて計画どおりです。', 'Every pattern received was as planned.')}
      </p>
    );
  }
  return (
    <ul className="test-day-list test-day-deviations">
      {result.deviations.map(({ field, name, text, patterns, count, accepted }) => (
        <li key={field} data-accepted={accepted}>
          <div>
            {t(text)}
            {count < result.received && (
              <button type="button" className="test-day-ranges" onClick={() => onShow(patterns)}>
                {t(rangesOf(result, patterns))}
              </button>
            )}
          </div>
          <button
            type="button"
            className="button"
            aria-pressed={accepted}
            aria-label={`${t('了承', 'Accept')}: ${t(name)}`}
            onClick={() => command('acceptTestDeviation', { check, field, accepted: !accepted })}
          >
            {accepted && <Check />}
            {accepted ? t('了承済み', 'Accepted') : t('了承', 'Accept')}
          </button>
        </li>
      ))}
    </ul>
  );
}
