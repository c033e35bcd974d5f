import { CalendarDays } from 'lucide-react';
import { useState } from 'react';
import { useText } from './appearance.ts';
import { readTime, TIME_PATTERNS, type TimePrecision, writeTime } from './time-text.ts';

interface TimeInputProps {
  id?: string;
  'aria-label'?: string;
  'aria-describedby'?: string;
  value: number | null;
  precision?: TimePrecision;
  /** Null while it is empty or half typed. */
  onChange(at: number | null): void;
  onBlur?(): void;
}

/** Year first and in JST, like every time on the screens. The browser's own input would follow the browser's locale. */
export function TimeInput({ value, precision = 'minute', onChange, onBlur, ...control }: TimeInputProps) {
  const t = useText();
  const [typed, setTyped] = useState<{ text: string; editing: boolean } | null>(null);
  const stamp = value === null ? '' : writeTime(value, precision);
  const text = typed && (typed.editing || value === null) ? typed.text : stamp;
  const isUnreadable = text !== '' && readTime(text, precision) === null;
  const leave = (): void => {
    setTyped(isUnreadable ? { text, editing: false } : null);
    onBlur?.();
  };
  return (
    <span className="time-input" data-set={value !== null}>
      <input
        {...control}
        type="text"
        autoComplete="off"
        placeholder={TIME_PATTERNS[precision]}
        title={`${TIME_PATTERNS[precision]} (JST)`}
        aria-invalid={isUnreadable}
        data-precision={precision}
        value={text}
        onChange={({ target }) => {
          setTyped({ text: target.value, editing: true });
          onChange(readTime(target.value, precision));
        }}
        onBlur={leave}
      />
      <CalendarDays />
      {/* An invisible native input over the icon, which provides a calendar for pointer users. */}
      <input
        type={precision === 'day' ? 'date' : 'datetime-local'}
        aria-hidden
        tabIndex={-1}
        title={t('カレンダー', 'Calendar')}
        value={stamp.slice(0, TIME_PATTERNS.minute.length).replace(' ', 'T')}
        onChange={({ target }) => {
          setTyped(null);
          onChange(readTime(target.value, precision));
        }}
        onBlur={onBlur}
      />
    </span>
  );
}
