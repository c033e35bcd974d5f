import { AsciiInput, type AsciiInputProps } from './AsciiInput.tsx';
import { readNumber } from './typed-text.ts';

interface NumberInputProps extends AsciiInputProps {
  min?: number;
  max?: number;
  /** What ↑ and ↓ add and take away. */
  step?: number;
}

/** Drops the error of binary fractions, such as that of 0.1 + 0.2. */
const rounded = (value: number): number => Number(value.toFixed(9));

/** Holds a number as text. The browser's own number input drops what a Japanese input method types. */
export function NumberInput({ min, max, step = 1, onKeyDown, ...input }: NumberInputProps) {
  const number = readNumber(input.value);
  return (
    <AsciiInput
      {...input}
      className="number-input"
      role="spinbutton"
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuenow={number ?? undefined}
      onKeyDown={(event) => {
        // While an input method composes, Enter and the arrows are its own.
        if (event.nativeEvent.isComposing) return;
        const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
        if (direction === undefined) return onKeyDown?.(event);
        event.preventDefault();
        const stepped = rounded((number ?? 0) + direction * step);
        input.onChange(`${Math.min(max ?? Infinity, Math.max(min ?? -Infinity, stepped))}`);
      }}
    />
  );
}
