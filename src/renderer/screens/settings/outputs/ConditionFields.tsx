import type { Condition } from '../../../../shared/outputs-api.ts';
import { ALERT_KINDS, KIND_NAMES } from '../../../../shared/report.ts';
import { useText } from '../../../ui/appearance.ts';
import { CheckField, NumberField } from '../../../ui/Fields.tsx';
import { IntensityField } from '../../../ui/IntensityField.tsx';
import { SeverityField } from '../SeverityField.tsx';

export function ConditionFields({ value, onChange }: { value: Condition; onChange(value: Condition): void }) {
  const t = useText();
  const change = (part: Partial<Condition>) => onChange({ ...value, ...part });
  const { kinds, secondsLeft } = value;
  return (
    <>
      <CheckField
        label={t('すべての種類', 'Every kind')}
        value={kinds === null}
        onChange={(every) => change({ kinds: every ? null : ['eew'] })}
      />
      {kinds && (
        <fieldset className="output-kinds" aria-label={t('種類', 'Kinds')}>
          {ALERT_KINDS.map((kind) => (
            <label key={kind}>
              <input
                type="checkbox"
                required={kinds.length === 0 && kind === 'eew'}
                checked={kinds.includes(kind)}
                onChange={({ target }) =>
                  change({ kinds: target.checked ? [...kinds, kind] : kinds.filter((other) => other !== kind) })
                }
              />
              {t(KIND_NAMES[kind])}
            </label>
          ))}
        </fieldset>
      )}
      <SeverityField value={value.leastSeverity} onChange={(leastSeverity) => change({ leastSeverity })} />
      <IntensityField
        label={t('震度', 'Least intensity')}
        hint={t('震度のない情報や震度不明の情報でも作動します。', 'An alert with no known intensity still fires.')}
        value={value.leastIntensity}
        onChange={(leastIntensity) => change({ leastIntensity })}
      />
      <CheckField
        label={t('登録地点に関係する情報のみ', 'Only when it concerns a site')}
        value={value.onlyRelevant}
        onChange={(onlyRelevant) => change({ onlyRelevant })}
      />
      <CheckField
        label={t('揺れの到達が近づくまで待つ', 'Wait until the shaking is near')}
        hint={t(
          '衛星からの情報など、到達時刻が不明な場合は直ちに作動します。',
          'Fires at once where the arrival is unknown, as from the satellites.',
        )}
        value={secondsLeft !== null}
        onChange={(waits) => change({ secondsLeft: waits ? 10 : null })}
      />
      {secondsLeft !== null && (
        <NumberField
          label={t('作動する猶予時間（秒以下）', 'Seconds left, at most')}
          min={0}
          max={300}
          value={secondsLeft}
          onChange={(seconds) => change({ secondsLeft: seconds })}
        />
      )}
    </>
  );
}
