import { type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';
import { AsciiInput, type AsciiInputProps } from './AsciiInput.tsx';
import { useText } from './appearance.ts';
import { NumberInput } from './NumberInput.tsx';
import { readNumber } from './typed-text.ts';

interface FieldProps<Value> {
  label: string;
  hint?: string;
  value: Value;
  onChange(value: Value): void;
}

interface Described {
  id: string;
  'aria-describedby': string | undefined;
}

/** A label and a hint beside any control. */
export function Field(props: { label: string; hint?: string; children(control: Described): ReactNode }) {
  const id = useId();
  const hintId = props.hint ? `${id}-hint` : undefined;
  return (
    <div className="field">
      <div>
        <label htmlFor={id}>{props.label}</label>
        {props.hint && <small id={hintId}>{props.hint}</small>}
      </div>
      {props.children({ id, 'aria-describedby': hintId })}
    </div>
  );
}

export function SelectField<Value extends string>(props: FieldProps<Value> & { options: Record<Value, string> }) {
  return (
    <Field {...props}>
      {(control) => (
        <select {...control} value={props.value} onChange={({ target }) => props.onChange(target.value as Value)}>
          {Object.entries<string>(props.options).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckField(props: FieldProps<boolean>) {
  return (
    <Field {...props}>
      {(control) => (
        <input
          {...control}
          type="checkbox"
          checked={props.value}
          onChange={({ target }) => props.onChange(target.checked)}
        />
      )}
    </Field>
  );
}

/** Text that is being typed over `saved`. It is dropped when `saved` changes. */
function useDraft(saved: string): [text: string, setText: (text: string) => void] {
  const [draft, setDraft] = useState({ saved, text: saved });
  if (draft.saved !== saved) setDraft({ saved, text: saved });
  return [draft.text, (text) => setDraft({ saved, text })];
}

interface TextProps extends FieldProps<string> {
  type?: 'password';
  required?: boolean;
  /** For an address or a port's name: full-width characters become ASCII. */
  ascii?: boolean;
  /** Suggestions. Any other text may be typed. */
  suggestions?: readonly string[];
  /** Commits on blur or Enter instead of on every keystroke. */
  commitOnBlur?: boolean;
}

export function TextField({ value, type, required, ascii, suggestions, commitOnBlur, onChange, ...words }: TextProps) {
  const list = useId();
  const [draft, setDraft] = useDraft(value);
  const commit = (): void => {
    if (draft !== value) onChange(draft);
  };
  const input: AsciiInputProps = {
    type: type ?? 'text',
    autoComplete: type ? 'new-password' : 'off',
    spellCheck: false,
    required,
    list: suggestions && list,
    ...(commitOnBlur
      ? {
          value: draft,
          onChange: setDraft,
          onBlur: commit,
          onKeyDown: ({ key, nativeEvent }) => key === 'Enter' && !nativeEvent.isComposing && commit(),
        }
      : { value, onChange }),
  };
  return (
    <Field {...words}>
      {(control) => (
        <div>
          {ascii ? (
            <AsciiInput {...control} {...input} />
          ) : (
            <input {...control} {...input} onChange={({ target }) => input.onChange(target.value)} />
          )}
          {suggestions && (
            <datalist id={list}>
              {suggestions.map((suggestion) => (
                <option key={suggestion} value={suggestion} />
              ))}
            </datalist>
          )}
        </div>
      )}
    </Field>
  );
}

const STEP_TOLERANCE = 1e-6;

/** Commits on blur or Enter, so that a half-typed number never takes effect. */
export function NumberField(props: FieldProps<number> & { min: number; max: number; step?: number }) {
  const { value, min, max, step = 1 } = props;
  const t = useText();
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useDraft(`${value}`);
  const number = readNumber(text) ?? Number.NaN;
  const steps = (number - min) / step;
  const isValid = number >= min && number <= max && Math.abs(steps - Math.round(steps)) < STEP_TOLERANCE;
  const rule =
    step === 1
      ? t(`${min}〜${max} の整数を入力してください。`, `Enter a whole number from ${min} to ${max}.`)
      : t(
          `${min}〜${max} の数を ${step} 刻みで入力してください。`,
          `Enter a number from ${min} to ${max}, in steps of ${step}.`,
        );
  useLayoutEffect(() => input.current?.setCustomValidity(isValid ? '' : rule), [isValid, rule]);
  const commit = (): void => {
    if (number !== value) props.onChange(number);
  };
  return (
    <Field {...props}>
      {(control) => (
        <NumberInput
          {...control}
          ref={input}
          required
          min={min}
          max={max}
          step={step}
          value={text}
          onChange={setText}
          onBlur={() => (isValid ? commit() : setText(`${value}`))}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.reportValidity() && commit()}
        />
      )}
    </Field>
  );
}
