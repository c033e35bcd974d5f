import './remote-stations.css';
import {
  REMOTE_STATION_STATE_NAMES,
  type RemoteStationState,
  type RemoteStationView,
} from '../../../shared/remote-stations-api.ts';
import { type MqttSourceSettings, sourceName } from '../../../shared/sources.ts';
import { DAY, jstSecond, jstStamp, spanText } from '../../../shared/time.ts';
import { command, useMonitor } from '../../store.ts';
import { type Translate, useText } from '../../ui/appearance.ts';
import { Card, Scroller } from '../../ui/Layout.tsx';
import { StatusChip } from '../../ui/StatusChip.tsx';
import { useReply } from '../../ui/use-reply.ts';
import { satelliteName } from './labels.ts';
import { SourcePasswordForm } from './SourcePasswordForm.tsx';
import { useRefresh } from './use-refresh.ts';

const CHIPS: Partial<Record<RemoteStationState, 'good' | 'bad' | 'off'>> = {
  receiving: 'good',
  offline: 'bad',
  unknown: 'off',
};
const NAME_ORDER = new Intl.Collator('ja', { numeric: true });

/** Stations that need attention come first. */
function rankOf({ state, clockAhead, isNameShared }: RemoteStationView): number {
  if (state !== 'receiving') return state === 'unknown' ? 1 : 0;
  return isNameShared || clockAhead !== 0 ? 2 : 3;
}

function notesOf({ clockAhead, isNameShared }: RemoteStationView, t: Translate): string[] {
  const { ja, en } = spanText(clockAhead);
  return [
    clockAhead > 0 && t(`時計が本機より ${ja}進んでいます`, `Clock is ${en} ahead of this one`),
    clockAhead < 0 && t(`時計が本機より ${ja}遅れています`, `Clock is ${en} behind this one`),
    isNameShared && t('複数のモニターがこの名前を使っています', 'Several monitors use this name'),
  ].filter((note) => note !== false);
}

function StationRow({ path, station }: { path: string; station: RemoteStationView }) {
  const t = useText();
  const { name, state, lastMessageAt, prns } = station;
  const isOld = useMonitor(({ clock }) => lastMessageAt !== null && clock.now - lastMessageAt > DAY / 2);
  return (
    <tr data-testid="remote-station" data-state={state}>
      <th scope="row">
        <bdi>{name}</bdi>
      </th>
      <td>
        <StatusChip state={CHIPS[state] ?? 'doubt'}>{t(REMOTE_STATION_STATE_NAMES[state])}</StatusChip>
        {notesOf(station, t).map((note) => (
          <small key={note}>{note}</small>
        ))}
      </td>
      <td>{lastMessageAt === null ? '—' : (isOld ? jstStamp : jstSecond)(lastMessageAt)}</td>
      <td>
        {state === 'offline' ? (
          <button
            type="button"
            className="button"
            aria-label={t(`${name} を一覧から削除`, `Remove from list: ${name}`)}
            onClick={() => command('forgetRemoteStation', { path, name })}
          >
            {t('一覧から削除', 'Remove from list')}
          </button>
        ) : (
          prns.map(satelliteName).join(t('、', ', ')) || '—'
        )}
      </td>
    </tr>
  );
}

function RemoteStationCard({ source, isOnlyOne }: { source: MqttSourceSettings; isOnlyOne: boolean }) {
  const t = useText();
  const path = sourceName(source);
  const isRefused = useMonitor(({ reception }) =>
    reception.sources.some(({ link }) => link.path === path && link.state === 'failed' && link.cause === 'forbidden'),
  );
  const { reply, error } = useReply('getRemoteStations', { path }, useRefresh(1));
  const stations = [...(reply ?? [])].sort((a, b) => rankOf(a) - rankOf(b) || NAME_ORDER.compare(a.name, b.name));
  const [total, receiving] = [stations.length, stations.filter(({ state }) => state === 'receiving').length];
  const title = t('受信局', 'Stations');
  const summary =
    total === 0
      ? t('まだどの受信局からも届いていません。', 'No station has been heard yet.')
      : t(`${total} 局のうち ${receiving} 局が受信中`, `${receiving} of ${total} receiving`);
  return (
    <Card title={isOnlyOne ? title : `${title} · ${path}`}>
      {isRefused && source.username !== '' && <SourcePasswordForm source={source} />}
      <p>{error ? t(error) : reply && summary}</p>
      {total > 0 && (
        <Scroller className="remote-stations" role="group" aria-label={title}>
          <table className="health-table">
            <thead>
              <tr>
                <th>{t('名前', 'Name')}</th>
                <th>{t('状態', 'State')}</th>
                <th>{t('最終受信', 'Last heard')}</th>
                <th>{t('衛星', 'Satellites')}</th>
              </tr>
            </thead>
            <tbody>
              {stations.map((station) => (
                <StationRow key={station.name} path={path} station={station} />
              ))}
            </tbody>
          </table>
        </Scroller>
      )}
    </Card>
  );
}

/** The health of the stations behind each MQTT source. */
export function RemoteStationCards() {
  const sources = useMonitor(({ settings }) => settings.sources).filter((source) => source.type === 'mqtt');
  return sources.map((source) => (
    <RemoteStationCard key={sourceName(source)} source={source} isOnlyOne={sources.length === 1} />
  ));
}
