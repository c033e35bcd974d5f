import './alerts.css';
import { ClockAlert, MapPin, MapPinOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { type AlertView, isExercise } from '../../shared/alert.ts';
import { exclusionText, NO_LIFTING, TIME_DOUBTS } from '../../shared/alert-notes.ts';
import { type Fact, KIND_NAMES } from '../../shared/report.ts';
import { jstDayAndMinute } from '../../shared/time.ts';
import { useText } from '../ui/appearance.ts';
import { KIND_ICONS, toneStyle } from './alert-style.ts';
import { endingName, endingNote, exerciseName, relevanceText } from './labels.ts';
import { useCutOffMarks } from './overflow-marks.ts';
import { Places } from './Places.tsx';
import { SiteForecast } from './SiteForecast.tsx';

const POPUP_FACTS = 4;
/** A longer list would push the site and the action out of sight, so the details view puts it after them. */
const LONG_LIST = 10;
/** What fits on one line of a heading or half a line of facts, in half-width characters. */
const SHORT_TEXT = 18;

const widthOf = (text: string): number => text.length + text.replace(/[ -~]/g, '').length;

/** A place with a detail may take two lines, so it counts twice. */
const lengthOf = ({ groups }: AlertView): number =>
  groups.flatMap(({ places }) => places).reduce((sum, { detail }) => sum + (detail ? 2 : 1), 0);

function Heading({ alert }: { alert: AlertView }) {
  const t = useText();
  const { kind, title, time } = alert;
  const ending = endingName(alert);
  const Icon = KIND_ICONS[kind];
  const above = [
    ending && t(ending),
    !t(title).includes(t(KIND_NAMES[kind])) && t(KIND_NAMES[kind]),
    time && `${t(time.label)} ${t(jstDayAndMinute(time.at))}`,
  ];
  return (
    <div className="alert-heading">
      <Icon />
      <div>
        <h2 data-long={widthOf(t(title)) > SHORT_TEXT}>{t(title)}</h2>
        <p>{above.filter(Boolean).join(' · ')}</p>
      </div>
    </div>
  );
}

function SiteLine({ alert }: { alert: AlertView }) {
  const t = useText();
  const text = relevanceText(alert);
  if (!text) return null;
  const { relation, title, detail } = alert.relevance;
  const particulars = [title, detail].flatMap((part) => (part ? t(part) : []));
  return (
    <p className="site-line" data-testid="relevance" data-relation={relation}>
      {relation === 'outside' || relation === 'no-site' ? <MapPinOff /> : <MapPin />}
      <span>
        {t(text)}
        {particulars.length > 0 && <small>{particulars.join(' · ')}</small>}
      </span>
    </p>
  );
}

function ExclusionLine({ alert }: { alert: AlertView }) {
  const t = useText();
  const text = exclusionText(alert);
  if (!text) return null;
  return (
    <p className="site-line" data-testid="exclusion" data-relation="excluded">
      <MapPinOff />
      <span>
        {t(text)}
        <small>{t(NO_LIFTING)}</small>
      </span>
    </p>
  );
}

export function Facts({ facts }: { facts: readonly Fact[] }) {
  const t = useText();
  if (facts.length === 0) return null;
  return (
    <dl className="facts">
      {facts.map(({ label, value }) => (
        <div key={label.en} data-wide={widthOf(t(value)) > 1.6 * SHORT_TEXT}>
          <dt>{t(label)}</dt>
          <dd>{t(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

interface AlertCardProps {
  alert: AlertView;
  brief: boolean;
  afterAction?: ReactNode;
  children?: ReactNode;
}

/** Shows what, where, whether a site is included, and what to do. `brief` is for popups, which must not scroll. */
export function AlertCard({ alert, brief, afterAction, children }: AlertCardProps) {
  const t = useText();
  const card = useCutOffMarks();
  const exercise = exerciseName(alert);
  const note = endingNote(alert);
  const action = alert.action && t(alert.action);
  const places = (
    <div className="alert-places">
      <Places alert={alert} brief={brief} />
    </div>
  );
  const isListLast = !brief && lengthOf(alert) > LONG_LIST;
  return (
    <article
      ref={card}
      className="alert-card"
      style={toneStyle(alert.tone)}
      data-kind={alert.kind}
      data-status={alert.status}
      data-exercise={isExercise(alert)}
      data-brief={brief}
    >
      {exercise && (
        <p className="exercise-ribbon">
          <strong>{t(exercise)}</strong>
          <span>{t('いま起きている災害ではありません', 'This is not a live alert')}</span>
        </p>
      )}
      <Heading alert={alert} />
      <SiteForecast alert={alert} />
      {note && <p className="status-note">{t(note)}</p>}
      {alert.timeDoubt && (
        <p className="status-note" data-testid="time-doubt">
          <ClockAlert /> {t(TIME_DOUBTS[alert.timeDoubt])}
        </p>
      )}
      {!isListLast && places}
      <SiteLine alert={alert} />
      <ExclusionLine alert={alert} />
      {action && (
        <p className="alert-action" data-long={widthOf(action) > 6 * SHORT_TEXT}>
          {action}
        </p>
      )}
      {afterAction}
      {isListLast && places}
      <Facts facts={brief ? alert.facts.slice(0, POPUP_FACTS) : alert.facts} />
      {!brief &&
        alert.status !== 'cancelled' &&
        alert.notices
          .filter((notice) => !action?.includes(t(notice)))
          .map((notice) => (
            <p key={notice.ja} className="alert-notice">
              {t(notice)}
            </p>
          ))}
      {children}
    </article>
  );
}
