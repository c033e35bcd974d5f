import { useState } from 'react';
import type { BrokerDraft, BrokerView } from '../../../../shared/outputs-api.ts';
import { defaultMqttPort, tlsChange } from '../../../../shared/sources.ts';
import { request } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { CheckField, NumberField, TextField } from '../../../ui/Fields.tsx';
import { savedSecretHint } from './labels.ts';
import { OutputForm } from './OutputForm.tsx';

export function BrokerForm({ saved, onClose }: { saved: BrokerView | null; onClose(): void }) {
  const t = useText();
  const [draft, setDraft] = useState((): BrokerDraft => {
    const { host = '', port = defaultMqttPort(false), tls = false, username = '', topic = 'qzss', raw } = saved ?? {};
    return { host, port, tls, username, topic, raw, password: null };
  });
  const change = (part: Partial<BrokerDraft>) => setDraft((before) => ({ ...before, ...part }));
  return (
    <OutputForm
      title="MQTT"
      save={() => request('saveBroker', { broker: { ...draft, password: draft.username ? draft.password : '' } })}
      remove={saved && (() => request('saveBroker', { broker: null }))}
      onClose={onClose}
    >
      <TextField ascii label={t('ホスト', 'Host')} required value={draft.host} onChange={(host) => change({ host })} />
      <CheckField label="TLS" value={draft.tls} onChange={(tls) => change(tlsChange(draft.port, tls))} />
      <NumberField
        label={t('ポート', 'Port')}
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
      <TextField
        label={t('パスワード', 'Password')}
        hint={saved?.hasPassword ? savedSecretHint(t) : ''}
        type="password"
        value={draft.password ?? ''}
        onChange={(password) => change({ password: password || null })}
      />
      <TextField
        label={t('トピックの接頭辞', 'Topic prefix')}
        hint={t('モニターごとに別の値にしてください。', 'Give each monitor its own.')}
        required
        value={draft.topic}
        onChange={(topic) => change({ topic })}
      />
      <CheckField
        label={t('受信メッセージも配信', 'Also publish raw messages')}
        hint={t(
          '本機を他のモニターの受信局にします。接頭辞の末尾（qzss/kochi なら kochi）が局名です。位置は配信しません。',
          "Lets another monitor use this one as a station. Give a prefix such as qzss/kochi: its end is the station's name. No position is sent.",
        )}
        value={draft.raw ?? false}
        onChange={(raw) => change({ raw: raw || undefined })}
      />
    </OutputForm>
  );
}
