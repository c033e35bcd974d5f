import { Command, Option } from 'commander';
import { type AlertView, isRelevant } from '../../../shared/alert.ts';
import { DEFAULT_SETTINGS } from '../../../shared/default-settings.ts';
import type { Position } from '../../../shared/geography.ts';
import type { Language } from '../../../shared/language.ts';
import { isoUtc, jstStamp } from '../../../shared/time.ts';
import { t } from '../../base/console-language.ts';
import { siteAt } from '../../core/alerts/alert-session.ts';
import { isReportEvent, type ReportEvent } from '../../core/alerts/events.ts';
import { recentRows } from '../../core/alerts/recent.ts';
import { gravestAlertFirst } from '../../core/alerts/view.ts';
import { areasOf, explain } from '../../core/qzss/decode.ts';
import { headline } from '../../core/qzss/text.ts';
import { ReplaySession } from '../../exercises/playback/replay-session.ts';
import { readRecording } from '../../input/log-files/dating/replay-timeline.ts';
import { LogProblems } from '../../input/log-files/reading/problems.ts';
import { atOption, entriesOf, noteOn, untilOption, warnOf } from './input.ts';
import type { ReplayAlertLine, ReplayEventLine, ReplayRecentLine } from './json-lines.ts';
import { languageOption, siteOption, wholeNumber } from './launch-options.ts';
import { print, systemLanguage } from './output.ts';

interface Flags {
  json?: boolean;
  site?: Position;
  at?: number;
  until?: number;
  validity: number;
  recent?: boolean;
  alerts?: boolean;
  everyUpdate?: boolean;
  lang?: Language;
}

function eventLine(
  { at, event, report, relevant, popup, reason }: ReportEvent,
  json: boolean,
  language: Language,
): string {
  const text = headline(report, explain(report), language);
  if (json) {
    const { kind, hex, drill, time } = report;
    const more = {
      popup,
      reason: reason ?? null,
      time: time === null ? null : isoUtc(time),
      areas: areasOf(report),
      text,
    };
    return JSON.stringify({ at: isoUtc(at), event, kind, hex, drill, relevant, ...more } satisfies ReplayEventLine);
  }
  const notice = popup ? 'popup' : relevant ? 'here' : 'elsewhere';
  return `${jstStamp(at)}  ${event.padEnd(6)}  ${notice.padEnd(9)}  ${text}${reason ? ` [${reason}]` : ''}`;
}

function recentLines(session: ReplaySession, json: boolean, language: Language): string[] {
  const rows = recentRows(session.engine, session.receiving).filter(({ relevant }) => relevant);
  return rows.map(({ lastHeardAt, status, kind, drill, time, title, place, morePlaces }) => {
    const text = [title[language], place?.[language], morePlaces > 0 && `+${morePlaces}`].filter(Boolean).join(' ');
    if (!json) return `${jstStamp(lastHeardAt)}  ${status.padEnd(11)}  ${drill ? '[DRILL] ' : ''}${text}`;
    return JSON.stringify({
      lastHeardAt: isoUtc(lastHeardAt),
      status,
      kind,
      drill,
      time: time === null ? null : isoUtc(time),
      text,
    } satisfies ReplayRecentLine);
  });
}

function alertLine(alert: AlertView, json: boolean, language: Language): string {
  const { kind, drill, status, severity, notLifted, timeDoubt, hexes, title, groups, time } = alert;
  const relevant = isRelevant(alert.relevance);
  const own = groups.find((group) => group.status === status && group.title.ja === title.ja);
  const text = [title[language], own?.places.map(({ name }) => name[language]).join(', ')].filter(Boolean).join(' / ');
  const isExcluded = alert.excludedSites.length > 0;
  if (json) {
    const more = { notLifted, excluded: isExcluded, timeDoubt, time: time && isoUtc(time.at), text };
    return JSON.stringify({ kind, drill, status, severity, relevant, hexes, ...more } satisfies ReplayAlertLine);
  }
  const notes = [
    groups.some((group) => group.notLifted) && (notLifted ? ' [not lifted]' : ' [another warning is not lifted]'),
    isExcluded && ' [no longer includes this site]',
  ];
  const where = relevant ? 'here' : 'elsewhere';
  return `${status.padEnd(15)}  ${where.padEnd(9)}  ${drill ? '[DRILL] ' : ''}${text}${notes.filter(Boolean).join('')}`;
}

async function run(file: string, flags: Flags): Promise<void> {
  const { json = false, site, at, until, validity, everyUpdate = false, lang } = flags;
  const language = lang ?? systemLanguage();
  const problems = new LogProblems();
  const recording = await readRecording(entriesOf(file), { at, now: Date.now(), problems });
  warnOf(file, problems);
  if (recording.timesAssumed)
    noteOn(file, {
      ja: '受信時刻のない通報は、通報内の時刻に受信したものとして扱います。',
      en: 'a report with no reception time is heard at its own time.',
    });
  const sites = site ? [siteAt(site)] : DEFAULT_SETTINGS.sites;
  const settings = { ...DEFAULT_SETTINGS, validityMinutes: validity, popupEveryUpdate: everyUpdate, sites };
  const session = new ReplaySession(recording, { settings });
  const events = session.playTo(until ?? recording.moments.at(-1)?.at ?? 0);
  let lines: string[];
  if (flags.alerts)
    lines = session.engine.views.sort(gravestAlertFirst).map((alert) => alertLine(alert, json, language));
  else if (flags.recent) lines = recentLines(session, json, language);
  else lines = events.filter(isReportEvent).map((event) => eventLine(event, json, language));
  for (const line of lines) await print(`${line}\n`);
}

export const replayCommand = (): Command =>
  new Command('replay')
    .description(
      t(
        'ログの時刻に沿って再生し、通報がどう通知されるかを表示します',
        "run a log through the alert engine, on the log's own clock",
      ),
    )
    .argument('<file>', t('対応する形式のログ。- は標準入力', 'a log in any supported format, or - for standard input'))
    .option('--json', t('1 行に 1 つの JSON オブジェクトを出力します', 'print one JSON object a line'))
    .addOption(siteOption())
    .addOption(atOption())
    .addOption(
      untilOption(
        t(
          'この日時で止めるか、この日時まで時間を進めます（既定: ログの終わり）',
          'stop then, or let time run on until then (default: the end of the log)',
        ),
      ),
    )
    .option(
      '--validity <minutes>',
      t('情報有効時間（受信が途絶えても通報を有効とみなす分数）', 'how long a report may go unheard'),
      wholeNumber(5, 1440),
      DEFAULT_SETTINGS.validityMinutes,
    )
    .option(
      '--recent',
      t(
        '経過の代わりに、終了時点の最近の通報の一覧を出力します',
        'print the recent list as it stands at the end, instead of the events',
      ),
    )
    .addOption(
      new Option(
        '--alerts',
        t(
          '経過の代わりに、終了時点で画面にある通報を出力します',
          'print the alerts on the screen at the end, instead of the events',
        ),
      ).conflicts('recent'),
    )
    .option(
      '--every-update',
      t(
        'アプリケーションノートのとおり、更新のたびにポップアップします',
        'pop up for every update, as the application note does',
      ),
    )
    .addOption(languageOption())
    .action(run);
