import type { Localized } from '../../../shared/language.ts';
import { DEFAULT_PORTS, type NetworkSettings, sourceName, sourceSchema } from '../../../shared/sources.ts';
import { useText } from '../../ui/appearance.ts';
import { AddressForm } from './AddressForm.tsx';
import type { FormProps } from './SerialForm.tsx';

const ABOUT: Record<NetworkSettings['type'], Localized> = {
  tcp: {
    ja: '受信機の出力をそのまま流すサーバー（ser2net など）に接続します。L1S は受信機側で有効にしてください。',
    en: "Connects to a server that passes on a receiver's output, such as ser2net. Switch L1S on at the receiver.",
  },
  gpsd: {
    ja: 'gpsd が使っている受信機を共有します。L1S は受信機側で有効にしてください。',
    en: 'Shares the receiver that gpsd is using. Switch L1S on at the receiver.',
  },
  udp: {
    ja: 'azarashi が UDP で送るメッセージを待ち受けます。',
    en: 'Listens for the messages that azarashi sends by UDP.',
  },
};

export function NetworkForm({ type, taken, onConnect }: FormProps & { type: NetworkSettings['type'] }) {
  const t = useText();
  return (
    <AddressForm
      listens={type === 'udp'}
      defaultPort={type === 'tcp' ? undefined : DEFAULT_PORTS[type]}
      caution={t(
        '注意: UDP には認証がありません。このアドレスに届く人は誰でも、偽の警報や解除を送れます。',
        'Caution: UDP has no authentication. Anyone who can reach this address can send a false warning or all-clear.',
      )}
      action={t('接続', 'Connect')}
      parse={(address) => sourceSchema.safeParse({ type, ...address })}
      isTaken={(source) => taken.includes(sourceName(source))}
      onSubmit={onConnect}
      lead={<p className="muted">{t(ABOUT[type])}</p>}
    />
  );
}
