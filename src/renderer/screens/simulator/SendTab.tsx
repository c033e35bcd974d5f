import { EVENT_LIMIT } from '../../../shared/simulator-api.ts';
import { useText } from '../../ui/appearance.ts';
import { Failure } from '../../ui/Banner.tsx';
import { Card } from '../../ui/Layout.tsx';
import { useReply } from '../../ui/use-reply.ts';
import { EventFields } from './EventFields.tsx';
import { OutputFields, SignalFields } from './OutputFields.tsx';
import { RunCard } from './RunCard.tsx';
import { Schedule } from './Schedule.tsx';
import { StartRow } from './StartRow.tsx';
import { newEvent, setSimulatorState, useSimulatorState } from './simulator-state.ts';
import { eventsOf } from './start-simulation.ts';

export function SendTab() {
  const t = useText();
  const form = useSimulatorState();
  const { reply: scenarios = [], error } = useReply('listScenarios', null);
  return (
    <>
      {error && <Failure reason={error} />}
      <RunCard />
      <div className="simulator-columns">
        <Schedule
          timing={form}
          onTiming={(timing) => setSimulatorState(timing)}
          noun={{ ja: 'イベント', en: 'Event' }}
          limit={EVENT_LIMIT}
          items={eventsOf(form)}
          newItem={() => newEvent('scenario')}
          onItems={(events) => setSimulatorState({ events })}
        >
          {(event) => <EventFields event={event} scenarios={scenarios} />}
        </Schedule>
        <Card title={t('どう送るか', 'How to send it')}>
          <OutputFields />
          <SignalFields />
        </Card>
      </div>
      {scenarios[0] && <StartRow firstScenario={scenarios[0].id} />}
    </>
  );
}
