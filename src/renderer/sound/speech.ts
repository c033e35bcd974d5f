import { type AlertView, isExercise, isOnlyExclusion } from '../../shared/alert.ts';
import { exclusionText, NO_LIFTING, TIME_DOUBTS } from '../../shared/alert-notes.ts';
import { intensityName, reachesIntensity } from '../../shared/intensity.ts';
import { joined, type Localized } from '../../shared/language.ts';
import type { NoticeSettings } from '../../shared/notice-api.ts';
import { KIND_NAMES } from '../../shared/report.ts';
import { SECOND } from '../../shared/time.ts';
import { relevanceText, STATUS_NAMES } from '../alerts/labels.ts';
import type { Cue } from './tones.ts';

type SpeechSettings = Pick<NoticeSettings, 'speech' | 'speakSeconds'>;

/** Uses the alert's status, not the event: a partial lifting must not sound like an all-clear. */
export function cueOf(alert: AlertView): Cue {
  if (isExercise(alert)) return 'exercise';
  if (alert.status === 'in-force') return isOnlyExclusion(alert) ? 'info' : alert.severity;
  return alert.status === 'lifted' || alert.status === 'cancelled' ? 'over' : 'info';
}

function exerciseSentence(alert: AlertView): Localized | null {
  if (alert.drill) return { ja: 'これは訓練です', en: 'This is a drill' };
  return isExercise(alert)
    ? { ja: 'これは再生です。実際の通報ではありません', en: 'This is a playback, not a real alert' }
    : null;
}

function shakingSentence({ kind, intensity, facts, action }: AlertView, { speech }: SpeechSettings): Localized | null {
  if (kind !== 'eew') return null;
  // An open-ended range such as "6-upper or more" has no `intensity`, and appears only in the facts.
  const range = facts.find(({ label, value }) => label.en === 'Expected intensity' && /\d/.test(value.en))?.value;
  const figure = intensity === null ? range : intensityName(intensity);
  if (speech === 'exact' && figure) {
    return { ja: `予想最大震度、${figure.ja}`, en: `Highest expected intensity ${figure.en.replaceAll('-', ' ')}` };
  }
  // A warning's advice already mentions the shaking.
  if (action) return null;
  return reachesIntensity(intensity, '5-lower')
    ? { ja: '強い揺れが来ます', en: 'Expect strong shaking' }
    : { ja: '揺れが来ます', en: 'Expect shaking' };
}

function arrivalSentence({ arrivalAt }: AlertView, { speakSeconds }: SpeechSettings, now: number): Localized | null {
  if (arrivalAt === null || !speakSeconds) return null;
  const seconds = Math.floor((arrivalAt - now) / SECOND);
  return seconds < 2
    ? { ja: 'すぐに揺れます', en: 'Shaking at any moment' }
    : { ja: `あと約${seconds}秒`, en: `In about ${seconds} seconds` };
}

/** The other warnings for the sites. They are spoken last, because the title gives only the most severe. */
function furtherSentences({ groups, title: headline, relevance }: AlertView): Localized[] {
  return groups.flatMap(({ title, status, places }) => {
    const place = places.find(({ relation }) => relation === 'inside' || relation === 'near');
    const isSaid = title.en === headline.en || title.en === relevance.title?.en;
    return place && status === 'in-force' && !isSaid ? joined([title, place.name], { ja: '：', en: ': ' }) : [];
  });
}

/** The sentences to speak for an alert. */
export function sentencesOf(alert: AlertView, settings: SpeechSettings, now: number): Localized[] {
  const { relevance, status } = alert;
  // An intensity report's titles contain the figures, which `vague` speech must omit.
  const hidesFigures = alert.kind === 'intensity' && settings.speech === 'vague';
  const title = hidesFigures ? KIND_NAMES.intensity : alert.title;
  const exercise = exerciseSentence(alert);
  const exclusion = exclusionText(alert);
  const where = relevance.relation === 'no-site' ? null : relevanceText(alert);
  const body =
    status === 'in-force'
      ? [
          title,
          arrivalSentence(alert, settings, now),
          shakingSentence(alert, settings),
          where,
          hidesFigures ? null : relevance.title,
          alert.action,
          exclusion,
          exclusion && NO_LIFTING,
          alert.timeDoubt && TIME_DOUBTS[alert.timeDoubt],
          ...(hidesFigures ? [] : furtherSentences(alert)),
        ]
      : [STATUS_NAMES[status], title];
  return [exercise, ...body, exercise].filter((sentence) => sentence !== null);
}
