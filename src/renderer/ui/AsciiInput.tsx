import { type ComponentProps, useState } from 'react';
import { halfWidth } from './typed-text.ts';

export interface AsciiInputProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: string;
  onChange(text: string): void;
}

/** For addresses, ports and the like. Full-width characters are accepted, and `onChange` gets them as ASCII. */
export function AsciiInput({ value, onChange, onBlur, ...input }: AsciiInputProps) {
  // Changing the text under an input method would break its composition, so what was typed stays until blur.
  const [typed, setTyped] = useState('');
  return (
    <input
      type="text"
      autoComplete="off"
      spellCheck={false}
      {...input}
      value={halfWidth(typed) === value ? typed : value}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(halfWidth(target.value));
      }}
      onBlur={(event) => {
        setTyped('');
        onBlur?.(event);
      }}
    />
  );
}
