import { useEffect, useRef, useState } from 'react';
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
  const question = JSON.stringify([method, argument]);
  const progress = useRef({ question, sent: 0, shown: 0 });
  useEffect(() => {
    const [askedMethod, asked]: [M, Argument<M>] = JSON.parse(question);
    const state = progress.current;
    const number = ++state.sent;
    state.question = question;
    // A reply to an earlier revision is still shown. Otherwise replies that are slower than the changes would all be lost.
    const show = (next: typeof outcome): void => {
      if (state.question !== question || number < state.shown) return;
      state.shown = number;
      setOutcome(next);
    };
    request(askedMethod, asked).then(
      (reply) => show({ reply, asked }),
      (error: unknown) => show({ error: reasonOf(error) }),
    );
  }, [question, revision]);
  return outcome;
}
