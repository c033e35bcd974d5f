import './remote-stations.css';
import { useState } from 'react';
import {
  defaultMqttPort,
  type MqttSourceSettings,
  mqttSourceSchema,
  sourceName,
  tlsChange,
} from '../../../shared/sources.ts';
import { request, showError } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { CheckField, NumberField, TextField } from '../../ui/Fields.tsx';
import type { FormProps } from './SerialForm.tsx';

const NEW_SOURCE: MqttSourceSettings = {
  type: 'mqtt',
  host: '',
  port: defaultMqttPort(true),
  tls: true,
  username: '',
  topic: 'qzss',
};

export function MqttForm({ taken, onConnect }: FormProps) {
  const t = useText();
  const [draft, setDraft] = useState(NEW_SOURCE);
  const [password, setPassword] = useState('');
  const change = (part: Partial<MqttSourceSettings>) => setDraft((before) => ({ ...before, ...part }));
  const host = draft.host.trim().replace(/^\[(.*)\]$/, '$1');
  const { data: source, error } = mqttSourceSchema.safeParse({ ...draft, host, topic: draft.topic.trim() });
  const isTaken = source !== undefined && taken.includes(sourceName(source));
  const isBad = (field: keyof MqttSourceSettings) => error?.issues.some(({ path }) => path[0] === field);

  function remark(): string | null {
    if (host !== '' && isBad('host')) {
      return t('ホスト名か IP アドレスだけを入力してください。', 'Enter only a host name or an IP address.');
    }
    if (isBad('topic')) {
      return t(
        'トピックには文字、数字、「_」「.」「-」と、区切りの「/」を使えます。「+」や「#」は不要です。',
        'A topic has letters, digits, "_", "." and "-", in levels parted by "/". It needs no "+" or "#".',
      );
    }
    if (isTaken) return t('この接続先は追加済みです。', 'This one has been added.');
    if (!source || (source.tls && source.username !== '')) return null;
    return t(
      '注意: TLS とログインの両方がないと、ネットワーク上の第三者が偽の警報や解除を送れるおそれがあります。',
      'Caution: without both TLS and a login, others on the network may be able to send a false warning or all-clear.',
    );
  }

  async function connect(settings: MqttSourceSettings): Promise<void> {
    await request('saveSourcePassword', { source: settings, password });
    onConnect(settings);
    setDraft(NEW_SOURCE);
    setPassword('');
  }

  return (
    <form
      className="connect mqtt-form"
      onSubmit={(event) => {
        event.preventDefault();
        if (source && !isTaken) connect(source).catch(showError);
      }}
    >
      <p className="muted">
        {t(
          '他のモニター（受信局）が受信したメッセージを、MQTT ブローカー経由で受け取ります。各受信局の「設定」の「外部出力」で、MQTT の「受信メッセージも配信」をオンにしてください。',
          'Takes what other monitors (stations) receive, through an MQTT broker. At each station, switch on "Also publish raw messages" for MQTT in Settings > Outputs.',
        )}
      </p>
      <TextField ascii label={t('ホスト', 'Host')} value={draft.host} onChange={(host) => change({ host })} />
      <CheckField
        label="TLS"
        hint={t(
          '独自の認証局の CA ファイルは、「設定」の「外部出力」で追加します。',
          "Add a private authority's CA file in Settings > Outputs.",
        )}
        value={draft.tls}
        onChange={(tls) => change(tlsChange(draft.port, tls))}
      />
      <NumberField
        label={t('ポート番号', 'Port number')}
        min={1}
        max={65_535}
        value={draft.port}
        onChange={(port) => change({ port })}
      />
      <TextField
        label={t('ユーザー名', 'User name')}
        value={draft.username}
        onChange={(username) => change({ username })}
      />
      <TextField label={t('パスワード', 'Password')} type="password" value={password} onChange={setPassword} />
      <TextField
        label={t('トピック', 'Topic')}
        hint={t(
          '受信局の接頭辞が qzss/kochi や qzss/naha なら qzss です。',
          'For stations with the prefixes qzss/kochi and qzss/naha, enter qzss.',
        )}
        value={draft.topic}
        onChange={(topic) => change({ topic })}
      />
      <p className="connect-remark" role="status">
        {remark()}
      </p>
      <button type="submit" className="button primary" disabled={!source || isTaken}>
        {t('接続', 'Connect')}
      </button>
    </form>
  );
}
