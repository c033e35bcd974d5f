import { X } from 'lucide-react';
import { useMonitor, useStore } from '../store.ts';
import { useText } from '../ui/appearance.ts';
import { Banner, Reason } from '../ui/Banner.tsx';
import { IconButton } from '../ui/Buttons.tsx';

/** Shows the monitor's own faults and errors, on every screen. */
export function FaultBanners() {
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
