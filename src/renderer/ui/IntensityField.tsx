import { INTENSITIES, type Intensity, intensityName } from '../../shared/intensity.ts';
import { useText } from './appearance.ts';
import { Field } from './Fields.tsx';

/** A threshold of seismic intensity. Null is any. */
export function IntensityField(props: {
  label: string;
  hint?: string;
  value: Intensity | null;
  onChange(value: Intensity | null): void;
}) {
  const t = useText();
  return (
    <Field {...props}>
      {(control) => (
        <select
          {...control}
          value={props.value ?? ''}
          onChange={({ target }) => props.onChange(INTENSITIES.find((each) => each === target.value) ?? null)}
        >
          <option value="">{t('すべて', 'Any')}</option>
          {INTENSITIES.slice(1).map((intensity) => (
            <option key={intensity} value={intensity}>
              {t(`震度${intensityName(intensity).ja}以上`, `${intensity} or more`)}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
