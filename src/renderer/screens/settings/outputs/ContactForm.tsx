import { useState } from 'react';
import type { Language } from '../../../../shared/language.ts';
import {
  type ContactDraft,
  NEW_CONTACT,
  type OutputReplies,
  type WebhookFormat,
} from '../../../../shared/outputs-api.ts';
import { request } from '../../../store.ts';
import { useLanguage, useText } from '../../../ui/appearance.ts';
import { CheckField, Field, NumberField, SelectField, TextField } from '../../../ui/Fields.tsx';
import { ConditionFields } from './ConditionFields.tsx';
import { ADDRESS_HINTS, firesForNames, savedSecretHint, targetNames, WEBHOOK_FORMAT_NAMES } from './labels.ts';
import { OutputForm } from './OutputForm.tsx';

type Target = ContactDraft['target'];

const BLANK: Record<Target['type'], Target> = {
  webhook: { type: 'webhook', url: '' },
  serial: { type: 'serial', path: '', line: 'rts' },
  program: { type: 'program', file: '', args: [] },
};

function TargetFields(props: { target: Target; hasUrl: boolean; onChange(target: Target): void }) {
  const t = useText();
  const screenLanguage = useLanguage();
  const { target, hasUrl, onChange } = props;
  if (target.type === 'webhook') {
    const { format = 'json', language = 'ja' } = target;
    return (
      <>
        <SelectField<WebhookFormat>
          label={t('形式', 'Format')}
          options={WEBHOOK_FORMAT_NAMES}
          value={format}
          onChange={(chosen) => onChange({ ...target, format: chosen, language: target.language ?? screenLanguage })}
        />
        <TextField
          ascii
          label="URL"
          hint={hasUrl ? savedSecretHint(t) : t(ADDRESS_HINTS[format])}
          required={!hasUrl}
          value={target.url ?? ''}
          onChange={(url) => onChange({ ...target, url })}
        />
        {format !== 'json' && (
          <SelectField<Language>
            label={t('通知の言語', 'Language of the message')}
            options={{ ja: '日本語', en: 'English' }}
            value={language}
            onChange={(chosen) => onChange({ ...target, language: chosen })}
          />
        )}
      </>
    );
  }
  if (target.type === 'serial') {
    return (
      <>
        <TextField
          ascii
          label={t('ポート', 'Port')}
          hint={t('例: COM4、/dev/ttyUSB1', 'Such as COM4 or /dev/ttyUSB1')}
          required
          value={target.path}
          onChange={(path) => onChange({ ...target, path })}
        />
        <SelectField
          label={t('信号線', 'Line')}
          hint={t(
            '起動時や接続時に両方の線が一瞬オンになります。オンディレー付きのリレーを使ってください。',
            'Both lines rise briefly at start and on plugging in. Use a relay with an on-delay.',
          )}
          options={{ rts: 'RTS', dtr: 'DTR' }}
          value={target.line}
          onChange={(line) => onChange({ ...target, line })}
        />
      </>
    );
  }
  return (
    <>
      <TextField
        label={t('プログラムのフルパス', 'Full path of the program')}
        hint={t('標準入力に JSON を渡します。シェルは使いません。', 'Gets JSON on standard input. No shell is used.')}
        required
        value={target.file}
        onChange={(file) => onChange({ ...target, file })}
      />
      <Field label={t('引数（1 行に 1 つ）', 'Arguments, one a line')}>
        {(control) => (
          <textarea
            {...control}
            spellCheck={false}
            value={target.args.join('\n')}
            onChange={({ currentTarget }) => onChange({ ...target, args: currentTarget.value.split('\n') })}
          />
        )}
      </Field>
    </>
  );
}

function normalized(target: Target): Target {
  if (target.type === 'webhook') return { ...target, url: target.url?.trim() || null };
  return target.type === 'program' ? { ...target, args: target.args.filter(Boolean) } : target;
}

export type OpenedContact = OutputReplies['readContact'] & { slot: number };

export function ContactForm({ slot, contact, local, onClose }: OpenedContact & { onClose(): void }) {
  const t = useText();
  const [draft, setDraft] = useState(contact ?? NEW_CONTACT);
  const change = (part: Partial<ContactDraft>) => setDraft((before) => ({ ...before, ...part }));
  const { condition, target } = draft;
  const { program, ...remoteTargets } = targetNames(t);
  const onAlert = condition.on === 'alert';
  return (
    <OutputForm
      title={t(`接点 ${slot + 1}`, `Contact ${slot + 1}`)}
      save={() => request('saveContact', { slot, contact: { ...draft, target: normalized(target) } })}
      remove={contact && (() => request('saveContact', { slot, contact: null }))}
      onClose={onClose}
    >
      <TextField label={t('名前', 'Name')} required value={draft.name} onChange={(name) => change({ name })} />
      <CheckField label={t('使用する', 'In use')} value={draft.enabled} onChange={(enabled) => change({ enabled })} />
      <SelectField<string>
        label={t('出力先', 'Output')}
        hint={
          local ? '' : t('プログラムは本体でのみ設定できます。', "Programs are set up on the monitor's own machine.")
        }
        options={local ? { ...remoteTargets, program } : remoteTargets}
        value={target.type}
        onChange={(type) => change({ target: BLANK[type as Target['type']] })}
      />
      <TargetFields
        target={target}
        hasUrl={contact?.target.type === 'webhook'}
        onChange={(next) => change({ target: next })}
      />
      <SelectField
        label={t('作動条件', 'Fires on')}
        options={{ alert: t('防災情報', 'An alert'), fault: t('本機の障害', 'A fault of the monitor') }}
        value={condition.on}
        onChange={(on) => change({ condition: { ...condition, on } })}
      />
      {onAlert && (
        <>
          <ConditionFields value={condition} onChange={(next) => change({ condition: next })} />
          <SelectField
            label={t('訓練の扱い', 'Drill switch')}
            options={firesForNames(t)}
            value={draft.firesFor}
            onChange={(firesFor) => change({ firesFor })}
          />
          <SelectField
            label={t('取消を受信したとき', 'On a cancellation')}
            options={{ keep: t('保持を続ける', 'Keep holding'), release: t('復帰する', 'Release') }}
            value={draft.onCancel}
            onChange={(onCancel) => change({ onCancel })}
          />
        </>
      )}
      <NumberField
        label={t('保持時間（秒）', 'Hold time (seconds)')}
        hint={onAlert ? '' : t('障害が解消してから数えます。', 'Counted from the end of the last fault.')}
        min={1}
        max={86_400}
        value={draft.holdSeconds}
        onChange={(holdSeconds) => change({ holdSeconds })}
      />
      {target.type !== 'serial' && (
        <CheckField
          label={t('復帰時にも通知する', 'Also call on release')}
          value={draft.tellsRelease}
          onChange={(tellsRelease) => change({ tellsRelease })}
        />
      )}
    </OutputForm>
  );
}
