import XmlBuilder from 'fast-xml-builder';
import { LANGUAGES, type Language, type Localized, localized } from '../../../shared/language.ts';
import type { AlertKind, Severity } from '../../../shared/report.ts';
import { isoUtc } from '../../../shared/time.ts';
import { ReceivedReport } from '../../core/alerts/reports/received-report.ts';
import { ellipseRing } from '../../core/geo/places/ellipse.ts';
import type { Statement } from '../../core/qzss/meaning.ts';
import { ReportFormatter } from '../../core/qzss/report-formatter.ts';
import { fullTitle } from '../../core/qzss/text.ts';
import type { StoredReport } from '../store/history.ts';
import { cutAtAntimeridian } from './antimeridian.ts';
import { CancelledReports } from './cancelled-reports.ts';
import { receptionsText, type Writer } from './records.ts';

// The keys of each object are in the order that the schema of CAP 1.2 demands.

const builder = new XmlBuilder({ ignoreAttributes: false, attributeNamePrefix: '@' });

const LANGUAGE_TAGS: Record<Language, string> = { ja: 'ja-JP', en: 'en-US' };
const SEVERITIES: Record<Severity, string> = {
  info: 'Minor',
  moderate: 'Moderate',
  severe: 'Severe',
  extreme: 'Extreme',
};
const CATEGORIES: Partial<Record<AlertKind, string>> = {
  eew: 'Geo',
  hypocentre: 'Geo',
  intensity: 'Geo',
  nankai: 'Geo',
  tsunami: 'Geo',
  'pacific-tsunami': 'Geo',
  volcano: 'Geo',
  ashfall: 'Geo',
  weather: 'Met',
  flood: 'Met',
  typhoon: 'Met',
  marine: 'Met',
  'j-alert': 'Security',
};
const URGENT_KINDS: readonly AlertKind[] = ['eew', 'tsunami', 'j-alert'];

/** CAP forbids `Z` and fractions of a second. */
const capTime = (instant: number): string => `${new Date(instant).toISOString().slice(0, 19)}-00:00`;

const SENDER = 'qzss-monitor';
const NOTHING_TO_CANCEL = 'The report that this cancels was not received, or is not in this export.';

const identifierOf = ({ report, firstAt }: ReceivedReport): string => `${report.identity}.${firstAt}`;
const sentOf = ({ repeats, report, firstAt }: ReceivedReport): string =>
  capTime(repeats ? (report.time ?? firstAt) : firstAt);
const referenceTo = (heard: ReceivedReport): string => [SENDER, identifierOf(heard), sentOf(heard)].join();

function areaOf({ area, place }: Statement, language: Language) {
  if (!area || !place) return [];
  if (area.scheme !== 'ellipse') {
    return { areaDesc: place[language], geocode: { valueName: `qzss:${area.scheme}`, value: area.code } };
  }
  const polygon = cutAtAntimeridian(ellipseRing(area.ellipse)).map((ring) =>
    ring.map(([lon, lat]) => `${lat.toFixed(4)},${lon.toFixed(4)}`).join(' '),
  );
  return { areaDesc: place[language], polygon };
}

/** One block for each language and each grade in the report. */
function infosOf(heard: ReceivedReport, descriptions: Localized) {
  const { report, meaning } = heard;
  const titles = [...new Set(meaning.statements.map(({ title }) => title.en))];
  return LANGUAGES.flatMap((language) =>
    titles.flatMap((name) => {
      const statements = meaning.statements.filter(({ title }) => title.en === name);
      const [first] = statements;
      if (!first) return [];
      const isOver = first.grade.lifted || meaning.cancels;
      return {
        language: LANGUAGE_TAGS[language],
        category: CATEGORIES[report.kind] ?? 'Other',
        event: first.title[language],
        // A type 43 lifting may be only a downgrade, so it is not AllClear.
        responseType: first.grade.lifted ? (heard.repeats ? 'Monitor' : 'AllClear') : undefined,
        urgency: isOver ? 'Past' : URGENT_KINDS.includes(report.kind) ? 'Immediate' : 'Unknown',
        severity: SEVERITIES[first.grade.severity],
        certainty: report.kind === 'intensity' || report.kind === 'hypocentre' ? 'Observed' : 'Unknown',
        onset: heard.repeats || report.time === null ? undefined : capTime(report.time),
        // Without `expires`, a reader could mistake an old report for a current one.
        expires: capTime(heard.endOf(first)),
        headline: fullTitle(report, meaning)[language],
        description: descriptions[language],
        instruction: meaning.cancels ? undefined : first.action?.[language],
        parameter: [] as { valueName: string; value: string }[],
        area: statements.flatMap((statement) => areaOf(statement, language)),
      };
    }),
  );
}

function entryOf(
  stored: StoredReport,
  heard: ReceivedReport,
  cancelled: ReceivedReport[],
  descriptions: Localized,
  language: Language,
) {
  const { report, meaning } = heard;
  const identifier = identifierOf(heard);
  const info = infosOf(heard, descriptions);
  info[0]?.parameter.push({ valueName: 'qzss-monitor', value: `${report.hex} ${receptionsText(stored)}` });
  const alert = {
    '@xmlns': 'urn:oasis:names:tc:emergency:cap:1.2',
    identifier,
    sender: SENDER,
    sent: sentOf(heard),
    status: report.drill ? 'Exercise' : 'Actual',
    msgType: meaning.cancels ? 'Cancel' : 'Alert',
    scope: 'Public',
    note: meaning.cancels && cancelled.length === 0 ? NOTHING_TO_CANCEL : undefined,
    references: cancelled.map(referenceTo).join(' ') || undefined,
    info,
  };
  return {
    id: `urn:qzss-monitor:${identifier}`,
    title: descriptions[language].split('\n', 1)[0],
    updated: isoUtc(stored.firstAt),
    content: { '@type': 'application/cap+xml', alert },
  };
}

/** A CAP document holds one alert, so many go in an Atom feed, as is usual. */
export const writeCap: Writer = function* (reports, formatter) {
  const head = {
    id: 'urn:qzss-monitor:history',
    title: 'QZSS Monitor',
    updated: isoUtc(Date.now()),
    author: { name: 'QZSS Monitor' },
  };
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<feed xmlns="http://www.w3.org/2005/Atom">\n${builder.build(head)}\n`;
  const formatters = { ja: new ReportFormatter('ja'), en: new ReportFormatter('en') };
  const cancelled = new CancelledReports();
  for (const stored of reports) {
    const { report, firstAt } = stored;
    const descriptions = localized((language) => formatters[language].text(report));
    const heard = new ReceivedReport(report, firstAt);
    const entry = entryOf(stored, heard, cancelled.take(heard), descriptions, formatter.language);
    yield `${builder.build({ entry }).replaceAll('\n', '&#10;')}\n`;
  }
  yield '</feed>\n';
};
