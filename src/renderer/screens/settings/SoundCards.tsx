import '../../sound/notice.css';
import { FolderOpen, Maximize, Volume2, X } from 'lucide-react';
import type { Localized } from '../../../shared/language.ts';
import type { NoticeSettings } from '../../../shared/notice-api.ts';
import { SEVERITIES } from '../../../shared/report.ts';
import { MIN_VOLUME, OWN_SOUND_LIMIT_MB, OWN_SOUND_LIMIT_SECONDS } from '../../../shared/sound-limits.ts';
import { SEVERITY_NAMES } from '../../alerts/labels.ts';
import { testSound } from '../../sound/announcer.ts';
import { chooseOwnSound, removeOwnSound } from '../../sound/custom-sounds.ts';
import { useAudio, voiceFor } from '../../sound/speaker.ts';
import type { Cue } from '../../sound/tones.ts';
import { command, showError, useMonitor } from '../../store.ts';
import { useLanguage, useText } from '../../ui/appearance.ts';
import { FileButton, IconButton } from '../../ui/Buttons.tsx';
import { CheckField, Field, SelectField } from '../../ui/Fields.tsx';
import { Card } from '../../ui/Layout.tsx';
import { IS_DESKTOP, setWallMode } from '../../ui/wall-mode.ts';

type SwitchName = { [Name in keyof NoticeSettings]: NoticeSettings[Name] extends boolean ? Name : never };

const CUE_NAMES: Record<Cue, Localized> = {
  extreme: SEVERITY_NAMES.extreme,
  severe: SEVERITY_NAMES.severe,
  moderate: SEVERITY_NAMES.moderate,
  info: SEVERITY_NAMES.info,
  over: { ja: '解除・取消', en: 'Lifting or cancellation' },
  exercise: { ja: '訓練・再生', en: 'Drill or playback' },
  fault: { ja: '障害', en: 'Fault' },
};

const change = (settings: Partial<NoticeSettings>): void => command('changeSettings', settings);

function Switch({ name, ...words }: { name: SwitchName[keyof SwitchName]; label: string; hint?: string }) {
  const value = useMonitor(({ settings }) => settings[name]);
  return <CheckField {...words} value={value} onChange={(on) => change({ [name]: on })} />;
}

function CueRow({ cue }: { cue: Cue }) {
  const t = useText();
  const severity = SEVERITIES.find((name) => name === cue);
  const own = useMonitor(({ settings }) => severity && settings.ownSounds[severity]);
  const failed = useAudio(({ ownSounds }) => severity && ownSounds[severity] === null);
  return (
    <fieldset className="sound-row" aria-label={t(CUE_NAMES[cue])}>
      <div>
        {t(CUE_NAMES[cue])}
        {own && (
          <small>
            {own.name}
            {failed &&
              t('（再生できないため、内蔵の音で代用します）', ' (cannot be played; the built-in tone stands in)')}
          </small>
        )}
      </div>
      {severity && own && (
        <IconButton
          icon={X}
          label={t('内蔵の音に戻す', 'Use the built-in tone')}
          onClick={() => removeOwnSound(severity).catch(showError)}
        />
      )}
      {severity && (
        <FileButton onFile={(file) => chooseOwnSound(severity, file, t)}>
          <FolderOpen />
          {t('ファイルを選ぶ', 'Choose a file')}
        </FileButton>
      )}
      <button type="button" className="button" onClick={() => testSound(cue)}>
        <Volume2 />
        {t('試聴', 'Test')}
      </button>
    </fieldset>
  );
}

export function SoundCards() {
  const t = useText();
  const language = useLanguage();
  const { volume, speech } = useMonitor((state) => state.settings);
  const voice = useAudio(({ voices }) => voiceFor(voices, language));
  return (
    <>
      <Card title={t('音と読み上げ', 'Sound and speech')}>
        <Switch name="sound" label={t('通報を音で知らせる', 'Sound alerts')} />
        <Switch name="faultSound" label={t('障害も音で知らせる', 'Sound faults too')} />
        <Field label={t('音量', 'Volume')} hint={`${volume}%`}>
          {(control) => (
            <input
              {...control}
              className="volume"
              type="range"
              min={MIN_VOLUME}
              max={100}
              step={5}
              value={volume}
              onChange={({ target }) => change({ volume: target.valueAsNumber })}
            />
          )}
        </Field>
        <SelectField
          label={t('読み上げ', 'Speech')}
          hint={
            voice?.name ??
            t(
              'このシステムには日本語の音声がないため、報知音だけが鳴ります。',
              'This system has no English voice, so only tones will play.',
            )
          }
          options={{
            exact: t('具体的（「震度6弱」）', 'Exact ("intensity 6 lower")'),
            vague: t('あいまい（「強い揺れ」）', 'Vague ("strong shaking")'),
            off: t('読み上げない', 'Off'),
          }}
          value={speech}
          onChange={(chosen) => change({ speech: chosen })}
        />
        <Switch
          name="speakSeconds"
          label={t('揺れまでの秒数を読み上げる', 'Say the seconds left')}
          hint={t(
            '衛星の通報からは到達時刻を求められません。',
            'Only where it is known. Satellite reports do not give it.',
          )}
        />
      </Card>
      <Card title={t('報知音', 'Tones')}>
        {(Object.keys(CUE_NAMES) as Cue[]).map((cue) => (
          <CueRow key={cue} cue={cue} />
        ))}
        <small className="muted">
          {t(
            `ファイルは${OWN_SOUND_LIMIT_MB} MB、${OWN_SOUND_LIMIT_SECONDS}秒まで。読み上げは音のあとに始まります。`,
            `A file may be up to ${OWN_SOUND_LIMIT_MB} MB and ${OWN_SOUND_LIMIT_SECONDS} seconds. Speech begins when it ends.`,
          )}
        </small>
      </Card>
    </>
  );
}

export function DesktopCard() {
  const t = useText();
  return (
    <Card title={t('ウィンドウ', 'Window')}>
      {IS_DESKTOP ? (
        <>
          <Switch name="nativeNotifications" label={t('システムの通知を出す', 'Show system notifications')} />
          <Switch name="comeToFront" label={t('重大な通報で最前面に出す', 'Come to the front for grave alerts')} />
          <Switch
            name="closeToTray"
            label={t('閉じてもトレイで監視を続ける', 'Close to the tray and keep monitoring')}
            hint={t('トレイがない場合は最小化します。', 'Where there is no tray, the window is minimized.')}
          />
          <Switch name="startAtLogin" label={t('ログイン時に起動する', 'Start at login')} />
        </>
      ) : (
        <small className="muted">
          {t(
            'システムの通知、トレイ、ログイン時の起動は、デスクトップアプリで使えます。',
            'System notifications, the tray and starting at login are in the desktop app.',
          )}
        </small>
      )}
      <div className="row">
        <button type="button" className="button" onClick={() => setWallMode(true)}>
          <Maximize />
          {t('壁掛け表示（全画面）', 'Wall mode (full screen)')}
        </button>
      </div>
    </Card>
  );
}
