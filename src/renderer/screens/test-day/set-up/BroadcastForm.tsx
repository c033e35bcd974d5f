import { FileUp, Play } from 'lucide-react';
import { useState } from 'react';
import type { Argument } from '../../../../shared/api.ts';
import { LocalizedError } from '../../../../shared/localized-error.ts';
import type { CheckSource, PlanSummary } from '../../../../shared/test-day-api.ts';
import { DAY, jstDate, MINUTE } from '../../../../shared/time.ts';
import { request, useMonitor } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { Failure } from '../../../ui/Banner.tsx';
import { FileButton } from '../../../ui/Buttons.tsx';
import { Field, SelectField } from '../../../ui/Fields.tsx';
import { Card } from '../../../ui/Layout.tsx';
import { minuteStamp } from '../../../ui/minute-stamp.ts';
import { TimeInput } from '../../../ui/TimeInput.tsx';
import { uploadFile } from '../../../ui/upload.ts';
import { useJob } from '../../../ui/use-job.ts';
import { useReply } from '../../../ui/use-reply.ts';
import { SOURCE_NAMES } from '../labels.ts';

const NO_PLAN = 'none';
/** Marks a choice of a day whose start time is not known. */
const DAY_PREFIX = 'day:';

/** Starts a check of a test broadcast, with a plan or without. */
export function BroadcastForm() {
  const t = useText();
  const now = useMonitor(({ clock }) => clock.now);
  const job = useJob();
  const [chosen, setChosen] = useState('');
  const { reply: plans = [], error } = useReply('listTestPlans', null, chosen);
  const [source, setSource] = useState<CheckSource>('live');
  const [when, setWhen] = useState('heard');
  const [times, setTimes] = useState<Record<'start' | 'since' | 'until', number | null>>(() => {
    const start = now - (now % MINUTE);
    return { start, since: start - DAY, until: start + MINUTE };
  });
  const isFree = chosen === NO_PLAN;
  const plan = isFree ? null : (plans.find(({ id }) => id === chosen) ?? plans.find(({ isDefault }) => isDefault));
  const days = source === 'history' ? (plan?.days ?? []) : [];
  const day = days.find((each) => when === DAY_PREFIX + each);
  const hasStart = source !== 'rehearsal' && !isFree;
  const startChoice = hasStart && (day !== undefined || !when.startsWith(DAY_PREFIX)) ? when : 'heard';
  const needsRange = source === 'history' && startChoice === 'heard';

  const choose = (id: string): void => {
    setChosen(id);
    if (when !== 'other') setWhen('heard');
  };
  const loadPlan = async (file: File): Promise<void> =>
    job.start(async () =>
      choose((await request('loadTestPlan', { upload: await uploadFile(file), name: file.name })).id),
    );
  const instantOf = (name: keyof typeof times): number => {
    const instant = times[name];
    if (instant === null)
      throw new LocalizedError({ ja: '日付と時刻を入力してください。', en: 'Enter a whole date and time.' });
    return instant;
  };
  const begin = (from: () => Promise<Argument<'startTestDay'>['source']>): void =>
    job.start(async () => {
      const published = plan?.starts.find((at) => `${at}` === startChoice) ?? null;
      const start = startChoice === 'other' ? instantOf('start') : published;
      await request('startTestDay', { plan: plan?.id ?? null, start, source: await from() });
    });
  const range = () => {
    if (day !== undefined) return { since: day, until: day + DAY };
    return needsRange ? { since: instantOf('since'), until: instantOf('until') } : null;
  };
  const describe = ({ name, patterns, durationMs }: PlanSummary): string => {
    const minutes = Math.ceil(durationMs / MINUTE);
    return t(`${name.ja}（${patterns} パターン、${minutes} 分）`, `${name.en} (${patterns} patterns, ${minutes} min)`);
  };
  const timeField = (name: keyof typeof times, label: string) => (
    <Field label={label}>
      {(control) => (
        <TimeInput {...control} value={times[name]} onChange={(at) => setTimes({ ...times, [name]: at })} />
      )}
    </Field>
  );
  const hints: Record<CheckSource, string> = {
    live: t(
      '途中から始めても受信済みの分を含めます。配信中は訓練のポップアップを出しません。実際の通報は通常どおり知らせます。',
      'A late start includes what was already heard. During the broadcast, drills raise no popup; real alerts interrupt as always.',
    ),
    rehearsal: t(
      '確認を始めてから、模擬送信で同じ計画をこのモニターへ送ります。受信機からの通報は数えません。',
      'Start the check, then have the simulator play the same plan into this monitor. Nothing from a receiver is counted.',
    ),
    history: t('過去に受信した通報と、取り込んだ通報を確認します。', 'What was received or imported earlier.'),
    log: t(
      '時刻のないログも確認できます。履歴には追加しません。',
      'With or without times. It is not added to the history.',
    ),
  };
  const problem = job.error ?? error;

  return (
    <Card title={t('試験配信を確認する', 'Check a test broadcast')}>
      <SelectField
        label={t('配信計画', 'Plan')}
        options={{
          ...Object.fromEntries(plans.map((each) => [each.id, describe(each)])),
          [NO_PLAN]: t('計画なし（届いた試験メッセージをすべて表示）', 'No plan: show every test message'),
        }}
        value={isFree ? NO_PLAN : (plan?.id ?? '')}
        onChange={choose}
      />
      <SelectField<CheckSource>
        label={t('確認する対象', 'What to check')}
        hint={hints[source]}
        options={{
          live: t(SOURCE_NAMES.live),
          rehearsal: t(SOURCE_NAMES.rehearsal),
          history: t(SOURCE_NAMES.history),
          log: t(SOURCE_NAMES.log),
        }}
        value={source}
        onChange={setSource}
      />
      {hasStart && (
        <SelectField<string>
          label={t('配信の開始', 'The broadcast starts')}
          options={{
            heard: t('最初に受信したパターンから求める', 'When the first pattern is heard'),
            ...Object.fromEntries(
              (plan?.starts ?? []).map((at) => [at, `${minuteStamp(at)} JST${t('（公表日時）', ' (published)')}`]),
            ),
            ...Object.fromEntries(
              days.map((at) => [
                DAY_PREFIX + at,
                `${jstDate(at)}${t('（時刻は受信から求める）', ' (time worked out)')}`,
              ]),
            ),
            other: t('日時を指定する', 'At another date and time'),
          }}
          value={startChoice}
          onChange={setWhen}
        />
      )}
      {startChoice === 'other' && timeField('start', t('開始日時（JST）', 'Date and time (JST)'))}
      {needsRange && timeField('since', t('範囲の始め（JST）', 'Look from (JST)'))}
      {needsRange && timeField('until', t('範囲の終わり（JST）', 'Look until (JST)'))}
      {problem && <Failure reason={problem} />}
      <fieldset className="row plain-fieldset" disabled={job.busy || plan === undefined}>
        {source === 'log' ? (
          <FileButton
            className="button primary"
            onFile={async (file) =>
              begin(async () => ({ type: 'log', upload: await uploadFile(file), name: file.name }))
            }
          >
            <FileUp />
            {t('ログを選んで確認…', 'Choose the log…')}
          </FileButton>
        ) : (
          <button
            type="button"
            className="button primary"
            onClick={() =>
              begin(async () => (source === 'history' ? { type: source, range: range() } : { type: source }))
            }
          >
            <Play />
            {t('確認を始める', 'Start the check')}
          </button>
        )}
        <FileButton onFile={loadPlan}>{t('計画ファイルを読み込む…', 'Load a plan file…')}</FileButton>
        {job.busy && <progress aria-label={t('読み込み中', 'Reading')} />}
      </fieldset>
    </Card>
  );
}
