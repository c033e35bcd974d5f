import { type Localized, localized } from '../../shared/language.ts';
import { LocalizedError } from '../../shared/localized-error.ts';
import type { OutputStatus } from '../../shared/outputs-api.ts';
import type { Fault } from '../../shared/state.ts';
import { systemErrorInJapanese } from '../../shared/system-errors.ts';
import type { TlsOptions } from '../base/certificates.ts';
import type { SystemLogger } from '../base/system-logger.ts';

export interface OutputDependencies {
  now(): number;
  note: SystemLogger;
  onChange(): void;
}

/** What an output that connects to a server needs besides. */
export interface ConnectionDependencies extends OutputDependencies {
  tlsOptions(): TlsOptions;
}

/** An error whose message is safe to show. */
export class Failure extends LocalizedError {
  /** Retrying would not help. */
  readonly isFinal: boolean;

  constructor(text: Localized, isFinal = false) {
    super(text);
    this.isFinal = isFinal;
  }
}

const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_VERIFY|UNABLE_TO_GET_ISSUER/;

/** For errors other than `Failure`, shows only the code: the message may contain a URL with a token. */
export function safeReasonOf(error: unknown): Localized {
  if (error instanceof Failure) return error.text;
  const code = (error as NodeJS.ErrnoException | null)?.code;
  if (UNTRUSTED.test(`${code}`)) {
    return {
      ja: `サーバーの証明書を信頼できません（${code}）。独自の認証局なら、その証明書を追加してください`,
      en: `the server's certificate is not trusted (${code}); if it is from a private authority, add that authority's certificate`,
    };
  }
  if (code === undefined) return { ja: '応答がありません', en: 'no answer' };
  return { ja: `失敗しました（${systemErrorInJapanese({ code }) ?? code}）`, en: `failed (${code})` };
}

/** Logs one output's activity and tracks its current problem. */
export class OutputLog {
  readonly id: string;
  readonly name: Localized;
  readonly #dependencies: OutputDependencies;
  status: OutputStatus = { problem: null, last: null };

  constructor(id: string, name: Localized, dependencies: OutputDependencies) {
    this.id = id;
    this.name = name;
    this.#dependencies = dependencies;
  }

  get fault(): Fault | null {
    return this.status.problem && { id: this.id, text: this.#named(this.status.problem) };
  }

  write(text: Localized): void {
    this.status = { ...this.status, last: { at: this.#dependencies.now(), text } };
    this.#dependencies.note('output', this.#named(text));
    this.#dependencies.onChange();
  }

  /** A persistent problem is logged only once. */
  setProblem(problem: Localized | null): void {
    if (problem?.en === this.status.problem?.en) return;
    this.status = { ...this.status, problem };
    this.write(problem ?? { ja: '復旧しました', en: 'working again' });
  }

  #named(text: Localized): Localized {
    return localized((language) => `${this.name[language]}: ${text[language]}`);
  }
}
