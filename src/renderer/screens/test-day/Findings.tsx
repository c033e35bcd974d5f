import { CircleCheck, CircleHelp, TriangleAlert } from 'lucide-react';
import { type PatternResult, STATUS_NAMES } from '../../../shared/test-day.ts';
import { jstSecond } from '../../../shared/time.ts';
import { useText } from '../../ui/appearance.ts';
import { hearingText, lateText, STATUS_ICONS } from './labels.ts';

const ELLIPSE_ICONS = { fits: CircleCheck, 'does-not-fit': TriangleAlert, 'cannot-tell': CircleHelp };
const SLOTS_NAMED = 2;

/** The check's findings for one pattern. */
export function Findings({ pattern }: { pattern: PatternResult }) {
  const t = useText();
  const { mark, slots, count, lateMs, differences, ellipse, inReference } = pattern;
  const Icon = STATUS_ICONS[mark];
  const EllipseIcon = ellipse && ELLIPSE_ICONS[ellipse.outcome];
  const due = slots.slice(0, SLOTS_NAMED).map(jstSecond).join(', ') + (slots.length > SLOTS_NAMED ? '…' : '');
  const facts = [
    count > 0 ? t(hearingText(pattern)) : due && t(`予定 ${due}`, `due at ${due}`),
    lateMs !== null && t(lateText(lateMs)),
    count === 0 && inReference && t('基準では ', 'in the reference: ') + t(hearingText(inReference)),
  ];
  return (
    <div className="test-day-findings">
      <p>
        <strong data-status={mark}>
          <Icon />
          {t(STATUS_NAMES[mark])}
        </strong>
        {facts.filter(Boolean).join(' · ')}
      </p>
      {differences.length > 0 && (
        <table data-marked={mark === 'differing'}>
          <thead>
            <tr>
              <th>{t('フィールド', 'Field')}</th>
              <th>{t('計画', 'Expected')}</th>
              <th>{t('受信', 'Received')}</th>
            </tr>
          </thead>
          <tbody>
            {differences.map(({ field, expected, received }) => (
              <tr key={`${field.en} ${received.en}`}>
                <td>{t(field)}</td>
                <td>{t(expected)}</td>
                <td>{t(received)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {EllipseIcon && (
        <p data-outcome={ellipse.outcome}>
          <EllipseIcon />
          {t(ellipse.text)}
        </p>
      )}
    </div>
  );
}
