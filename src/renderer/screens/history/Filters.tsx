import { FilterX } from 'lucide-react';
import { useState } from 'react';
import { ALERT_KINDS, KIND_NAMES, SEVERITIES } from '../../../shared/report.ts';
import { MINUTE } from '../../../shared/time.ts';
import { leastSeverityName } from '../../alerts/labels.ts';
import { useText } from '../../ui/appearance.ts';
import { IconButton } from '../../ui/Buttons.tsx';
import { TimeInput } from '../../ui/TimeInput.tsx';
import { useReply } from '../../ui/use-reply.ts';
import { changeFilter, useView } from './history-state.ts';
import { Search } from './Search.tsx';

interface ChoiceProps<Value> {
  label: string;
  any: string;
  options: (readonly [Value, string])[];
  value: Value | undefined;
  onChange(value: Value | undefined): void;
}

function Choice<Value>({ label, any, options, value, onChange }: ChoiceProps<Value>) {
  return (
    <select
      aria-label={label}
      data-set={value !== undefined}
      value={options.findIndex(([option]) => option === value)}
      onChange={({ target }) => onChange(options[Number(target.value)]?.[0])}
    >
      <option value={-1}>{any}</option>
      {options.map(([option, name], index) => (
        <option key={String(option)} value={index}>
          {name}
        </option>
      ))}
    </select>
  );
}

function Time({ label, end }: { label: string; end: 'since' | 'until' }) {
  const value = useView(({ filter }) => filter[end]);
  // A range includes the whole of its last minute.
  const rest = end === 'until' ? MINUTE - 1 : 0;
  return (
    <TimeInput
      aria-label={label}
      value={value ?? null}
      onChange={(at) => changeFilter({ [end]: at === null ? undefined : at + rest })}
    />
  );
}

export function Filters() {
  const t = useText();
  const filter = useView((view) => view.filter);
  const stories = useView((view) => view.stories);
  const prefectures = useReply('getAreaChoices', null).reply?.prefecture ?? [];
  // Clearing remounts the inputs, because they may hold text that is not in the filter yet.
  const [clearCount, setClearCount] = useState(0);
  const clear = (): void => {
    useView.setState({ filter: {} });
    setClearCount(clearCount + 1);
  };
  return (
    <div className="filters">
      <div>
        <Search key={clearCount} />
        <Choice
          label={t('種類', 'Kind')}
          any={t('すべての種類', 'All kinds')}
          options={ALERT_KINDS.map((kind) => [kind, t(KIND_NAMES[kind])] as const)}
          value={filter.kinds?.[0]}
          onChange={(kind) => changeFilter({ kinds: kind && [kind] })}
        />
        <Choice
          label={t('深刻度', 'Severity')}
          any={t('すべての深刻度', 'Any severity')}
          options={SEVERITIES.slice(1).map((severity) => [severity, t(leastSeverityName(severity))] as const)}
          value={filter.leastSeverity}
          onChange={(leastSeverity) => changeFilter({ leastSeverity })}
        />
        <Choice
          label={t('都道府県', 'Prefecture')}
          any={t('全国', 'Anywhere')}
          options={prefectures.map(({ code, name }) => [code, t(name)] as const)}
          value={filter.prefecture}
          onChange={(prefecture) => changeFilter({ prefecture })}
        />
        <Choice
          label={t('訓練', 'Drills')}
          any={t('訓練を含む', 'Real and drills')}
          options={[
            [false, t('訓練を除く', 'No drills')],
            [true, t('訓練のみ', 'Drills only')],
          ]}
          value={filter.drill}
          onChange={(drill) => changeFilter({ drill })}
        />
        <Choice
          label={t('入手元', 'Source')}
          any={t('すべての入手元', 'Any source')}
          options={[['live', t('受信', 'Received')] as const, ['import', t('取り込み', 'Imported')] as const]}
          value={filter.source}
          onChange={(source) => changeFilter({ source })}
        />
      </div>
      <div>
        <Time key={`since ${clearCount}`} label={t('開始（JST）', 'From (JST)')} end="since" />–
        <Time key={`until ${clearCount}`} label={t('終了（JST）', 'To (JST)')} end="until" />
        <span className="muted">JST</span>
        <label>
          <input
            type="checkbox"
            checked={filter.relevant === true}
            onChange={({ target }) => changeFilter({ relevant: target.checked || undefined })}
          />
          {t('この地点に関係', 'Relevant here')}
        </label>
        <label>
          <input
            type="checkbox"
            checked={stories}
            onChange={({ target }) => useView.setState({ stories: target.checked })}
          />
          {t('一連の通報をまとめる', 'Group into stories')}
        </label>
        <IconButton icon={FilterX} label={t('条件を消去', 'Clear the filters')} onClick={clear} />
      </div>
    </div>
  );
}
