import { useEffect, useId, useState } from 'react';
import type { PortInfo } from '../../../shared/receiver.ts';
import type { SourceSettings } from '../../../shared/sources.ts';
import { request } from '../../store.ts';
import { AsciiInput } from '../../ui/AsciiInput.tsx';
import { useText } from '../../ui/appearance.ts';
import { Field } from '../../ui/Fields.tsx';

const BAUD_RATES = [4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600];
const POLL_MS = 3000;

/** The computer's serial ports, kept up to date so that a receiver appears as it is plugged in. */
function usePorts(): PortInfo[] | null {
  const [ports, setPorts] = useState<PortInfo[] | null>(null);
  useEffect(() => {
    const poll = () => request('listPorts', null).then(setPorts, () => setPorts([]));
    const timer = setInterval(poll, POLL_MS);
    poll();
    return () => clearInterval(timer);
  }, []);
  return ports;
}

export interface FormProps {
  /** The names of the existing sources. */
  taken: readonly string[];
  onConnect(source: SourceSettings): void;
}

export function SerialForm({ taken, onConnect }: FormProps) {
  const t = useText();
  const group = useId();
  const ports = usePorts()?.filter(
    ({ path, otherPaths = [] }) => ![path, ...otherPaths].some((name) => taken.includes(name)),
  );
  const [typed, setTyped] = useState<string | null>(null);
  const [baud, setBaud] = useState('');
  const path = typed ?? ports?.find(({ likelyReceiver }) => likelyReceiver)?.path ?? '';
  return (
    <form
      className="connect"
      onSubmit={(event) => {
        event.preventDefault();
        onConnect({ type: 'serial', path: path.trim(), baud: baud === '' ? null : Number(baud) });
        setTyped(null);
      }}
    >
      {ports?.length === 0 && (
        <p className="muted">
          {t(
            'シリアルポートが見つかりません。受信機を USB に接続すると、ここに表示されます。',
            'No serial port was found. Plug the receiver in, and it will appear here.',
          )}
        </p>
      )}
      {ports && ports.length > 0 && (
        <div className="field" role="radiogroup" aria-labelledby={group}>
          <span id={group}>{t('見つかった機器', 'Devices found')}</span>
          <div className="found-ports">
            {ports.map((port) => (
              <label key={port.path} className="row">
                <input type="radio" name={group} checked={port.path === path} onChange={() => setTyped(port.path)} />
                {port.path}
                {port.description && <span className="muted">{port.description}</span>}
              </label>
            ))}
          </div>
        </div>
      )}
      <Field label={t('ポート', 'Port')} hint={t('例: COM3、/dev/ttyACM0', 'Such as COM3 or /dev/ttyACM0')}>
        {(control) => <AsciiInput {...control} size={30} value={path} onChange={setTyped} />}
      </Field>
      <Field label={t('通信速度', 'Baud rate')}>
        {(control) => (
          <select {...control} value={baud} onChange={({ target }) => setBaud(target.value)}>
            <option value="">{t('自動で判別', 'Find it for me')}</option>
            {BAUD_RATES.map((rate) => (
              <option key={rate}>{rate}</option>
            ))}
          </select>
        )}
      </Field>
      <button type="submit" className="button primary" disabled={path.trim() === '' || taken.includes(path.trim())}>
        {t('接続', 'Connect')}
      </button>
    </form>
  );
}
