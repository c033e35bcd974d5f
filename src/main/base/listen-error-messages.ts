import type { Localized } from '../../shared/language.ts';
import { messageOf } from './errors.ts';

const NOT_LOCAL_ADDRESS = 'この PC のアドレスではありません';
const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'そのポートは別のプログラムが使っています',
  EACCES: 'そのポートを使う権限がありません',
  EADDRNOTAVAIL: NOT_LOCAL_ADDRESS,
  ENOTFOUND: NOT_LOCAL_ADDRESS,
  EAI_AGAIN: NOT_LOCAL_ADDRESS,
};

/** Why a port cannot be listened on. System messages are in English only, so common ones are translated here. */
export function listenErrorText(error: unknown): Localized {
  const en = messageOf(error);
  return { ja: CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? en, en };
}
