import { TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useText } from '../appearance.ts';
import { IconButton } from '../controls/Buttons.tsx';
import { useMonitor, useStore } from '../store.ts';

export function Banner({ text, children }: { text: string; children?: ReactNode }) {
  return (
    <div className="banner" role="alert">
      <TriangleAlert />
      <p>{text}</p>
      {children}
    </div>
  );
}

/** Whatever is wrong with the monitor itself, on every screen. */
export function Banners() {
  const t = useText();
  const connected = useStore((store) => store.connected);
  const error = useStore((store) => store.error);
  const faults = useMonitor((state) => state.faults);
  return (
    <>
      {!connected && (
        <Banner
          text={t(
            'モニターとの接続が切れました。この画面は更新されず、新しい通報も表示されません。再接続しています…',
            'The connection to the monitor is lost. This page is out of date and will show no new alert. Reconnecting…',
          )}
        />
      )}
      {faults.map(({ id, text }) => (
        <Banner key={id} text={t(text)} />
      ))}
      {connected && error !== null && (
        <Banner text={t(`実行できませんでした: ${error}`, error)}>
          <IconButton icon={X} label={t('閉じる', 'Close')} onClick={() => useStore.setState({ error: null })} />
        </Banner>
      )}
    </>
  );
}
