import { SIMULATED_PRNS } from '../../../shared/simulator-api.ts';
import { useText } from '../../ui/appearance.ts';
import { CheckField, NumberField, SelectField, TextField } from '../../ui/Fields.tsx';
import { useReply } from '../../ui/use-reply.ts';
import { setSimulatorState, useSimulatorState } from './simulator-state.ts';

function SerialFields() {
  const t = useText();
  const { path, baud } = useSimulatorState();
  const ports = useReply('listPorts', null).reply ?? [];
  return (
    <>
      <TextField
        ascii
        label={t('シリアルポート', 'Serial port')}
        hint={t('例: COM3、/dev/ttyUSB0', 'Such as COM3 or /dev/ttyUSB0')}
        value={path}
        onChange={(typed) => setSimulatorState({ path: typed })}
        suggestions={ports.map((port) => port.path)}
      />
      <NumberField
        label={t('通信速度', 'Baud rate')}
        min={1200}
        max={4_000_000}
        value={baud}
        onChange={(rate) => setSimulatorState({ baud: rate })}
      />
    </>
  );
}

export function OutputFields() {
  const t = useText();
  const { output, host, port, format } = useSimulatorState();
  return (
    <>
      <SelectField
        label={t('出力先', 'Output')}
        value={output}
        options={{
          monitor: t('このモニター', 'This monitor'),
          file: t('ファイル', 'A file'),
          serial: t('シリアルポート', 'A serial port'),
          tcp: t('TCP サーバー', 'A TCP server'),
        }}
        onChange={(type) => setSimulatorState({ output: type })}
      />
      {output === 'serial' && <SerialFields />}
      {output === 'tcp' && (
        <>
          <TextField
            ascii
            label={t('待ち受けるアドレス', 'Listen on')}
            hint={t('127.0.0.1 はこのコンピューターのみ', '127.0.0.1 is this computer only')}
            value={host}
            onChange={(typed) => setSimulatorState({ host: typed })}
            suggestions={['127.0.0.1', '0.0.0.0']}
          />
          <NumberField
            label={t('ポート番号', 'Port number')}
            hint={t('0 なら空いている番号', '0 takes a free one')}
            min={0}
            max={65_535}
            value={port}
            onChange={(number) => setSimulatorState({ port: number })}
          />
        </>
      )}
      <SelectField
        label={t('形式', 'Format')}
        value={format}
        options={{ nmea: 'NMEA ($QZQSM)', ubx: 'UBX (RXM-SFRBX)' }}
        onChange={(chosen) => setSimulatorState({ format: chosen })}
      />
    </>
  );
}

export function SignalFields() {
  const t = useText();
  const { output, speed, satellites, lossPercent, corruptionPercent } = useSimulatorState();
  const percent = { min: 0, max: 100, step: 0.1 };
  return (
    <>
      {output !== 'file' && (
        <NumberField
          label={t('速度（倍）', 'Speed (×)')}
          min={0.1}
          max={10_000}
          step={0.1}
          value={speed}
          onChange={(times) => setSimulatorState({ speed: times })}
        />
      )}
      <CheckField
        label={t('衛星を選ぶ', 'Choose the satellites')}
        hint={t('選ばなければシナリオのとおり', "Otherwise the scenario's own")}
        value={satellites !== null}
        onChange={(choose) => setSimulatorState({ satellites: choose ? [184, 185, 186] : null })}
      />
      {satellites && (
        <fieldset className="row" aria-label="PRN">
          {SIMULATED_PRNS.map((prn) => (
            <label key={prn} className="row">
              <input
                type="checkbox"
                checked={satellites.includes(prn)}
                disabled={satellites.length === 1 && satellites.includes(prn)}
                onChange={({ target }) =>
                  setSimulatorState({
                    satellites: SIMULATED_PRNS.filter((each) =>
                      each === prn ? target.checked : satellites.includes(each),
                    ),
                  })
                }
              />
              {prn}
            </label>
          ))}
        </fieldset>
      )}
      <NumberField
        label={t('欠落（%）', 'Loss (%)')}
        {...percent}
        value={lossPercent}
        onChange={(share) => setSimulatorState({ lossPercent: share })}
      />
      <NumberField
        label={t('破損（%）', 'Corruption (%)')}
        {...percent}
        value={corruptionPercent}
        onChange={(share) => setSimulatorState({ corruptionPercent: share })}
      />
    </>
  );
}
