import { jstStamp } from '../../shared/time.ts';
import { fromJstInput } from '../history/words.ts';

interface TimeInputProps {
  id?: string;
  'aria-label'?: string;
  value: number | null;
  withSeconds?: boolean;
  onChange(at: number | null): void;
}

/** In JST, whatever the computer's zone. Null while it is empty or half typed. */
export function TimeInput({ value, withSeconds, onChange, ...control }: TimeInputProps) {
  const stamp = value === null ? '' : jstStamp(value).replace(' ', 'T');
  return (
    <input
      {...control}
      type="datetime-local"
      max="2098-12-31T23:59"
      step={withSeconds ? 1 : 60}
      value={withSeconds ? stamp : stamp.slice(0, 16)}
      onChange={({ target }) => onChange(fromJstInput(target.value) ?? null)}
    />
  );
}
