import { type ComponentProps, type ReactNode, type SyntheticEvent, useId } from 'react';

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

interface TextProps extends FieldProps<string> {
  type?: 'password';
  required?: boolean;
  /** Suggestions. Any other text may be typed. */
  suggestions?: readonly string[];
  /** Commits on blur or Enter instead of on every keystroke. */
  commitOnBlur?: boolean;
}

export function TextField({ value, type, required, suggestions, commitOnBlur, onChange, ...words }: TextProps) {
  const list = useId();
  const commit = ({ currentTarget }: SyntheticEvent<HTMLInputElement>): void => {
    if (currentTarget.value !== value) onChange(currentTarget.value);
  };
  const editing: ComponentProps<'input'> = commitOnBlur
    ? { defaultValue: value, onBlur: commit, onKeyDown: (event) => event.key === 'Enter' && commit(event) }
    : { value, onChange: commit };
  return (
    <Field {...words}>
      {(control) => (
        <div>
          <input
            key={commitOnBlur ? value : undefined}
            {...control}
            {...editing}
            type={type ?? 'text'}
            autoComplete={type ? 'new-password' : 'off'}
            spellCheck={false}
            required={required}
            list={suggestions && list}
          />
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

/** Commits on blur or Enter, so that a half-typed number never takes effect. */
export function NumberField(props: FieldProps<number> & { min: number; max: number; step?: number }) {
  const commit = (input: HTMLInputElement): void => {
    if (input.reportValidity() && input.valueAsNumber !== props.value) props.onChange(input.valueAsNumber);
  };
  return (
    <Field {...props}>
      {(control) => (
        <input
          {...control}
          key={props.value}
          type="number"
          required
          min={props.min}
          max={props.max}
          step={props.step}
          defaultValue={props.value}
          onBlur={({ currentTarget }) => {
            if (currentTarget.checkValidity()) commit(currentTarget);
            else currentTarget.valueAsNumber = props.value;
          }}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && commit(currentTarget)}
        />
      )}
    </Field>
  );
}
