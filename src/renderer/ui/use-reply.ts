import { useEffect, useState } from 'react';
import type { Argument, Method, Replies } from '../../shared/api.ts';
import type { Localized } from '../../shared/language.ts';
import { reasonOf } from '../../shared/localized-error.ts';
import { request, useMonitor, useStore } from '../store.ts';

const REFRESH_MS = 500;

/** Changes when the history changes or the connection returns. Throttled, because an import changes it constantly. */
export function useRevision(): string {
  const connected = useStore((store) => store.connected);
  const latest = `${useMonitor(({ history }) => history.revision)} ${connected}`;
  const [shown, setShown] = useState({ revision: latest, at: 0 });
  useEffect(() => {
    if (shown.revision === latest) return;
    const wait = shown.at + REFRESH_MS - performance.now();
    const timer = setTimeout(() => setShown({ revision: latest, at: performance.now() }), wait);
    return () => clearTimeout(timer);
  }, [latest, shown]);
  return shown.revision;
}

/**
 * The reply to a request, refetched when `revision` changes. The previous reply stays until the next arrives, and
 * `asked` is the argument that it answers.
 */
export function useReply<M extends Method>(method: M, argument: Argument<M>, revision = '') {
  const [outcome, setOutcome] = useState<{ reply?: Replies[M]; asked?: Argument<M>; error?: Localized }>({});
  const requestKey = JSON.stringify({ argument, revision });
  useEffect(() => {
    let isCurrent = true;
    const asked: Argument<M> = JSON.parse(requestKey).argument;
    request(method, asked).then(
      (reply) => isCurrent && setOutcome({ reply, asked }),
      (error: unknown) => isCurrent && setOutcome({ error: reasonOf(error) }),
    );
    return () => {
      isCurrent = false;
    };
  }, [method, requestKey]);
  return outcome;
}
