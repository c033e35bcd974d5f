import { Plus, X } from 'lucide-react';
import { EVENT_LIMIT } from '../../shared/simulator-api.ts';
import { useText } from '../appearance.ts';
import { IconButton } from '../controls/Buttons.tsx';
import { NumberField, SelectField } from '../controls/Fields.tsx';
import { Card } from '../controls/Layout.tsx';
import { useReply } from '../history/replies.ts';
import { Banner } from '../shell/Banners.tsx';
import { newEvent, setDesk, useDesk } from './desk.ts';
import { EventFields } from './EventFields.tsx';
import { OutputFields, SignalFields } from './OutputFields.tsx';
import { RunCard } from './RunCard.tsx';
import { StartRow } from './StartRow.tsx';
import { eventsOf } from './start.ts';

export function SendTab() {
  const t = useText();
  const desk = useDesk();
  const { reply: scenarios = [], error } = useReply('listScenarios', null);
  const events = eventsOf(desk);
  return (
    <>
      {error && <Banner text={error} />}
      <RunCard />
      <div className="simulator-columns">
        <Card title={t('何を送るか', 'What to send')}>
          <SelectField
            label={t('タイミング', 'When')}
            value={desk.mode}
            options={{
              once: t('今すぐ 1 回', 'Now, once'),
              repeating: t('今すぐ、繰り返し', 'Now, repeating'),
              timed: t('時刻を指定', 'At set times'),
            }}
            onChange={(mode) => setDesk({ mode })}
          />
          {desk.mode === 'repeating' && (
            <NumberField
              label={t('繰り返しの間隔（秒）', 'Seconds between rounds')}
              min={1}
              max={600}
              value={desk.pauseSeconds}
              onChange={(pauseSeconds) => setDesk({ pauseSeconds })}
            />
          )}
          {events.map((event, index) => {
            const name = t(`イベント ${index + 1}`, `Event ${index + 1}`);
            return (
              <fieldset key={event.id} className="simulator-event" aria-label={name}>
                {events.length > 1 && (
                  <div className="field">
                    <strong>{name}</strong>
                    <IconButton
                      icon={X}
                      label={t(`${name} を削除`, `Remove ${name}`)}
                      onClick={() => setDesk({ events: events.filter((other) => other !== event) })}
                    />
                  </div>
                )}
                <EventFields event={event} scenarios={scenarios} />
              </fieldset>
            );
          })}
          {desk.mode === 'timed' && (
            <button
              type="button"
              className="button"
              disabled={events.length >= EVENT_LIMIT}
              onClick={() => setDesk({ events: [...events, newEvent('scenario')] })}
            >
              <Plus />
              {t(`イベントを追加（最大 ${EVENT_LIMIT} 件）`, `Add an event (up to ${EVENT_LIMIT})`)}
            </button>
          )}
        </Card>
        <Card title={t('どう送るか', 'How to send it')}>
          <OutputFields />
          <SignalFields />
        </Card>
      </div>
      {scenarios[0] && <StartRow firstScenario={scenarios[0].id} />}
    </>
  );
}
