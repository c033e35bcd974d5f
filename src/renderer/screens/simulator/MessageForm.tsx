import { PenLine, X } from 'lucide-react';
import type { Composed, Draft, FormField, FormValue } from '../../../shared/composer-api.ts';
import { useText } from '../../ui/appearance.ts';
import { IconButton } from '../../ui/Buttons.tsx';
import { Captioned, FieldInput } from './FieldInput.tsx';
import { setSimulatorState } from './simulator-state.ts';

interface MessageFormProps {
  draft: Draft;
  fields: FormField[];
  composed: Composed | null;
  /** The key of the invalid field. */
  faulty: string | null;
  /** The key of the ellipse that is being drawn. */
  drawing: string | null;
  onDraw(key: string | null): void;
}

export const setValue = (key: string, value: FormValue): void =>
  setSimulatorState(({ draft }) => ({ draft: draft && { ...draft, values: { ...draft.values, [key]: value } } }));

export function MessageForm({ draft, fields, composed, faulty, drawing, onDraw }: MessageFormProps) {
  const t = useText();
  return fields.map((field) => {
    const { key, type } = field;
    const name = t(field.name);
    const encoded = composed?.ellipses[key];
    const pages = composed?.messages.length;
    const figures =
      encoded &&
      `${encoded.lat.toFixed(4)}°, ${encoded.lon.toFixed(4)}°, ${encoded.semiMajorKm} × ${encoded.semiMinorKm} km, ${encoded.azimuthDeg.toFixed(1)}°`;
    return (
      <div key={key} className="composer-top" data-type={type} data-faulty={key === faulty}>
        <Captioned caption={type === 'time' ? t(`${name}（日本時間）`, `${name} (JST)`) : name}>
          {type === 'ellipse' && (
            <div className="row">
              <button
                type="button"
                className="button"
                aria-label={t(`${name}を地図に描く`, `${name}: draw on the map`)}
                aria-pressed={drawing === key}
                onClick={() => onDraw(drawing === key ? null : key)}
              >
                <PenLine />
                {t('地図に描く', 'Draw on the map')}
              </button>
              {draft.values[key] && (
                <IconButton
                  icon={X}
                  label={t(`${name}を削除`, `${name}: remove`)}
                  onClick={() => setValue(key, null)}
                />
              )}
            </div>
          )}
          <FieldInput field={field} label={name} value={draft.values[key]} onChange={(value) => setValue(key, value)} />
          {figures && (
            <small data-testid={`encoded-${key}`}>{t(`丸めた後の値: ${figures}`, `As encoded: ${figures}`)}</small>
          )}
          {type === 'text' && pages && <small>{t(`${pages} ページ`, `Pages: ${pages}`)}</small>}
        </Captioned>
      </div>
    );
  });
}
