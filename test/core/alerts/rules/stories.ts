// Makes up what the issuers send, and what of it one receiver hears.
import { dayClockOf } from '../../../../src/main/core/qzss/dcr/dates.ts';
import { onsetOf } from '../../../../src/main/core/qzss/dcx/onset.ts';
import { toHex } from '../../../../src/main/core/qzss/message.ts';
import { diceOf } from '../../../support/dice.ts';
import { dcr, dcx, eew, missile, tsunami } from '../../../support/reports.ts';
import { DAY, HOUR, KINDS, LIFTED, MINUTE, SECOND } from './world.ts';

/** A Tuesday, so that no story crosses the turn of a week. */
export const START = Date.parse('2026-09-08T01:00:00Z');

function bitsOf({ kind, issuedAt, items, story, drill, cancels, isUpdate, onset }) {
  const head = { ...(drill && { reportClass: 7 }), informationType: cancels ? 2 : 0 };
  const [{ level, hazard, area }] = items;
  const codes = items.map((item) => item.area.code);
  const origin = dayClockOf(START - story * MINUTE);
  const camf = {
    alertType: drill ? 0 : level === LIFTED ? 3 : isUpdate ? 2 : 1,
    severity: level,
    duration: 3,
    onset: onsetOf(onset, issuedAt),
  };
  const each = (slot) => items.map((item) => slot(item.area.code, item.level, item.hazard));
  const type43 = (fields) => dcr(kind, issuedAt, { ...head, ...fields });
  const makers = {
    eew: () => eew(issuedAt, { ...head, origin, regions: codes, intensityLower: level, intensityUpper: level }),
    intensity: () => type43({ origin, observations: each((prefecture, intensity) => ({ prefecture, intensity })) }),
    tsunami: () => tsunami(issuedAt, level === LIFTED ? 2 : level, codes, head),
    flood: () => type43({ rivers: each((river, own) => ({ river, level: own === LIFTED ? 1 : own })) }),
    weather: () =>
      type43({ state: level === LIFTED ? 2 : 1, warnings: each((region, _, warning) => ({ region, warning })) }),
    volcano: () => type43({ volcano: 503 + story, warning: level, municipalities: codes.map((code) => code * 100) }),
    ashfall: () =>
      type43({
        volcano: 503 + story,
        activity: origin,
        falls: each((code, amount) => ({ hours: 1, amount, municipality: code * 100 })),
      }),
    marine: () => type43({ warnings: each((region, warning) => ({ region, warning })) }),
    'pacific-tsunami': () => type43({ potential: 2, coasts: [{ coast: area.code, height: 1 }] }),
    hypocentre: () => type43({ origin, epicentre: area.code }),
    typhoon: () => type43({ number: 10 + story }),
    nankai: () => type43({ serial: level, page: 1, pageCount: 1 }),
    'j-alert': () =>
      missile(
        onset,
        level === LIFTED ? 129 : level,
        { prefectures: codes },
        { alertType: drill ? 0 : cancels ? 3 : 1 },
      ),
    overseas: () => dcx(kind, issuedAt, { ...camf, country: area.code }),
  };
  return makers[kind]?.() ?? dcx(kind, issuedAt, { ...camf, hazard, municipality: area.code });
}

/** The messages of one issuer of one kind, each with the time for which it is on air. */
function issue(kind, drill, dice) {
  const facts = KINDS[kind];
  const messages = [];
  const gaps = kind === 'eew' ? [1, 1, 2] : [1, 3, 8, 20, 50, 200, ...(facts.hasLifting ? [1800] : [])];
  let issuedAt = START + dice.below(5) * MINUTE;
  for (let acts = 3 + dice.below(5); acts > 0 && issuedAt < START + 3 * DAY; acts--) {
    issuedAt += dice.pick(gaps) * MINUTE;
    const common = {
      kind,
      drill,
      issuedAt,
      from: issuedAt + (5 + dice.below(20)) * SECOND,
      cancels: false,
      onset: issuedAt,
    };
    const onAir = messages.filter(({ until, cancels }) => !cancels && until > issuedAt);
    // A test of type 44 has no All Clear.
    const canEnd = !(drill && facts.isType44);
    if (onAir.length > 0 && canEnd && !facts.neverCancels && dice.oneIn(4)) {
      const mistake = dice.pick(onAir);
      mistake.until = common.from + dice.pick([0, 10]) * SECOND;
      messages.push({ ...mistake, ...common, cancels: true, until: issuedAt + Math.min(facts.life, 2 * HOUR) });
      continue;
    }
    const story = facts.perStory ? dice.below(2) : 0;
    const hazard = dice.pick(facts.hazards ?? [0]);
    const isLifting = facts.hasLifting && canEnd && onAir.length > 0 && dice.oneIn(3);
    const warned = onAir.flatMap(({ items }) => items.map((item) => item.area));
    const chosen = [0, 1, 2].map(() => dice.pick(isLifting && !dice.oneIn(4) ? warned : facts.areas));
    const areas = facts.namesAll
      ? facts.areas
      : [...new Map(chosen.slice(dice.below(3)).map((one) => [one.code, one])).values()];
    const shared = isLifting ? LIFTED : dice.pick(facts.levels);
    const mixesLevels = !(isLifting || facts.oneLevelAMessage || facts.isType44 || kind === 'eew');
    const items = areas.map((area) => ({ area, hazard, level: mixesLevels ? dice.pick(facts.levels) : shared }));

    const isSaidAgain = (old) => items.some(({ area }) => area === old.area && hazard === old.hazard);
    for (const old of onAir.filter((one) => one.story === story)) {
      // A satellite may lag, and a message stays on air for the sake of its other areas.
      if (old.items.every(isSaidAgain)) old.until = common.from + dice.pick([0, 10]) * SECOND;
    }
    const size = facts.namesAll || kind === 'eew' ? facts.slots : 1 + dice.below(facts.slots);
    for (let first = 0; first < items.length; first += size) {
      const part = items.slice(first, first + size);
      const isUpdate = facts.neverCancels && warned.includes(part[0].area) && dice.oneIn(2);
      const until = issuedAt + Math.min(facts.life, isLifting ? 3 * HOUR : DAY);
      messages.push({ ...common, from: common.from + first * 4 * SECOND, story, items: part, isUpdate, until });
    }
  }
  return messages;
}

/** Type 44 is sent twice. Type 43 is heard often at first, then more rarely, so that a day takes few steps. */
function receptionsOf(message, dice) {
  const { from, until, kind } = message;
  const times = [from, from + 4 * SECOND];
  for (let gap = 15 * SECOND; !KINDS[kind].isType44 && times.at(-1) + gap < until; ) {
    times.push(times.at(-1) + gap);
    if (kind !== 'eew') gap = Math.min(3 * gap, 45 * MINUTE);
  }
  // A message can be missed for a good while, and so be first heard after later ones.
  const missed = times.length > 4 && dice.oneIn(message.cancels ? 2 : 6) ? 2 + dice.below(6) : 0;
  return times
    .slice(missed)
    .filter(() => !dice.oneIn(5))
    .map((at) => ({ type: 'reception', message, at: at + dice.below(12 * SECOND) }));
}

const CLOCKS = [
  { computerError: 0, gnss: 'at-once' },
  { computerError: 0, gnss: 'never' },
  { computerError: 0, gnss: 'rolled-over' },
  { computerError: 0, gnss: 'stray' },
  ...[6 * MINUTE, 9 * HOUR, -9 * HOUR, -DAY].flatMap((computerError) =>
    ['never', 'later'].map((gnss) => ({ computerError, gnss })),
  ),
];

/** What is heard, in order of time, with the restarts, and what is wrong with the clocks. */
export function storyOf(seed) {
  const dice = diceOf(`story ${seed} ${seed * 7919}`);
  const kinds = Object.keys(KINDS);
  const kind =
    seed % 2 === 0
      ? kinds[(seed / 2) % kinds.length]
      : dice.pick(['eew', 'tsunami', 'flood', 'weather', 'j-alert', 'l-alert']);
  const issued = [...issue(kind, false, dice), ...(dice.oneIn(3) ? issue(kind, true, dice) : [])];
  const messages = new Map(
    issued.map((message) => {
      const bits = bitsOf(message);
      return [toHex(bits), { ...message, bits, hex: toHex(bits) }];
    }),
  );
  const heard = [...messages.values()].flatMap((message) => receptionsOf(message, dice)).sort((a, b) => a.at - b.at);
  const someTime = () => (dice.pick(heard)?.at ?? START) + SECOND;
  const outageFrom = someTime();
  const outageUntil = outageFrom + dice.pick([0, 0, 5, 90, 600]) * MINUTE;
  const clock = dice.pick(CLOCKS);
  const steps = [
    ...heard.filter(({ at }) => at < outageFrom || at >= outageUntil),
    ...Array.from({ length: dice.below(3) }, () => ({ type: 'restart', at: someTime() })),
    ...(clock.gnss === 'later' ? [{ type: 'fix', at: someTime() }] : []),
    ...(clock.gnss === 'stray' ? [{ type: 'stray-date', at: someTime() }] : []),
  ].sort((a, b) => a.at - b.at);
  const last = steps.at(-1)?.at ?? START;
  const looks = [2 * HOUR, 30 * HOUR, 3 * DAY, 9 * DAY].map((after) => ({ type: 'look', at: last + after }));
  return { kind, clock, steps: [...steps, ...looks] };
}
