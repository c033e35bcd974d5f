import { useEffect, useRef, useState } from 'react';
import type { Localized } from '../../shared/language.ts';
import { reasonOf } from '../../shared/localized-error.ts';

/** Runs a dialog's async work. Aborts it when the dialog closes, and keeps any error for display. */
export function useJob() {
  const running = useRef<AbortController>(null);
  const [state, setState] = useState<{ busy: boolean; error?: Localized }>({ busy: false });
  useEffect(() => () => running.current?.abort(), []);
  const start = (work: (signal: AbortSignal) => Promise<void>): void => {
    running.current = new AbortController();
    setState({ busy: true });
    work(running.current.signal).then(
      () => setState({ busy: false }),
      (error: unknown) => setState({ busy: false, error: reasonOf(error) }),
    );
  };
  return { ...state, start };
}
