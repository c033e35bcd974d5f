import { useState } from 'react';
import type { FormField, FormValue } from '../../../shared/composer-api.ts';
import { useText } from '../../ui/appearance.ts';
import { NumberInput } from '../../ui/NumberInput.tsx';
import { TimeInput } from '../../ui/TimeInput.tsx';
import { readNumber } from '../../ui/typed-text.ts';

export interface InputProps<Type extends FormField['type'] = FormField['type']> {
  field: Extract<FormField, { type: Type }>;
  /** The accessible name, which distinguishes the input from others like it. */
  label: string;
  value: FormValue | undefined;
  onChange(value: FormValue): void;
}

const SEARCH_FROM = 30;
const MAX_OPTIONS = 400;

const folded = (text: string): string => text.normalize('NFKC').toLowerCase();

/** Gives null while empty or unreadable, so that the composer reports an error for the field. */
export function QuantityInput({ label, value, onChange }: Omit<InputProps, 'field'>) {
  const number = typeof value === 'number' ? value : null;
  // Kept while it means the same number, so that "1." can become "1.5".
  const [typed, setTyped] = useState('');
  return (
    <NumberInput
      aria-label={label}
      value={readNumber(typed) === number ? typed : `${number ?? ''}`}
      onChange={(text) => {
        setTyped(text);
        onChange(readNumber(text));
      }}
    />
  );
}

/** A long list gets a search box for either language or a code. An unlisted code can also be typed there. */
export function CodeInput({ field: { choices, max }, label, value, onChange }: InputProps<'code'>) {
  const t = useText();
  const [query, setQuery] = useState('');
  const words = folded(query).split(/\s+/).filter(Boolean);
  const found = choices.filter(({ code, name }) => {
    const text = words.length > 0 ? folded(`${code} ${name.ja} ${name.en}`) : '';
    return words.every((word) => text.includes(word));
  });
  const typed = /^\d+$/.test(words.join(' ')) && Number(words[0]) <= max ? [Number(words[0])] : [];
  const current = typeof value === 'number' ? value : 0;
  const listed = found.slice(0, MAX_OPTIONS).map(({ code }) => code);
  const names = new Map(choices.map(({ code, name }) => [code, name]));
  const nameOf = (code: number): string => t(names.get(code) ?? { ja: `コード ${code}`, en: `Code ${code}` });
  const more = found.length - listed.length;
  return (
    <div className="composer-inputs">
      <select
        aria-label={label}
        title={nameOf(current)}
        value={current}
        onChange={({ target }) => onChange(Number(target.value))}
      >
        {[...new Set([...(listed.includes(current) ? [] : [current]), ...typed, ...listed])].map((code) => (
          <option key={code} value={code}>
            {nameOf(code)}
            {names.has(code) && choices.length > SEARCH_FROM && ` (${code})`}
          </option>
        ))}
        {more > 0 && (
          <option disabled>{t(`ほか ${more} 件（検索してください）`, `${more} more: search for them`)}</option>
        )}
      </select>
      {choices.length > SEARCH_FROM && (
        <input
          type="search"
          aria-label={t(`${label}を検索`, `Search: ${label}`)}
          placeholder={t('検索', 'Search')}
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      )}
      {words.length > 0 && (
        <small className="muted" role="status">
          {t(`${found.length} 件`, `${found.length} found`)}
        </small>
      )}
    </div>
  );
}

export function InstantInput({ field, label, value, onChange }: InputProps<'time'>) {
  const t = useText();
  const others = Object.entries(field.others);
  const other = typeof value === 'string' ? value : '';
  return (
    <div className="composer-inputs">
      {others.length > 0 && (
        <select
          aria-label={t(`${label}の種類`, `${label}: type`)}
          value={other}
          onChange={({ target }) => onChange(target.value || Date.now())}
        >
          <option value="">{t('時刻', 'A time')}</option>
          {others.map(([key, name]) => (
            <option key={key} value={key}>
              {t(name)}
            </option>
          ))}
        </select>
      )}
      {!other && <TimeInput aria-label={label} value={typeof value === 'number' ? value : null} onChange={onChange} />}
    </div>
  );
}
