import { useState } from 'react';
import type { Localized } from '../../shared/language.ts';
import { DEFAULT_PORTS, LOOPBACK, type NetworkSettings, sourceName, sourceSchema } from '../../shared/sources.ts';
import { useText } from '../appearance.ts';
import { Field } from '../controls/Fields.tsx';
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
const LOOPBACK_ADDRESS = /^(?:127\.|::1$)/;

export function NetworkForm({ type, taken, onConnect }: FormProps & { type: NetworkSettings['type'] }) {
  const t = useText();
  const [host, setHost] = useState(LOOPBACK);
  const [port, setPort] = useState(type === 'tcp' ? '' : `${DEFAULT_PORTS[type]}`);
  const listens = type === 'udp';
  const address = host.trim().replace(/^\[(.*)\]$/, '$1');
  const { data: source, error } = sourceSchema.safeParse({ type, host: address, port: Number(port) });
  const isTaken = source !== undefined && taken.includes(sourceName(source));

  function remark(): string | null {
    if (address !== '' && error?.issues.some(({ path }) => path[0] === 'host')) {
      return listens
        ? t('IP アドレスを入力してください。', 'Enter an IP address.')
        : t('ホスト名か IP アドレスだけを入力してください。', 'Enter only a host name or an IP address.');
    }
    if (port !== '' && error?.issues.some(({ path }) => path[0] === 'port')) {
      return t('ポート番号は 1〜65535 です。', 'A port number is from 1 to 65535.');
    }
    if (isTaken) return t('この接続先は追加済みです。', 'This one has been added.');
    if (!source || !listens || LOOPBACK_ADDRESS.test(address)) return null;
    return t(
      '注意: UDP には認証がありません。このアドレスに届く人は誰でも、偽の警報や解除を送れます。',
      'Caution: UDP has no authentication. Anyone who can reach this address can send a false warning or all-clear.',
    );
  }

  return (
    <form
      className="connect"
      onSubmit={(event) => {
        event.preventDefault();
        if (source) onConnect(source);
      }}
    >
      <p className="muted">{t(ABOUT[type])}</p>
      <Field
        label={listens ? t('待ち受けアドレス', 'Address to listen on') : t('ホスト', 'Host')}
        hint={t(`${LOOPBACK} はこのコンピューターです`, `${LOOPBACK} is this computer`)}
      >
        {(control) => <input {...control} size={30} value={host} onChange={({ target }) => setHost(target.value)} />}
      </Field>
      <Field label={t('ポート番号', 'Port number')}>
        {(control) => (
          <input
            {...control}
            size={6}
            inputMode="numeric"
            value={port}
            onChange={({ target }) => setPort(target.value.normalize('NFKC'))}
          />
        )}
      </Field>
      <p className="connect-remark" role="status">
        {remark()}
      </p>
      <button type="submit" className="button primary" disabled={!source || isTaken}>
        {t('接続', 'Connect')}
      </button>
    </form>
  );
}
