import { z } from 'zod';
import { type Backend, type Method, REQUESTS } from '../../shared/api.ts';
import type { Localized } from '../../shared/language.ts';
import { failed, reasonOf } from '../../shared/localized-error.ts';
import { logError } from '../base/error-log.ts';
import { InputError } from '../base/errors.ts';
import type { Caller, Handlers } from '../base/request-handlers.ts';
import { issueText } from '../base/schema-issues.ts';

const isMethod = (method: unknown): method is Method => typeof method === 'string' && Object.hasOwn(REQUESTS, method);

function faultsOf(error: z.ZodError): Localized {
  const faults = error.issues.map((issue) => {
    // This hint names its field in the screen's word, and needs no path.
    const isAddress = issue.code === 'invalid_format' && issue.format === 'url';
    return [!isAddress && z.core.toDotPath(issue.path), issueText(issue).ja].filter(Boolean).join(': ');
  });
  return { ja: `入力に誤りがあります（${faults.join('、')}）。`, en: z.prettifyError(error) };
}

/** The one place where requests from any transport are validated. */
export function requestDispatcher(handlers: Handlers): Backend['request'] {
  return async (method, argument, caller) => {
    if (!isMethod(method)) return failed({ ja: 'そのようなリクエストはありません。', en: 'There is no such request.' });
    const { data, error } = REQUESTS[method].safeParse(argument ?? null);
    if (error) return failed(faultsOf(error));
    try {
      const handler = handlers[method] as (argument: unknown, caller: Caller) => unknown;
      return { ok: true, value: (await handler(data, caller)) ?? null };
    } catch (failure) {
      if (!(failure instanceof InputError)) logError(failure);
      return failed(reasonOf(failure));
    }
  };
}
