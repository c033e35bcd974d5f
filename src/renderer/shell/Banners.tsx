import { TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Localized } from '../../shared/language.ts';
import { useMonitor, useStore } from '../store.ts';
import { useLanguage, useText } from '../ui/appearance.ts';
import { IconButton } from '../ui/Buttons.tsx';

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

/** Whatever is wrong with the monitor itself, on every screen. */
export function Banners() {
  const t = useText();
  const connected = useStore((store) => store.connected);
  const error = useStore((store) => store.error);
  const faults = useMonitor((state) => state.faults);
  return (
    <div className="banners">
      {!connected && (
        <Banner
          text={t(
            'モニターとの接続が切れました。この画面は更新されず、新しい通報も表示されません。再接続しています…',
            'The connection to the monitor is lost. This page is out of date and will show no new alert. Reconnecting…',
          )}
        />
      )}
      {faults.map(({ id, text, brief }) => (
        <Banner key={id} text={t(brief ?? text)} />
      ))}
      {connected && error !== null && (
        <Banner text={<Reason text={error} />}>
          <IconButton icon={X} label={t('閉じる', 'Close')} onClick={() => useStore.setState({ error: null })} />
        </Banner>
      )}
    </div>
  );
}
