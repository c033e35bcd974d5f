import { type AlertView, isExercise } from '../../shared/alert.ts';
import { jstDay, jstMinute } from '../../shared/time.ts';
import { useText } from '../ui/appearance.ts';
import { KIND_ICONS, toneStyle } from './alert-style.ts';
import { exerciseName, iconNote } from './labels.ts';
import { Arrival, currentForecast } from './SiteForecast.tsx';

/** The collapsed form of a popup. `waiting` marks a popup queued behind a more severe one. */
export function AlertIcon({ alert, waiting, onClick }: { alert: AlertView; waiting?: boolean; onClick(): void }) {
  const t = useText();
  const { kind, status, title, time, groups, endedAt, relevance } = alert;
  const Icon = KIND_ICONS[kind];
  const exercise = exerciseName(alert);
  const places = groups[0]?.places ?? [];
  const [first] = places;
  const note = iconNote(alert);
  const notes = [
    note && t(note),
    relevance.relation === 'outside' && alert.excludedSites.length === 0 && t('他地域', 'Elsewhere'),
    // An alert that was never lifted can be days old, so show its date.
    time && (alert.notLifted ? t(jstDay(time.at)) : jstMinute(time.at)),
    first && kind !== 'typhoon' && t(first.name) + (places.length > 1 ? t(' ほか', ` +${places.length - 1}`) : ''),
  ];
  return (
    <button
      type="button"
      className="alert-icon"
      style={toneStyle(alert.tone)}
      data-testid={waiting ? 'waiting-popup' : endedAt === null ? 'alert-icon' : 'ended-alert'}
      data-kind={kind}
      data-status={status}
      data-exercise={isExercise(alert)}
      data-quiet={
        endedAt !== null || (status !== 'in-force' && status !== 'lifted') || relevance.relation === 'outside'
      }
      title={t(title)}
      onClick={onClick}
    >
      <Icon />
      <span>
        <strong>
          {exercise && <span className="exercise-tag">{t(exercise)}</span>}
          <span className="alert-icon-title">{t(title)}</span>
        </strong>
        <small>{notes.filter(Boolean).join(' · ')}</small>
      </span>
      {currentForecast(alert) && alert.arrivalAt !== null && (
        <b className="icon-countdown">
          <Arrival alert={alert} />
        </b>
      )}
    </button>
  );
}
