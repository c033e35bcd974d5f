import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FormField, FormValue, FormValues } from '../../../shared/composer-api.ts';
import type { Localized } from '../../../shared/language.ts';
import { useText } from '../../ui/appearance.ts';
import { IconButton } from '../../ui/Buttons.tsx';
import { CodeInput, type InputProps, InstantInput, QuantityInput } from './inputs.tsx';

const POSITION: Record<string, Localized> = {
  lat: { ja: '緯度（°）', en: 'Latitude (°)' },
  lon: { ja: '経度（°）', en: 'Longitude (°)' },
};
const ELLIPSE: Record<string, Localized> = {
  ...POSITION,
  semiMajorKm: { ja: '長半径（km）', en: 'Semi-major (km)' },
  semiMinorKm: { ja: '短半径（km）', en: 'Semi-minor (km)' },
  azimuthDeg: { ja: '東から北へ（°）', en: 'North of east (°)' },
};

const membersOf = (value: FormValue | undefined): FormValues =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? value : {};

function blankOf(field: FormField, taken: FormValue[] = []): FormValue {
  switch (field.type) {
    case 'code':
      return field.choices.find(({ code }) => !taken.includes(code))?.code ?? 0;
    case 'time':
      return Object.keys(field.others)[0] ?? Date.now();
    case 'list':
      return [];
    case 'group':
      return Object.fromEntries(field.members.map((member) => [member.key, blankOf(member)]));
    default:
      return 0;
  }
}

/** The caption is visual only, because each control has its own accessible name. */
export function Captioned({ caption, children }: { caption: string; children: ReactNode }) {
  return (
    <div className="composer-field">
      <span aria-hidden>{caption}</span>
      {children}
    </div>
  );
}

function Numbers({ parts, label, value, onChange }: Omit<InputProps, 'field'> & { parts: typeof POSITION }) {
  const t = useText();
  const values = membersOf(value);
  return (
    <div className="composer-numbers">
      {Object.entries(parts).map(([key, name]) => (
        <Captioned key={key} caption={t(name)}>
          <QuantityInput
            label={`${label}: ${t(name)}`}
            value={values[key]}
            onChange={(number) => onChange({ ...values, [key]: number })}
          />
        </Captioned>
      ))}
    </div>
  );
}

function ListInput({ field: { item, most }, label, value, onChange }: InputProps<'list'>) {
  const t = useText();
  const items = Array.isArray(value) ? value : [];
  return (
    <div className="composer-group">
      {items.map((each, index) => (
        <div key={index} className="composer-slot">
          <FieldInput
            field={item}
            label={`${label} ${index + 1}`}
            value={each}
            onChange={(changed) => onChange(items.map((old, at) => (at === index ? changed : old)))}
          />
          <IconButton
            icon={X}
            label={t(`${label} ${index + 1} を削除`, `Remove ${label} ${index + 1}`)}
            onClick={() => onChange(items.filter((_, at) => at !== index))}
          />
        </div>
      ))}
      <div className="row">
        <button
          type="button"
          className="button"
          aria-label={t(`${label}を追加`, `Add to ${label}`)}
          disabled={items.length >= most}
          onClick={() => onChange([...items, blankOf(item, items)])}
        >
          <Plus />
          {t('追加', 'Add')}
        </button>
        <small className="muted">{t(`${items.length} 件（最大 ${most} 件）`, `${items.length} of ${most}`)}</small>
      </div>
    </div>
  );
}

function GroupInput({ field, label, value, onChange }: InputProps<'group'>) {
  const t = useText();
  const values = membersOf(value);
  return (
    <div className="composer-group composer-members">
      {field.members.length === 0 && <small className="muted">{t('項目はありません。', 'It has none.')}</small>}
      {field.members.map((member) => (
        <Captioned key={member.key} caption={t(member.name)}>
          <FieldInput
            field={member}
            label={`${label}: ${t(member.name)}`}
            value={values[member.key]}
            onChange={(changed) => onChange({ ...values, [member.key]: changed })}
          />
        </Captioned>
      ))}
    </div>
  );
}

function EitherInput({ field: { options }, label, value, onChange }: InputProps<'either'>) {
  const t = useText();
  const values = membersOf(value);
  const chosen = options.find(({ key }) => key in values);
  return (
    <div className="composer-group">
      <select
        aria-label={label}
        value={chosen?.key}
        onChange={({ target }) => {
          const option = options[target.selectedIndex];
          if (option) onChange({ [option.key]: blankOf(option) });
        }}
      >
        {options.map(({ key, name }) => (
          <option key={key} value={key}>
            {t(name)}
          </option>
        ))}
      </select>
      {chosen && (
        <FieldInput
          key={chosen.key}
          field={chosen}
          label={t(chosen.name)}
          value={values[chosen.key]}
          onChange={(changed) => onChange({ [chosen.key]: changed })}
        />
      )}
    </div>
  );
}

/** The control for any field that the composer describes. */
export function FieldInput({ field, ...props }: InputProps): ReactNode {
  switch (field.type) {
    case 'number':
      return <QuantityInput {...props} />;
    case 'code':
      return <CodeInput field={field} {...props} />;
    case 'time':
      return <InstantInput field={field} {...props} />;
    case 'position':
      return <Numbers parts={POSITION} {...props} />;
    case 'ellipse':
      return <Numbers parts={ELLIPSE} {...props} />;
    case 'list':
      return <ListInput field={field} {...props} />;
    case 'group':
      return <GroupInput field={field} {...props} />;
    case 'either':
      return <EitherInput field={field} {...props} />;
    case 'text':
      return (
        <textarea
          rows={5}
          lang="ja"
          aria-label={props.label}
          value={typeof props.value === 'string' ? props.value : ''}
          onChange={({ target }) => props.onChange(target.value)}
        />
      );
  }
}
