import type { Argument, Method, Replies } from '../../shared/api.ts';

export interface Caller {
  /** False for a browser on another machine. */
  local: boolean;
}

type Reply<M extends Method> = Replies[M] extends null ? unknown : Replies[M] | Promise<Replies[M]>;

/** The functions that answer these requests. Their arguments have been validated. */
export type Handlers<M extends Method = Method> = { [P in M]: (argument: Argument<P>, caller: Caller) => Reply<P> };
