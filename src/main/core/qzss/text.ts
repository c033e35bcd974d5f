import type { Language, Localized } from '../../../shared/language.ts';
import { KIND_NAMES, type Kind, type Tone } from '../../../shared/report.ts';
import { jstDate, jstMinute } from '../../../shared/time.ts';
import type { Report } from './decode.ts';
import type { Meaning, Statement } from './meaning.ts';
import { DCR, messageType } from './message.ts';

const DRILL: Localized = { ja: '【訓練・試験】', en: '[DRILL] ' };
const WITHDRAWN: Localized = { ja: '次の内容は取り消されました。', en: 'What follows has been withdrawn.' };
const ISSUED: Localized = { ja: '発表', en: 'Issued' };
const ONSET: Localized = { ja: '発生', en: 'Onset' };
const AREAS: Localized = { ja: '対象', en: 'Where' };
const PLACE_SEPARATOR: Localized = { ja: '、', en: '; ' };

export const cancelledTitle = (title: Localized): Localized => ({
  ja: `${title.ja} 取消`,
  en: `${title.en}: cancelled`,
});

export const timeLabelOf = (report: Report): Localized => (messageType(report.message) === DCR ? ISSUED : ONSET);

/** The title. For type 44, whose titles are only hazard names, it is prefixed with the service name. */
export function fullTitle(report: Report, meaning: Meaning): Localized {
  const title = meaning.cancels ? cancelledTitle(meaning.title) : meaning.title;
  if (messageType(report.message) === DCR || report.kind === 'empty') return title;
  const service = KIND_NAMES[report.kind];
  return { ja: `${service.ja} ${title.ja}`, en: `${service.en}: ${title.en}` };
}

export interface Caption {
  title: Localized;
  tone: Tone;
  place: Localized | null;
  morePlaces: number;
}

/** A report as a list row, with `lead` as its main statement. */
export function captionOf(kind: Kind, meaning: Meaning, lead: Statement): Caption {
  const title = kind === 'tsunami' || kind === 'ashfall' ? meaning.title : lead.title;
  return {
    title: meaning.cancels ? cancelledTitle(title) : title,
    tone: meaning.cancels ? 'over' : lead.grade.tone,
    place: lead.place,
    morePlaces: Math.max(0, new Set(meaning.statements.flatMap(({ place }) => place?.en ?? [])).size - 1),
  };
}

function placeLines(meaning: Meaning, language: Language): string[] {
  const labels: string[] = [];
  const lines: string[] = [];
  for (const { title, place, detail } of meaning.statements) {
    if (!place) continue;
    const label = title.en === meaning.title.en ? AREAS[language] : title[language];
    const note = detail ? (language === 'ja' ? `（${detail.ja}）` : ` (${detail.en})`) : '';
    const index = labels.indexOf(label);
    if (index >= 0) lines[index] += PLACE_SEPARATOR[language] + place[language] + note;
    else {
      labels.push(label);
      lines.push(`${label}: ${place[language]}${note}`);
    }
  }
  return lines;
}

/** The issuer's notices, or our advice if there are none. A lifting can mislead, so it always gets our advice too. */
function adviceOf({ notices, statements }: Meaning, language: Language): Set<string> {
  const advice = new Set(notices.map((notice) => notice[language]));
  for (const { action, grade } of statements) {
    if (action && (notices.length === 0 || grade.lifted)) advice.add(action[language]);
  }
  return advice;
}

/** The title and places on one line. */
export function headline(report: Report, meaning: Meaning, language: Language): string {
  const title = (report.drill ? DRILL[language] : '') + fullTitle(report, meaning)[language];
  const statements = meaning.statements.map((statement) => ({ ...statement, detail: undefined }));
  return [title, ...placeLines({ ...meaning, statements }, language)].join(' / ');
}

/** A report as lines of plain text. */
export function reportText(report: Report, meaning: Meaning, language: Language): string {
  const lines = [(report.drill ? DRILL[language] : '') + fullTitle(report, meaning)[language]];
  if (report.time !== null)
    lines.push(`${timeLabelOf(report)[language]}: ${jstDate(report.time)} ${jstMinute(report.time)} JST`);
  if (meaning.cancels) lines.push(WITHDRAWN[language]);
  lines.push(...placeLines(meaning, language));
  for (const { label, value } of meaning.facts) lines.push(`${label[language]}: ${value[language]}`);
  if (!meaning.cancels) for (const advice of adviceOf(meaning, language)) lines.push(advice);
  return lines.join('\n');
}
