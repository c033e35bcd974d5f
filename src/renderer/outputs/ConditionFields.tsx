import { INTENSITIES, type Intensity, intensityName } from '../../shared/intensity.ts';
import type { Condition } from '../../shared/outputs-api.ts';
import { ALERT_KINDS, KIND_NAMES, SEVERITIES, type Severity } from '../../shared/report.ts';
import { useText } from '../appearance.ts';
import { CheckField, NumberField, SelectField } from '../controls/Fields.tsx';
import { SEVERITY_NAMES } from '../history/words.ts';

export function ConditionFields({ value, onChange }: { value: Condition; onChange(value: Condition): void }) {
  const t = useText();
  const change = (part: Partial<Condition>) => onChange({ ...value, ...part });
  const { kinds, secondsLeft } = value;
  const intensities = Object.fromEntries(INTENSITIES.map((name) => [`from-${name}`, t(intensityName(name))]));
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
      <SelectField
        label={t('深刻度の下限', 'Least severity')}
        options={
          Object.fromEntries(SEVERITIES.map((name) => [name, t(SEVERITY_NAMES[name])])) as Record<Severity, string>
        }
        value={value.leastSeverity}
        onChange={(leastSeverity) => change({ leastSeverity })}
      />
      <SelectField<string>
        label={t('震度の下限', 'Least intensity')}
        hint={t('震度のない情報や震度不明の情報でも作動します。', 'An alert with no known intensity still fires.')}
        options={{ any: t('指定なし', 'Any'), ...intensities }}
        value={value.leastIntensity === null ? 'any' : `from-${value.leastIntensity}`}
        onChange={(key) => change({ leastIntensity: key === 'any' ? null : (key.replace('from-', '') as Intensity) })}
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
