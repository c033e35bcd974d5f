import { noticeOf } from '../../../shared/default-settings.ts';
import { ALERT_KINDS, KIND_NAMES } from '../../../shared/report.ts';
import type { SettingsChange } from '../../../shared/settings.ts';
import { command, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { CheckField, NumberField, SelectField } from '../../ui/Fields.tsx';
import { IntensityField } from '../../ui/IntensityField.tsx';
import { Card } from '../../ui/Layout.tsx';
import { SeverityField } from './SeverityField.tsx';

const change = (settings: SettingsChange): void => command('changeSettings', settings);

export function AlertSettingsCards() {
  const t = useText();
  const settings = useMonitor((state) => state.settings);
  const notices = {
    popup: t('ポップアップ', 'Popup'),
    icon: t('アイコンのみ', 'Icon only'),
    log: t('記録のみ', 'Log only'),
  };
  return (
    <>
      <Card title={t('通知', 'Alerts')}>
        <NumberField
          label={t('ポップアップの表示時間（秒）', 'Popup time (seconds)')}
          hint={t('この時間が過ぎるとアイコンになります。', 'After this, a popup shrinks to an icon.')}
          min={5}
          max={3600}
          value={settings.popupSeconds}
          onChange={(popupSeconds) => change({ popupSeconds })}
        />
        <NumberField
          label={t('情報有効時間（分）', 'Validity time (minutes)')}
          hint={t(
            '気象庁の通報をこの時間受信しないと「受信途絶」になります。',
            'A JMA report that goes unheard for this long becomes "no longer heard".',
          )}
          min={5}
          max={1440}
          value={settings.validityMinutes}
          onChange={(validityMinutes) => change({ validityMinutes })}
        />
      </Card>
      <Card title={t('ポップアップする条件', 'What pops up')}>
        <SeverityField
          hint={t(
            'これより軽い通報はアイコンのみになります。津波警報は「警戒」です。',
            'Anything milder is only an icon. A tsunami warning is "severe".',
          )}
          value={settings.leastSeverity}
          onChange={(leastSeverity) => change({ leastSeverity })}
        />
        <IntensityField
          label={t('震度', 'Least intensity')}
          hint={t(
            '緊急地震速報と震度速報に適用します。震度が不明な通報は常に知らせます。',
            'For early warnings and intensity reports. An unknown intensity always passes.',
          )}
          value={settings.leastIntensity}
          onChange={(leastIntensity) => change({ leastIntensity })}
        />
        <SelectField
          label={t('訓練報', 'Drills')}
          hint={t(
            '気象庁の訓練報と、自分で行う地震・津波の訓練。',
            "JMA's drills, and your own earthquake and tsunami drills.",
          )}
          options={notices}
          value={settings.drillNotice}
          onChange={(drillNotice) => change({ drillNotice })}
        />
        <SelectField
          label={t('試験配信', 'Tests')}
          hint={t(
            'Lアラート、Jアラートなどの試験と、自分で行うそれらの訓練。',
            'Tests of L-Alert, J-Alert and the like, and your own drills of them.',
          )}
          options={notices}
          value={settings.testNotice}
          onChange={(testNotice) => change({ testNotice })}
        />
        <CheckField
          label={t('更新のたびにポップアップする', 'Pop up for every update')}
          hint={t(
            'オフの間は、地点にとって変化のない更新ではポップアップしません。',
            'While this is off, an update that changes nothing for your sites is quiet.',
          )}
          value={settings.popupEveryUpdate}
          onChange={(popupEveryUpdate) => change({ popupEveryUpdate })}
        />
        <CheckField
          label={t('取消を音と通知で知らせる', 'Announce cancellations')}
          hint={t(
            'オフでも、取り消された通報は画面から消えます。',
            'By sound and notification. A cancelled alert leaves the screen either way.',
          )}
          value={settings.announceCancellations}
          onChange={(announceCancellations) => change({ announceCancellations })}
        />
      </Card>
      <Card title={t('種類ごとの通知方法', 'How each kind is shown')}>
        <div className="two-columns">
          {ALERT_KINDS.map((kind) => (
            <SelectField
              key={kind}
              label={t(KIND_NAMES[kind])}
              options={notices}
              value={noticeOf(kind, settings)}
              onChange={(notice) => change({ notices: { ...settings.notices, [kind]: notice } })}
            />
          ))}
        </div>
      </Card>
    </>
  );
}
