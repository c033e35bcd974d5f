import { type AlertView, isRelevant } from '../../shared/alert.ts';
import { joined, type Language, type Localized } from '../../shared/language.ts';
import { jstStamp } from '../../shared/time.ts';
import type { ContactEvent } from './contact-event.ts';

/** What a person reads on a phone. It is plain text, with no line break inside a line. */
export interface ChatMessage {
  title: string;
  lines: string[];
  urgency: 'alarm' | 'warning' | 'notice';
}

const MAX_PLACES = 8;
const MAX_FAULTS = 3;
/** With these, the longest message is within every service's limit, even when each character is escaped. */
const MAX_LINE_LENGTH = 110;

const DRILL = { ja: '【訓練】', en: '[DRILL] ' };
const NOT_REAL = { ja: 'これは訓練です。実際の災害ではありません。', en: 'This is a drill, not a real alert.' };
const CLOCK_DOUBT = {
  ja: '通報の時刻がモニターの時計と合いません。古い通報のおそれがあります。',
  en: "The report's time does not fit the monitor's clock, so it may be old.",
};

type Wording = { title: Localized; lines: (Localized | null | false)[] };

const labelled = (label: Localized, text: Localized): Localized => ({
  ja: `${label.ja}: ${text.ja}`,
  en: `${label.en}: ${text.en}`,
});

/** In the order of a popup: what, where, which sites, and what to do. */
function alertWording({ title, groups, relevance, action, timeDoubt }: AlertView): Wording {
  const places = (groups.find((group) => group.title.ja === title.ja) ?? groups[0])?.places ?? [];
  const more = places.length - MAX_PLACES;
  const names = places.slice(0, MAX_PLACES).map(({ name }) => name);
  const where = joined(more > 0 ? [...names, { ja: `ほか ${more}`, en: `${more} more` }] : names);
  const sites = isRelevant(relevance) ? relevance.sites : null;
  const own = [relevance.title, relevance.detail].filter((text) => text !== null);
  return {
    title,
    lines: [
      places.length > 0 && labelled({ ja: '対象', en: 'Where' }, where),
      sites === null && { ja: '登録地点は対象外です。', en: 'It does not include your sites.' },
      sites !== null && sites.length > 0 && labelled({ ja: '関係する登録地点', en: 'Concerns' }, joined(sites)),
      own.length > 0 && joined(own),
      action,
      timeDoubt !== null && CLOCK_DOUBT,
    ],
  };
}

function wordingOf(event: ContactEvent): Wording {
  if (event.event === 'fire') return alertWording(event.alert);
  if (event.event === 'test') return { title: { ja: '通知のテスト', en: 'Test message' }, lines: [] };
  if (event.event === 'fault') {
    const lines = event.faults.slice(-MAX_FAULTS).map(({ text }) => text);
    return { title: { ja: 'モニターに障害があります', en: 'The monitor has a fault' }, lines };
  }
  if (!event.title)
    return { title: { ja: 'モニターの障害は解消しました', en: "The monitor's faults have ended" }, lines: [] };
  if (event.reason === 'cancelled') {
    const others = { ja: 'ほかの通報には影響しません。', en: 'Other alerts are not affected.' };
    return { title: labelled({ ja: '取消', en: 'Cancelled' }, event.title), lines: [others] };
  }
  const caution = { ja: '警報の解除ではありません。', en: 'This is not an all-clear.' };
  return { title: { ja: '接点の保持時間が過ぎました', en: "The contact's hold time has passed" }, lines: [caution] };
}

function oneLine(text: string): string {
  const characters = [...text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, ' ')];
  return characters.length > MAX_LINE_LENGTH
    ? `${characters.slice(0, MAX_LINE_LENGTH - 1).join('')}…`
    : characters.join('');
}

function urgencyOf(event: ContactEvent): ChatMessage['urgency'] {
  if (event.drill || (event.event !== 'fire' && event.event !== 'fault')) return 'notice';
  const isAlarm = event.event === 'fire' && ['severe', 'extreme'].includes(event.alert.severity);
  return isAlarm && isRelevant(event.alert.relevance) ? 'alarm' : 'warning';
}

export function chatMessageOf(event: ContactEvent, language: Language): ChatMessage {
  const { title, lines } = wordingOf(event);
  const texts = [event.drill && NOT_REAL, ...lines].flatMap((line) => (line ? line[language] : []));
  return {
    title: oneLine((event.drill ? DRILL[language] : '') + title[language]),
    lines: [...texts, `${jstStamp(event.at)} JST · ${event.contact}`].map(oneLine),
    urgency: urgencyOf(event),
  };
}
