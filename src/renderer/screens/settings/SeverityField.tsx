import { SEVERITIES, type Severity } from '../../../shared/report.ts';
import { leastSeverityName } from '../../alerts/labels.ts';
import { useText } from '../../ui/appearance.ts';
import { SelectField } from '../../ui/Fields.tsx';

/** A threshold of severity. */
export function SeverityField(props: { hint?: string; value: Severity; onChange(value: Severity): void }) {
  const t = useText();
  const options = Object.fromEntries(SEVERITIES.map((severity) => [severity, t(leastSeverityName(severity))]));
  return <SelectField {...props} label={t('深刻度', 'Least severity')} options={options as Record<Severity, string>} />;
}
