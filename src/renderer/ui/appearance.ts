import { useMemo, useSyncExternalStore } from 'react';
import { type Language, type Localized, languageOf } from '../../shared/language.ts';
import { useStore } from '../store.ts';

export function useLanguage(): Language {
  const chosen = useStore(({ monitor }) => monitor?.settings.language ?? 'system');
  return chosen === 'system' ? languageOf(navigator.language) : chosen;
}

/** Picks the user's language. Every text is written in both where it is used, so none can be missing. */
export interface Translate {
  (text: Localized): string;
  (ja: string, en: string): string;
}

export function useText(): Translate {
  const language = useLanguage();
  return useMemo(
    () =>
      (text: Localized | string, en: string = '') =>
        (typeof text === 'string' ? { ja: text, en } : text)[language],
    [language],
  );
}

const prefersLight = matchMedia('(prefers-color-scheme: light)');

function onSchemeChange(notify: () => void): () => void {
  prefersLight.addEventListener('change', notify);
  return () => prefersLight.removeEventListener('change', notify);
}

export function useTheme(): 'dark' | 'light' {
  const chosen = useStore(({ monitor }) => monitor?.settings.theme ?? 'system');
  const isLight = useSyncExternalStore(onSchemeChange, () => prefersLight.matches);
  return chosen === 'system' ? (isLight ? 'light' : 'dark') : chosen;
}

export const remInPixels = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
