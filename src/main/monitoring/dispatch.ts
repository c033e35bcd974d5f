import { z } from 'zod';
import { type Argument, type Backend, type Method, REQUESTS, type Replies } from '../../shared/api.ts';
import { InputError, messageOf } from '../input-error.ts';

export interface Caller {
  local: boolean;
}

type Reply<M extends Method> = Replies[M] extends null ? unknown : Replies[M] | Promise<Replies[M]>;
export type Handlers<M extends Method = Method> = { [P in M]: (argument: Argument<P>, caller: Caller) => Reply<P> };

const isMethod = (method: unknown): method is Method => typeof method === 'string' && Object.hasOwn(REQUESTS, method);

/** The one place where requests from any transport are validated. */
export function dispatcher(handlers: Handlers): Backend['request'] {
  return async (method, argument, caller) => {
    if (!isMethod(method)) return { ok: false, error: 'There is no such request.' };
    const { data, error } = REQUESTS[method].safeParse(argument ?? null);
    if (error) return { ok: false, error: z.prettifyError(error) };
    try {
      const handler = handlers[method] as (argument: unknown, caller: Caller) => unknown;
      return { ok: true, value: (await handler(data, caller)) ?? null };
    } catch (failure) {
      if (!(failure instanceof InputError)) console.error(failure);
      return { ok: false, error: messageOf(failure) };
    }
  };
}
