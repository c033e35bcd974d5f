import { useEffect, useState } from 'react';
import type { Argument, Method, Replies } from '../../shared/api.ts';
import type { Localized } from '../../shared/language.ts';
import { reasonOf } from '../../shared/reason.ts';
import { request, useMonitor, useStore } from '../store.ts';

const REFRESH_MS = 500;

/** Changes when the history does, or the connection returns; but only so often, for an import changes it all the time. */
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

/** The reply to a request, asked again when `revision` changes. The last one stays until the next has come. */
export function useReply<M extends Method>(method: M, argument: Argument<M>, revision = '') {
  const [outcome, setOutcome] = useState<{ reply?: Replies[M]; error?: Localized }>({});
  const question = JSON.stringify({ argument, revision });
  useEffect(() => {
    let wanted = true;
    request(method, JSON.parse(question).argument).then(
      (reply) => wanted && setOutcome({ reply }),
      (error: unknown) => wanted && setOutcome({ error: reasonOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [method, question]);
  return outcome;
}
