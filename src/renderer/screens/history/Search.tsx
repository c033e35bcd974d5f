import { type KeyboardEvent, useEffect, useId, useRef, useState } from 'react';
import { KIND_NAMES } from '../../../shared/report.ts';
import { KIND_ICONS } from '../../alerts/alert-style.ts';
import { useText } from '../../ui/appearance.ts';
import { halfWidth } from '../../ui/typed-text.ts';
import { changeFilter, useView } from './history-state.ts';
import { type KindOffer, kindOffers } from './kind-offers.ts';

const TYPING_MS = 200;

const searchText = (typed: string): string | undefined => halfWidth(typed).trim() || undefined;

/** The search box. It offers matching kinds, because a search for 津波 also finds every report that says "no tsunami". */
export function Search() {
  const t = useText();
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState(useView.getState().filter.text ?? '');
  const kinds = useView(({ filter }) => filter.kinds);
  const matching = kindOffers(typed);
  const offers = matching.some(({ kind }) => kinds?.includes(kind)) ? [] : matching;
  useEffect(() => {
    const timer = setTimeout(() => changeFilter({ text: searchText(typed) }), TYPING_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  const accept = ({ kind, rest }: KindOffer): void => {
    setTyped(rest);
    changeFilter({ kinds: [kind], text: searchText(rest) });
    input.current?.focus();
  };
  const move = (event: KeyboardEvent<HTMLElement>): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    // While an input method composes, the arrows choose among its own candidates.
    if (step === undefined || event.nativeEvent.isComposing) return;
    event.preventDefault();
    const stops = [...(input.current?.parentElement?.querySelectorAll<HTMLElement>('input, button') ?? [])];
    stops.at((stops.indexOf(event.currentTarget) + step) % stops.length)?.focus();
  };

  return (
    <div className="search">
      <input
        ref={input}
        type="search"
        maxLength={200}
        aria-label={t('検索', 'Search')}
        placeholder={t('検索（日本語・英語）', 'Search in English or Japanese')}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        onKeyDown={move}
      />
      <div role="status">
        {offers.length > 0 && (
          <div className="kind-offers" data-testid="kind-offers">
            <small id={id}>{t('種類で絞り込む（↓ キーで選択）', 'Show only one kind (↓ to choose)')}</small>
            {offers.map((offer) => {
              const Icon = KIND_ICONS[offer.kind];
              return (
                <button
                  key={offer.kind}
                  type="button"
                  aria-describedby={id}
                  onClick={() => accept(offer)}
                  onKeyDown={move}
                >
                  <Icon />
                  {t(KIND_NAMES[offer.kind])}
                </button>
              );
            })}
          </div>
        )}
      </div>
    </div>
  );
}
