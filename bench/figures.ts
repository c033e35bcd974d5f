/** One row of the table. `met` is absent where there is no target. */
export interface Figure {
  name: string;
  value: string;
  target?: string;
  met?: boolean;
}

export const numeral = (value: number, digits = 0): string =>
  value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });

export const under = (name: string, value: number, limit: number, unit: string, digits = 0): Figure => ({
  name,
  value: `${numeral(value, digits)} ${unit}`,
  target: `under ${numeral(limit, digits)} ${unit}`,
  met: value < limit,
});

/** By nearest rank. */
export const percentile = (values: readonly number[], percent: number): number =>
  values.toSorted((a, b) => a - b)[Math.ceil((percent / 100) * values.length) - 1] ?? Number.NaN;

export const TABLE_HEAD = '| Figure | Measured | Target | Result |\n| --- | --- | --- | --- |';

export const tableRow = ({ name, value, target = '', met }: Figure): string =>
  `| ${name} | ${value} | ${target} | ${met === undefined ? '' : met ? 'met' : '**missed**'} |`;

/** For a measurement that two parts share. */
export function memoized<Value>(measure: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= measure());
}
