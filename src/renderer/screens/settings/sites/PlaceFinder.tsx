import { Crosshair, MapPin } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Position } from '../../../../shared/geography.ts';
import type { FoundMunicipality } from '../../../../shared/site-api.ts';
import { request, showError } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { halfWidth } from '../../../ui/typed-text.ts';
import { changeSite, moveSite, startPicking } from './editing.ts';
import { coordinatesOf } from './labels.ts';

function typedPosition(text: string): Position | null {
  const [, lat, lon] = /^\s*([-+]?\d+(?:\.\d+)?)[\s,]+([-+]?\d+(?:\.\d+)?)\s*$/.exec(halfWidth(text)) ?? [];
  return lat && lon ? { lat: Number(lat), lon: Number(lon) } : null;
}

/** Null until the reply to the current query has arrived. */
function useSearch(query: string): FoundMunicipality[] | null {
  const [answer, setAnswer] = useState({ query: '', found: [] as FoundMunicipality[] });
  useEffect(() => {
    if (query) request('searchMunicipalities', { query }).then((found) => setAnswer({ query, found }), showError);
  }, [query]);
  return query && answer.query === query ? answer.found : null;
}

/** Sets the position of a site by a municipality, by coordinates or on the map. */
export function PlaceFinder({ index, children }: { index: number; children?: ReactNode }) {
  const t = useText();
  const [text, setText] = useState('');
  const typed = typedPosition(text);
  const isOnEarth = typed !== null && Math.abs(typed.lat) <= 90 && Math.abs(typed.lon) <= 180;
  const found = useSearch(typed ? '' : text.trim());
  const suggestions = isOnEarth
    ? [{ key: 0, label: coordinatesOf(typed), apply: () => moveSite(index, typed) }]
    : (found ?? []).map(({ code, name, position }) => ({
        key: code,
        label: t(name),
        apply: () => changeSite(index, { position, corrections: { municipality: code } }),
      }));
  const choose = (suggestion: (typeof suggestions)[number] | undefined): void => {
    suggestion?.apply();
    if (suggestion) setText('');
  };
  return (
    <form
      className="place-finder"
      onSubmit={(event) => {
        event.preventDefault();
        choose(suggestions[0]);
      }}
    >
      <div className="row">
        <input
          type="search"
          maxLength={100}
          aria-label={t('市区町村名または緯度, 経度', 'Municipality, or latitude, longitude')}
          placeholder={t('市区町村名、または 39.2758, 141.8857', 'Municipality, or 39.2758, 141.8857')}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <button type="button" className="button" onClick={() => startPicking(index)}>
          <Crosshair />
          {t('地図で選ぶ', 'Pick on the map')}
        </button>
        {children}
      </div>
      <div className="row place-offers" aria-live="polite">
        {suggestions.map((suggestion) => (
          <button key={suggestion.key} type="button" className="button" onClick={() => choose(suggestion)}>
            <MapPin />
            {suggestion.label}
          </button>
        ))}
        {found?.length === 0 && (
          <p className="muted">{t('該当する市区町村がありません。', 'No municipality matches.')}</p>
        )}
        {typed && !isOnEarth && (
          <p className="note">
            {t(
              '緯度（-90〜90）、経度（-180〜180）の順に入力してください。',
              'Give the latitude (-90 to 90) first, then the longitude (-180 to 180).',
            )}
          </p>
        )}
      </div>
    </form>
  );
}
