import { type AlertView, isExercise, isRelevant, type PlaceGroup, type PlaceView } from '../../../shared/alert.ts';
import { exclusionText, NO_LIFTING, TIME_DOUBTS } from '../../../shared/alert-notes.ts';
import { joined, type Localized, localized, sameInBoth } from '../../../shared/language.ts';
import { rankOf } from '../../../shared/report.ts';
import type { MonitorState } from '../../../shared/state.ts';

export interface TrayState {
  picture: 'receiving' | 'fault' | 'alert';
  text: Localized;
}

const LINES = sameInBoth('\n');
const ENDINGS: Partial<Record<AlertView['status'], Localized>> = {
  lifted: { ja: '【解除】', en: '[Lifted] ' },
  cancelled: { ja: '【取消】', en: '[Cancelled] ' },
};

const isReal = (alert: AlertView): boolean => !isExercise(alert) && alert.status === 'in-force';

export const isSevere = (alert: AlertView): boolean => isReal(alert) && rankOf(alert.severity) >= rankOf('severe');

/** The icon can show only one state, so the text also names a fault during an alert. */
export function trayStateOf({ alerts, faults, reception }: MonitorState): TrayState {
  const alert = alerts.find((one) => isReal(one) && one.severity !== 'info' && isRelevant(one.relevance));
  const receiving = reception.state === 'receiving';
  const fault = faults[0]?.text;
  const lines = [
    alert && localized((language) => `${{ ja: '発表中', en: 'Alert' }[language]}: ${alert.title[language]}`),
    receiving ? { ja: '受信中', en: 'Receiving' } : { ja: '受信していません', en: 'Not receiving' },
    fault && localized((language) => `${{ ja: '障害', en: 'Fault' }[language]}: ${fault[language]}`),
  ].filter((line) => line !== undefined);
  return { picture: alert ? 'alert' : receiving && !fault ? 'receiving' : 'fault', text: joined(lines, LINES) };
}

const namesOf = (places: readonly PlaceView[]): Localized => joined(places.slice(0, 5).map(({ name }) => name));

function lineForSites({ title, places }: PlaceGroup): Localized | null {
  const here = places.filter(({ relation }) => relation !== 'outside');
  return here.length > 0 ? joined([title, namesOf(here)], { ja: '：', en: ': ' }) : null;
}

/** Drill, lifted and cancelled labels go first in the title, because some systems show only the title. */
export function notificationOf(alert: AlertView): { title: Localized; body: Localized } {
  const marks = [alert.drill ? { ja: '【訓練】', en: '[DRILL] ' } : undefined, ENDINGS[alert.status]];
  // Use the group that matches the title. The first group is the most severe, and its places could look lifted.
  const own = alert.groups.find(({ status, title }) => status === alert.status && title.en === alert.title.en);
  const others = alert.groups.filter((group) => group !== own && group.status === 'in-force');
  const exclusion = exclusionText(alert);
  const lines = [
    alert.drill ? { ja: 'これは訓練です。', en: 'This is a drill.' } : null,
    alert.status === 'in-force' ? alert.action : null,
    exclusion,
    exclusion && NO_LIFTING,
    alert.timeDoubt && TIME_DOUBTS[alert.timeDoubt],
    own ? namesOf(own.places) : null,
    ...others.map(lineForSites),
  ].filter((line) => line !== null);
  return {
    title: joined([...marks.filter((mark) => mark !== undefined), alert.title], sameInBoth('')),
    body: joined(lines, LINES),
  };
}
