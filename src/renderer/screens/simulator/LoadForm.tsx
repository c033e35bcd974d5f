import { useState } from 'react';
import { MAX_PASTE_LENGTH } from '../../../shared/inspector-api.ts';
import type { Localized } from '../../../shared/language.ts';
import { request, showError } from '../../store.ts';
import { AsciiInput } from '../../ui/AsciiInput.tsx';
import { useText } from '../../ui/appearance.ts';
import { Banner } from '../../ui/Banner.tsx';
import { setSimulatorState } from './simulator-state.ts';

const INEXACT: Localized = {
  ja: '読み込みましたが、元のメッセージと同じにはなりません（複数ページのうちの 1 ページ、不正な値、予備ビットなど）。',
  en: 'Loaded, but the form will not give the same message: it is one page of several, or has invalid values or spare bits set.',
};

export function LoadForm() {
  const t = useText();
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<Localized | null>(null);
  const load = async (): Promise<void> => {
    const reply = await request('composerLoad', { text });
    if ('problem' in reply) return setProblem(reply.problem);
    setProblem(reply.exact ? null : INEXACT);
    setSimulatorState({ draft: { kind: reply.kind, values: reply.values } });
  };
  const label = t('$QZQSM センテンスまたは 16 進数', 'A $QZQSM sentence, or hex digits');
  return (
    <>
      <form
        className="row"
        onSubmit={(event) => {
          event.preventDefault();
          load().catch(showError);
        }}
      >
        <AsciiInput
          className="simulator-grow"
          aria-label={label}
          placeholder={label}
          maxLength={MAX_PASTE_LENGTH}
          value={text}
          onChange={setText}
        />
        <button type="submit" className="button" disabled={text.trim() === ''}>
          {t('読み込む', 'Load')}
        </button>
      </form>
      {problem && <Banner text={t(problem)} />}
    </>
  );
}
