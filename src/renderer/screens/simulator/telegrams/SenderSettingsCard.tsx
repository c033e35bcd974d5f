import type { Localized } from '../../../../shared/language.ts';
import {
  type LineSettings,
  SENDER_PRODUCTS,
  type SenderProduct,
  type SenderSettings,
} from '../../../../shared/sender-api.ts';
import { command, useMonitor } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { CheckField, NumberField, SelectField, TextField } from '../../../ui/Fields.tsx';
import { Card } from '../../../ui/Layout.tsx';
import { lineName } from './labels.ts';

const PRODUCTS: Record<SenderProduct, Localized & { code: string; xml: string }> = {
  forecast: { ja: '予報を送る', en: 'Send forecasts', code: 'ナウキヤスト13', xml: 'VXSE44' },
  warning: { ja: '警報を送る', en: 'Send warnings', code: 'キンキユウジシン13', xml: 'VXSE43' },
  realtime: {
    ja: 'リアルタイム震度を送る',
    en: 'Send real-time intensity',
    code: 'ナウキヤストリアル3',
    xml: 'VXSE47',
  },
  hourly: { ja: '正時のテスト電文を送る', en: 'Send hourly tests', code: 'ナウキヤストテスト1 / 91', xml: 'VXSE42' },
};
const TIMERS = [
  { key: 'healthSeconds', max: 7200, ja: 'ヘルスチェック送信間隔（秒）', en: 'Health check interval (s)' },
  { key: 'timeoutSeconds', max: 300, ja: 'タイムアウト時間（秒）', en: 'Time-out (s)' },
  { key: 'idleSeconds', max: 7200, ja: '無通信時切断時間（秒）', en: 'Idle disconnect (s)' },
] as const;

const change = (part: Partial<SenderSettings>): void => command('changeSender', part);

function LineFields({ line, index, settings }: { line: LineSettings; index: number; settings: SenderSettings }) {
  const t = useText();
  const name = t(lineName(index));
  const set = (part: Partial<LineSettings>): void =>
    change({ lines: settings.lines.map((old) => (old === line ? { ...old, ...part } : old)) });
  const address = settings.role === 'server' ? t('待ち受けアドレス', 'Listen on') : t('接続先アドレス', 'Connect to');
  return (
    <fieldset className="simulator-event" aria-label={name}>
      <CheckField label={name} value={line.enabled} onChange={(enabled) => set({ enabled })} />
      {line.enabled && (
        <>
          <TextField ascii commitOnBlur label={address} value={line.host} onChange={(host) => set({ host })} />
          <NumberField
            label={t('ポート', 'Port')}
            min={0}
            max={65_535}
            value={line.port}
            onChange={(port) => set({ port })}
          />
        </>
      )}
    </fieldset>
  );
}

export function SenderSettingsCard() {
  const t = useText();
  const { settings, isOpen } = useMonitor(({ sender }) => sender);
  return (
    <Card title={t('回線と電文の設定', 'Lines and telegrams')}>
      {isOpen && (
        <p className="muted">{t('変更するには接続を停止してください。', 'Close the lines to change these.')}</p>
      )}
      <fieldset className="sender-settings" disabled={isOpen}>
        <SelectField
          label={t('電文の形式', 'Format')}
          value={settings.format}
          options={{ code: t('コード電文', 'Code'), xml: t('XML 電文', 'XML') }}
          onChange={(format) => change({ format })}
        />
        <SelectField
          label={t('接続方式', 'Role')}
          value={settings.role}
          options={{ server: t('TCP サーバー', 'TCP server'), client: t('TCP クライアント', 'TCP client') }}
          onChange={(role) => change({ role })}
        />
        <CheckField
          label={t('リアルタイム震度を別系統で配信', 'Real-time intensity on lines of its own')}
          value={settings.separate}
          onChange={(separate) => change({ separate })}
        />
        {settings.lines.slice(0, settings.separate ? 4 : 2).map((line, index) => (
          <LineFields key={index} line={line} index={index} settings={settings} />
        ))}
        <div className="simulator-event">
          {TIMERS.map(({ key, max, ...name }) => (
            <NumberField
              key={key}
              label={t(name)}
              hint={t('0 で無効', '0 is off')}
              min={0}
              max={max}
              value={settings[key]}
              onChange={(seconds) => change({ [key]: seconds })}
            />
          ))}
        </div>
        <div className="simulator-event">
          {SENDER_PRODUCTS.map((product) => (
            <CheckField
              key={product}
              label={t(PRODUCTS[product])}
              hint={`${t('電文の種類', "JMA's code")}: ${PRODUCTS[product][settings.format]}`}
              value={settings.products[product]}
              onChange={(sent) => change({ products: { ...settings.products, [product]: sent } })}
            />
          ))}
          <CheckField
            label={t('移行措置電文ヘッダを使う', 'Use the transitional headings')}
            value={settings.transitional}
            onChange={(transitional) => change({ transitional })}
          />
          <SelectField
            label={t('BCH のバージョン', 'BCH version')}
            value={settings.bch}
            options={{ standard: t('電文ごとの標準', 'Standard for each telegram'), 3: 'v3', 4: 'v4' }}
            onChange={(bch) => change({ bch })}
          />
          <TextField
            commitOnBlur
            label={t('ログの出力先フォルダー', 'Log folder')}
            hint={t('絶対パス。空欄なら出力しません', 'A full path. Empty keeps no logs')}
            value={settings.logFolder}
            onChange={(logFolder) => change({ logFolder })}
          />
        </div>
      </fieldset>
    </Card>
  );
}
