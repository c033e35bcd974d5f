import { useEffect, useRef, useState } from 'react';

/** Work that a dialog starts. It is told to stop when the dialog closes, and a failure is kept to be shown. */
export function useJob() {
  const running = useRef<AbortController>(null);
  const [state, setState] = useState<{ busy: boolean; error?: string }>({ busy: false });
  useEffect(() => () => running.current?.abort(), []);
  const start = (work: (signal: AbortSignal) => Promise<void>): void => {
    running.current = new AbortController();
    setState({ busy: true });
    work(running.current.signal).then(
      () => setState({ busy: false }),
      (error: Error) => setState({ busy: false, error: error.message }),
    );
  };
  return { ...state, start };
}
