import type { Localized } from '../../../../shared/language.ts';
import { reasonOf } from '../../../../shared/localized-error.ts';
import type { LinkStatus } from '../../../../shared/receiver.ts';

export const RETRY_MS = 1000;

type Failure = Pick<Extract<LinkStatus, { state: 'failed' }>, 'cause'> & Localized;

const UNKNOWN_HOST: Failure = {
  cause: 'missing',
  ja: 'ホスト名が見つかりません。つづりとネットワークを確認してください。',
  en: 'The host name was not found. Check its spelling and the network.',
};
const UNREACHABLE: Failure = {
  cause: 'missing',
  ja: '相手から応答がありません。相手の電源とネットワークを確認してください。',
  en: 'The host does not answer. Check its power and the network.',
};
const CLOSED: Failure = {
  cause: 'other',
  ja: '相手が接続を切りました。再接続を続けます。',
  en: 'The other end closed the connection. The monitor keeps trying.',
};

const FAILURES: Partial<Record<string, Failure>> = {
  ENOTFOUND: UNKNOWN_HOST,
  EAI_AGAIN: UNKNOWN_HOST,
  ETIMEDOUT: UNREACHABLE,
  EHOSTUNREACH: UNREACHABLE,
  ENETUNREACH: UNREACHABLE,
  ECONNRESET: CLOSED,
  EPIPE: CLOSED,
  ECONNREFUSED: {
    cause: 'missing',
    ja: '接続を拒否されました。サーバーが動いているか、ポート番号が正しいか確認してください。',
    en: 'The connection was refused. Check that the server is running, and the port number.',
  },
  EADDRINUSE: {
    cause: 'busy',
    ja: 'このポートは別のプログラムが使っています。そのプログラムを止めるか、別のポートを選んでください。',
    en: 'Another program is using this port. Stop it, or choose another port.',
  },
  EADDRNOTAVAIL: {
    cause: 'missing',
    ja: 'このコンピューターにないアドレスです。アドレスを確認してください。',
    en: 'This computer has no such address. Check the address.',
  },
  EACCES: {
    cause: 'forbidden',
    ja: 'このポートを使う権限がありません。ポート番号とファイアウォールを確認してください。',
    en: 'The system forbids this port. Check the port number and the firewall.',
  },
};

export const opened = (path: string): LinkStatus => ({ state: 'open', path, baud: null, model: null, setUp: 'off' });

/** A null `error` means that the other end closed the connection cleanly. */
export function failed(path: string, error: NodeJS.ErrnoException | null): LinkStatus {
  const { cause, ...problem }: Failure = (error ? FAILURES[error.code ?? ''] : CLOSED) ?? {
    cause: 'other',
    ja: `接続できません。（${reasonOf(error).ja}）`,
    en: `The connection failed. (${error?.message})`,
  };
  return { state: 'failed', path, cause, problem };
}
