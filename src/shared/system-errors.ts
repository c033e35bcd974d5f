const NO_PERMISSION = 'アクセスする権限がありません';
const NO_SPACE = 'ディスクの空きがありません';
const READ_ONLY = '読み取り専用のため書き込めません';
const IN_USE = '別のプログラムが使っています';
const DEVICE_FAULT = '装置の読み書きに失敗しました';
const NO_DEVICE = '装置が見つかりません';
const TOO_MANY_FILES = '開いているファイルが多すぎます';
const NO_MEMORY = 'メモリーが足りません';
const CLOSED = '相手が接続を切りました';
const UNREACHABLE = '相手に到達できません';
const UNKNOWN_HOST = 'ホスト名が見つかりません';

/** By the codes of Node, zlib and SQLite, whose own messages are in English only. */
const MEANINGS = new Map([
  ['ENOENT', 'ファイルまたはフォルダーがありません'],
  ['EACCES', NO_PERMISSION],
  ['EPERM', 'この操作は許可されていません'],
  ['EEXIST', '同じ名前のものがすでにあります'],
  ['EISDIR', 'ファイルではなくフォルダーです'],
  ['ENOTDIR', 'フォルダーではありません'],
  ['ENOTEMPTY', 'フォルダーが空ではありません'],
  ['ENAMETOOLONG', '名前が長すぎます'],
  ['ELOOP', 'リンクが循環しています'],
  ['ENOSPC', NO_SPACE],
  ['EDQUOT', 'ディスクの使用量が上限に達しています'],
  ['EFBIG', 'ファイルが大きすぎます'],
  ['EROFS', READ_ONLY],
  ['EBUSY', IN_USE],
  ['EIO', DEVICE_FAULT],
  ['ENXIO', NO_DEVICE],
  ['ENODEV', NO_DEVICE],
  ['EMFILE', TOO_MANY_FILES],
  ['ENFILE', TOO_MANY_FILES],
  ['ENOMEM', NO_MEMORY],
  ['ECONNREFUSED', '接続を拒否されました'],
  ['ECONNRESET', CLOSED],
  ['EPIPE', CLOSED],
  ['ECONNABORTED', '接続が中断されました'],
  ['ETIMEDOUT', '相手から応答がありません'],
  ['EHOSTUNREACH', UNREACHABLE],
  ['ENETUNREACH', UNREACHABLE],
  ['ENETDOWN', 'ネットワークが停止しています'],
  ['ENOTFOUND', UNKNOWN_HOST],
  ['EAI_AGAIN', UNKNOWN_HOST],
  ['EADDRINUSE', 'そのポートは別のプログラムが使っています'],
  ['EADDRNOTAVAIL', 'この PC のアドレスではありません'],
  ['Z_BUF_ERROR', '圧縮データが途中で切れています'],
  ['Z_DATA_ERROR', '圧縮データが壊れています'],
  ['SQLITE_BUSY', IN_USE],
  ['SQLITE_LOCKED', IN_USE],
  ['SQLITE_CANTOPEN', 'データベースのファイルを開けません'],
  ['SQLITE_CORRUPT', 'データベースが壊れています'],
  ['SQLITE_NOTADB', 'データベースのファイルではありません'],
  ['SQLITE_FULL', NO_SPACE],
  ['SQLITE_IOERR', DEVICE_FAULT],
  ['SQLITE_NOMEM', NO_MEMORY],
  ['SQLITE_PERM', NO_PERMISSION],
  ['SQLITE_READONLY', READ_ONLY],
]);

export interface SystemError {
  code?: unknown;
  path?: string;
  hostname?: string;
  address?: string;
  port?: number;
}

/** A common system error in Japanese, with its code for looking up and the file or host concerned. Null for others. */
export function systemErrorInJapanese({ code, path, hostname, address, port }: SystemError): string | null {
  if (typeof code !== 'string') return null;
  // SQLite's extended codes, such as SQLITE_IOERR_WRITE, begin with the basic one.
  const meaning = MEANINGS.get(/^SQLITE_[A-Z]+/.exec(code)?.[0] ?? code);
  if (meaning === undefined) return null;
  const subject = path ?? hostname ?? (address && port ? `${address}:${port}` : address);
  return `${meaning} [${subject ? `${code} ${subject}` : code}]`;
}
