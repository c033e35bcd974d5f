import { useState } from 'react';
import { MAX_SOURCES, type SourceSettings } from '../../../shared/sources.ts';
import { useText } from '../../ui/appearance.ts';
import { SelectField } from '../../ui/Fields.tsx';
import { MqttForm } from './MqttForm.tsx';
import { NetworkForm } from './NetworkForm.tsx';
import { type FormProps, SerialForm } from './SerialForm.tsx';

export function ConnectForm(props: FormProps) {
  const t = useText();
  const [type, setType] = useState<SourceSettings['type']>('serial');
  if (props.taken.length >= MAX_SOURCES) {
    return (
      <p className="muted">
        {t(`受信機は ${MAX_SOURCES} 台まで接続できます。`, `At most ${MAX_SOURCES} receivers can be connected.`)}
      </p>
    );
  }
  return (
    <>
      <SelectField<SourceSettings['type']>
        label={t('接続方法', 'Link')}
        options={{
          serial: t('USB・シリアル', 'USB or serial'),
          tcp: 'TCP',
          gpsd: 'gpsd',
          udp: 'azarashi (UDP)',
          mqtt: t('他のモニター（MQTT）', 'Other monitors (MQTT)'),
        }}
        value={type}
        onChange={setType}
      />
      {type === 'serial' && <SerialForm {...props} />}
      {type === 'mqtt' && <MqttForm {...props} />}
      {type !== 'serial' && type !== 'mqtt' && <NetworkForm key={type} type={type} {...props} />}
    </>
  );
}
