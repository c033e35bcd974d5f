import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Localized } from '../../shared/language.ts';
import { useLanguage } from './appearance.ts';

export function Banner({ text, children }: { text: ReactNode; children?: ReactNode }) {
  return (
    <div className="banner" role="alert">
      <TriangleAlert />
      <p>{text}</p>
      {children}
    </div>
  );
}

/** Why a request failed. Rare errors have only English text, so Japanese gets an introductory sentence. */
export function Reason({ text }: { text: Localized | undefined }) {
  const language = useLanguage();
  if (!text || language === 'en' || /[ぁ-ヿ]/.test(text.ja)) return text?.[language];
  return (
    <span>
      処理できませんでした。詳細（英語）: <span lang="en">{text.en}</span>
    </span>
  );
}

/** A placeholder for a reply: blank while waiting, then the error if the request fails. */
export function NoReply({ error }: { error: Localized | undefined }) {
  return (
    <p className="placeholder">
      <Reason text={error} />
    </p>
  );
}

export const Failure = ({ reason }: { reason: Localized }) => <Banner text={<Reason text={reason} />} />;
