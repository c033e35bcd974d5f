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

/** Why a request failed. A rare reason is in English alone, so Japanese gets a sentence of its own first. */
export function Reason({ text }: { text: Localized | undefined }) {
  const language = useLanguage();
  if (!text || language === 'en' || /[ぁ-ヿ]/.test(text.ja)) return text?.[language];
  return (
    <span>
      処理できませんでした。詳細（英語）: <span lang="en">{text.en}</span>
    </span>
  );
}

/** Holds the place of a reply: blank while it is awaited, then the reason if it fails. */
export function NoReply({ error }: { error: Localized | undefined }) {
  return (
    <p className="placeholder">
      <Reason text={error} />
    </p>
  );
}

export const Failure = ({ reason }: { reason: Localized }) => <Banner text={<Reason text={reason} />} />;
