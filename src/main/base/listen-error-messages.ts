import type { Localized } from '../../shared/language.ts';
import { reasonOf } from '../../shared/localized-error.ts';

const NOT_LOCAL_ADDRESS = 'この PC のアドレスではありません';
const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'そのポートは別のプログラムが使っています',
  EACCES: 'そのポートを使う権限がありません',
  EADDRNOTAVAIL: NOT_LOCAL_ADDRESS,
  ENOTFOUND: NOT_LOCAL_ADDRESS,
  EAI_AGAIN: NOT_LOCAL_ADDRESS,
};

/** Why a port cannot be listened on. Some codes mean something narrower here than in `reasonOf`. */
export function listenErrorText(error: unknown): Localized {
  const { ja, en } = reasonOf(error);
  return { ja: CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? ja, en };
}
