import { HOUR, MINUTE } from '../../../../shared/time.ts';
import { REPORT_CLASS } from '../../../core/qzss/dcr/category.ts';
import { UNKNOWN_DEPTH, UNKNOWN_MAGNITUDE } from '../../../core/qzss/dcr/common-fields.ts';
import { dayClockOf, reportTimeOf } from '../../../core/qzss/dcr/dates.ts';
import { UNKNOWN_INTENSITY } from '../../../core/qzss/dcr/eew.ts';
import { NO_ARRIVAL_DATA, TSUNAMI_WARNING, UNKNOWN_HEIGHT } from '../../../core/qzss/dcr/tsunami.ts';
import { encode } from '../../../core/qzss/encode.ts';
import type { Scenario, ScenarioItem } from '../scenario.ts';

// The figures are those of the simulation in the operator's application note. Times are `day hour:minute` in JST.

/** Each bulletin's changes: the zones that become major, that come under a warning, and that are lifted. */
const BULLETINS: readonly { time: string; major?: number[]; warning?: number[]; lifted?: number[] }[] = [
  { time: '11 14:49', major: [210, 220, 250], warning: [101, 201, 300, 310, 320] },
  { time: '11 15:14', major: [201, 300, 310], warning: [100, 102, 200, 311, 321] },
  {
    time: '11 15:30',
    major: [100, 101, 102, 320],
    warning: [111, 202, 312, 330, 380, 390, 391, 400, 522, 530, 580, 600, 610, 751, 760, 770, 771, 772, 800, 801, 802],
  },
  { time: '11 16:08', major: [200, 311, 321, 330, 380, 530, 580], warning: [750, 773] },
  { time: '11 18:47' },
  { time: '11 21:35', warning: [712, 730, 740] },
  { time: '11 22:53', major: [610] },
  { time: '12 03:20' },
  {
    time: '12 13:50',
    warning: [100, 101, 102, 300, 530, 610],
    lifted: [
      111, 200, 202, 310, 311, 312, 320, 321, 330, 380, 390, 391, 522, 580, 600, 712, 730, 740, 750, 751, 773, 800, 801,
      802,
    ],
  },
  { time: '12 20:20', warning: [201, 210, 220, 250], lifted: [100, 101, 102, 300, 400, 530, 610, 760, 770, 771, 772] },
  { time: '13 07:30', lifted: [201, 210, 220, 250] },
];

/** From the eleventh on, the regions are approximate: they were fitted to the note's stated counts. */
const EARLY_WARNINGS: readonly [time: string, epicentre: number, regions: number[], updates?: true][] = [
  ['11 14:46:48', 288, [6, 7, 8, 9, 10, 58]],
  ['11 17:42:36', 289, [10, 11, 58, 59]],
  ['11 19:36:02', 289, [6, 7, 9, 10, 11, 12, 13, 14, 15, 16, 19, 20, 58, 59, 62]],
  ['12 03:12:28', 289, [11, 15, 59]],
  ['12 03:59:26', 371, [10, 13, 20, 25, 58, 59, 62, 63]],
  ['12 04:09:27', 471, [11, 15, 59]],
  ['12 04:16:43', 371, [13, 20, 25, 59, 62, 63]],
  ['12 04:32:10', 420, [7, 9, 10, 11, 12, 13, 14, 15, 16, 17, 19, 20, 21, 22, 24, 25, 27, 58, 59, 60, 62, 63, 64]],
  ['12 05:12:57', 288, [10, 13, 20, 25, 58, 59, 62, 63]],
  ['12 05:42:42', 420, [20, 25, 62, 63]],
  ['12 06:19:40', 420, [14, 15, 16, 17, 19, 24, 27, 59, 60, 63, 64]],
  ['12 06:34:50', 289, [10, 11, 12, 13, 14, 15, 16, 19, 20, 21, 22, 24, 25, 26, 58, 59, 62, 63, 64]],
  ['12 06:49:01', 473, [11, 15, 59]],
  ['12 22:16:02', 289, [6, 7, 9, 10, 11, 12, 13, 14, 15, 16, 19, 58, 59]],
  ['12 22:25:13', 287, [6, 7, 58]],
  ['12 22:27:43', 286, [5, 6, 7, 58]],
  ['12 23:35:17', 420, [20, 25, 62, 63]],
  ['12 23:35:26', 420, [10, 11, 12, 13, 14, 15, 16, 19, 20, 21, 22, 24, 25, 58, 59, 62, 63], true],
  ['12 23:43:38', 286, [6, 58]],
  ['13 08:25:16', 287, [6, 7, 8, 9, 10, 11, 58, 59]],
];

const ZONES_PER_MESSAGE = 5;
const instantOf = (time: string): number => Date.parse(`2011-03-${time.replace(' ', 'T')}+09:00`);
const ORIGINAL_START = instantOf('11 14:46:48');

function earlyWarnings(shift: number): ScenarioItem[] {
  const airings: ScenarioItem[] = [];
  for (const [time, epicentre, regions, updates] of EARLY_WARNINGS) {
    const from = instantOf(time) + shift;
    const replaced = updates && airings.at(-1);
    if (replaced) replaced.until = from;
    const message = encode('eew', {
      reportTime: reportTimeOf(from),
      // The origin time has no "unknown" code, so use the minute of the first warning.
      origin: dayClockOf(replaced ? replaced.from : from),
      depth: UNKNOWN_DEPTH,
      magnitude: UNKNOWN_MAGNITUDE,
      intensityLower: UNKNOWN_INTENSITY,
      intensityUpper: UNKNOWN_INTENSITY,
      epicentre,
      regions,
    });
    airings.push({ message, from, until: from + 5 * MINUTE });
  }
  return airings;
}

/** The messages for one warning code of a bulletin: five zones per message, in ascending order. */
function partsOf(warning: number, zones: number[], from: number, nextBulletin: number): ScenarioItem[] {
  const lifted = warning === TSUNAMI_WARNING.lifted;
  const slots = zones.sort((a, b) => a - b).map((zone) => ({ zone, height: UNKNOWN_HEIGHT, arrival: NO_ARRIVAL_DATA }));
  return Array.from({ length: Math.ceil(slots.length / ZONES_PER_MESSAGE) }, (_, part) => ({
    message: encode('tsunami', {
      reportClass: lifted ? REPORT_CLASS.regular : REPORT_CLASS.top,
      reportTime: reportTimeOf(from),
      warning,
      zones: slots.slice(part * ZONES_PER_MESSAGE, (part + 1) * ZONES_PER_MESSAGE),
    }),
    from,
    until: lifted ? from + 10 * HOUR : nextBulletin,
  }));
}

function tsunamiBulletins(shift: number): ScenarioItem[] {
  const { newlyMajor, major, warning, lifted } = TSUNAMI_WARNING;
  const codes = new Map<number, number>();
  return BULLETINS.flatMap((bulletin, index) => {
    // Each bulletin restates every warned zone. A major warning is "newly issued" once, and a lifting is sent once.
    for (const [zone, code] of codes) {
      if (code === newlyMajor) codes.set(zone, major);
      if (code === lifted) codes.delete(zone);
    }
    for (const zone of bulletin.major ?? []) codes.set(zone, newlyMajor);
    for (const zone of bulletin.warning ?? []) codes.set(zone, warning);
    for (const zone of bulletin.lifted ?? []) codes.set(zone, lifted);
    const from = instantOf(bulletin.time) + shift;
    const next = instantOf((BULLETINS[index + 1] ?? bulletin).time) + shift;
    return [newlyMajor, major, warning, lifted].flatMap((code) => {
      const zones = [...codes.keys()].filter((zone) => codes.get(zone) === code);
      return partsOf(code, zones, from, next);
    });
  });
}

export const tohoku2011: Scenario = {
  name: { ja: '東日本大震災（2011年）', en: 'The Tohoku earthquake of 2011' },
  caveat: {
    ja: '11 件目以降の緊急地震速報の対象地域は概略です。高さ・規模・震度は「不明」として送信します。',
    en: 'The regions of the last ten early warnings are approximate. Heights, magnitudes and intensities are sent as unknown.',
  },
  originalStart: ORIGINAL_START,
  airings: (start) => [...earlyWarnings(start - ORIGINAL_START), ...tsunamiBulletins(start - ORIGINAL_START)],
};
