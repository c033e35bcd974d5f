import { z } from 'zod';
import { ja } from 'zod/locales';
import { type Backend, type Method, REQUESTS } from '../../shared/api.ts';
import { failed, reasonOf } from '../../shared/localized-error.ts';
import { logError } from '../base/error-log.ts';
import { InputError } from '../base/errors.ts';
import type { Caller, Handlers } from '../base/request-handlers.ts';

const isMethod = (method: unknown): method is Method => typeof method === 'string' && Object.hasOwn(REQUESTS, method);

function faultsInJapanese(method: Method, argument: unknown): string {
  const issues = REQUESTS[method].safeParse(argument, { error: ja().localeError }).error?.issues ?? [];
  const faults = issues.map((issue) => {
    // A schema's custom message overrides the locale's and is in English, so translate it here.
    const isAddress = issue.code === 'invalid_format' && issue.format === 'url';
    if (isAddress) return 'アドレスは http:// か https:// で始めてください';
    return [z.core.toDotPath(issue.path), issue.message].filter(Boolean).join(': ');
  });
  return `入力に誤りがあります（${faults.join('、')}）。`;
}

/** The one place where requests from any transport are validated. */
export function requestDispatcher(handlers: Handlers): Backend['request'] {
  return async (method, argument, caller) => {
    if (!isMethod(method)) return { ok: false, error: 'There is no such request.' };
    const { data, error } = REQUESTS[method].safeParse(argument ?? null);
    if (error) return failed({ ja: faultsInJapanese(method, argument ?? null), en: z.prettifyError(error) });
    try {
      const handler = handlers[method] as (argument: unknown, caller: Caller) => unknown;
      return { ok: true, value: (await handler(data, caller)) ?? null };
    } catch (failure) {
      if (!(failure instanceof InputError)) logError(failure);
      return failed(reasonOf(failure));
    }
  };
}
