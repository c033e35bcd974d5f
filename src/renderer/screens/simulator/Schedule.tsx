import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Localized } from '../../../shared/language.ts';
import { useText } from '../../ui/appearance.ts';
import { IconButton } from '../../ui/Buttons.tsx';
import { NumberField, SelectField } from '../../ui/Fields.tsx';
import { Card } from '../../ui/Layout.tsx';

export interface Timing {
  mode: 'once' | 'repeating' | 'timed';
  pauseSeconds: number;
}

interface ScheduleProps<Item> {
  timing: Timing;
  onTiming(change: Partial<Timing>): void;
  noun: Localized;
  limit: number;
  items: Item[];
  newItem(): Item;
  onItems(items: Item[]): void;
  children(item: Item): ReactNode;
}

/** Schedules one item to send now, or several at set times. */
export function Schedule<Item extends { id: number }>(props: ScheduleProps<Item>) {
  const t = useText();
  const { timing, onTiming, noun, limit, items, newItem, onItems, children } = props;
  return (
    <Card title={t('何を送るか', 'What to send')}>
      <SelectField
        label={t('タイミング', 'When')}
        value={timing.mode}
        options={{
          once: t('今すぐ 1 回', 'Now, once'),
          repeating: t('今すぐ、繰り返し', 'Now, repeating'),
          timed: t('時刻を指定', 'At set times'),
        }}
        onChange={(mode) => onTiming({ mode })}
      />
      {timing.mode === 'repeating' && (
        <NumberField
          label={t('繰り返しの間隔（秒）', 'Seconds between rounds')}
          min={1}
          max={600}
          value={timing.pauseSeconds}
          onChange={(pauseSeconds) => onTiming({ pauseSeconds })}
        />
      )}
      {items.map((item, index) => {
        const name = `${t(noun)} ${index + 1}`;
        return (
          <fieldset key={item.id} className="simulator-event" aria-label={name}>
            {items.length > 1 && (
              <div className="field">
                <strong>{name}</strong>
                <IconButton
                  icon={X}
                  label={t(`${name} を削除`, `Remove ${name}`)}
                  onClick={() => onItems(items.filter((other) => other !== item))}
                />
              </div>
            )}
            {children(item)}
          </fieldset>
        );
      })}
      {timing.mode === 'timed' && (
        <button
          type="button"
          className="button"
          disabled={items.length >= limit}
          onClick={() => onItems([...items, newItem()])}
        >
          <Plus />
          {t(`${noun.ja}を追加（最大 ${limit} 件）`, `Add an ${noun.en.toLowerCase()} (up to ${limit})`)}
        </button>
      )}
    </Card>
  );
}
