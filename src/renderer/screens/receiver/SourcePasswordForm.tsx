import { useState } from 'react';
import type { MqttSourceSettings } from '../../../shared/sources.ts';
import { request, showError } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { TextField } from '../../ui/Fields.tsx';

/** Mends a refused login without disconnecting, which would forget the stations. */
export function SourcePasswordForm({ source }: { source: MqttSourceSettings }) {
  const t = useText();
  const [password, setPassword] = useState('');
  return (
    <form
      className="connect mqtt-form"
      onSubmit={(event) => {
        event.preventDefault();
        request('saveSourcePassword', { source, password }).then(() => setPassword(''), showError);
      }}
    >
      <TextField
        label={t(`${source.username} のパスワード`, `Password of ${source.username}`)}
        type="password"
        required
        value={password}
        onChange={setPassword}
      />
      <button type="submit" className="button primary">
        {t('ログインし直す', 'Log in again')}
      </button>
    </form>
  );
}
