// What the satellites send in a made-up month, and what befalls the monitor. This list is the test's oracle.
import { dayClockOf } from '../../src/main/core/qzss/dcr/dates.ts';
import { TSUNAMI_WARNING } from '../../src/main/core/qzss/dcr/tsunami.ts';
import { WEATHER, WEATHER_STATE } from '../../src/main/core/qzss/dcr/weather.ts';
import { ALERT_TYPE } from '../../src/main/core/qzss/dcx/camf.ts';
import { onsetOf } from '../../src/main/core/qzss/dcx/onset.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../src/shared/time.ts';
import { diceOf } from '../support/dice.ts';
import { CANCEL, DRILL, dcr, dcx, eew, tsunami } from '../support/reports.ts';

const utc = (text) => Date.parse(`${text}Z`);
export const START = utc('2026-12-17T00:00');
export const DAYS = 30;
export const END = START + DAYS * DAY;
export const LAST_RESTART = utc('2027-01-01T00:20');
const MONDAYS = ['2026-12-21', '2026-12-28', '2027-01-04', '2027-01-11'].map((day) => utc(`${day}T00:00`));
const TWIN_QUAKES = utc('2027-01-06T12:00');
const LONG_RAIN = utc('2026-12-22T01:00');

/** The codes of the site, in Kochi, and of somewhere far from it. */
const HERE = { regions: [41, 42, 43, 44], epicentre: 902, prefecture: 39, weather: 390000, town: 39201 };
const AWAY = { regions: [20, 21, 22], epicentre: 390, prefecture: 17, weather: 170000, town: 17204 };
const SEAS = [1010, 1030, 1120, 2010, 3010, 3130, 3140, 4020, 5120, 6010];

const dice = diceOf('month');
const reports = [];

/** `role` is `warning` (must alarm), `ending` or `drill` (may), or `quiet` (must not). Type 44 has no `until`. */
function air(name, role, message, { time, from = time, until = null }) {
  reports.push({ name: `${name} ${new Date(from).toISOString()}`, role, message, time, from, until });
}
const airDcr = (kind, role, time, length, fields) =>
  air(kind, role, dcr(kind, time, fields), { time, until: time + length });
const roleAt = (place, role) => (place === HERE ? role : 'quiet');
const minuteIn = (from, hours) => from + dice.below(hours * 60) * MINUTE;

function routine(midnight, day) {
  for (let at = midnight; at < midnight + DAY; at += 6 * HOUR) {
    for (const seas of [SEAS.slice(0, 5), SEAS.slice(5)]) {
      const warnings = seas.map((region) => ({ region, warning: dice.pick([0, 11, 20, 21, 22]) }));
      airDcr('marine', 'quiet', at + 35 * MINUTE, 6 * HOUR, { warnings });
    }
  }
  for (let at = midnight; day % 10 < 7 && at < midnight + DAY; at += 3 * HOUR) {
    for (const hoursAhead of [0, 24, 48]) {
      airDcr('typhoon', 'quiet', at + 50 * MINUTE, 3 * HOUR, {
        validAt: dayClockOf(at + hoursAhead * HOUR),
        timeType: hoursAhead === 0 ? 1 : 3,
        hoursAhead,
        number: [25, 26, 1][Math.floor(day / 10)],
        pressure: 940 + dice.below(60),
        wind: 20 + dice.below(30),
      });
    }
  }
  if (dice.oneIn(2)) {
    const at = minuteIn(midnight, 20);
    const sakurajima = { activity: dayClockOf(at), volcano: 506 };
    airDcr('volcano', 'quiet', at, 4 * HOUR, { ...sakurajima, warning: 52, municipalities: [4620100] });
    const falls = [{ hours: 1, amount: 2, municipality: 4620100 }];
    airDcr('ashfall', 'quiet', at + 8 * MINUTE, HOUR, { ...sakurajima, forecastType: 1, falls });
  }
}

function earlyWarning(origin, place, role, { after = 0, length, ...fields }) {
  const time = origin + after;
  const { regions, epicentre } = place;
  const message = eew(time, { origin: dayClockOf(origin), regions, epicentre, ...fields });
  air('eew', roleAt(place, role), message, { time, until: time + length });
}

function earthquake(at, place, course) {
  const origin = dayClockOf(at);
  if (course !== 'slight') {
    earlyWarning(at, place, 'warning', { length: MINUTE });
    const [role, fields] = course === 'false' ? ['ending', CANCEL] : ['warning', { magnitude: 78, intensityLower: 10 }];
    earlyWarning(at, place, role, { after: MINUTE, length: 3 * MINUTE, ...fields });
  }
  if (course === 'false') return;
  const observations = [{ intensity: course === 'slight' ? 1 : 4, prefecture: place.prefecture }];
  airDcr('intensity', roleAt(place, 'warning'), at + 2 * MINUTE, 2 * HOUR, { origin, observations });
  airDcr('hypocentre', 'quiet', at + 4 * MINUTE, 2 * HOUR, { origin, epicentre: place.epicentre, magnitude: 55 });
}

function rain(at, place, length) {
  const warnings = [{ warning: WEATHER.landslide, region: place.weather }];
  airDcr('weather', roleAt(place, 'warning'), at, length, { state: WEATHER_STATE.issued, warnings });
  airDcr('weather', roleAt(place, 'ending'), at + length, 3 * HOUR, { state: WEATHER_STATE.lifted, warnings });
}

function evacuation(from, time, place, role, fields = {}) {
  const message = dcx('l-alert', time, { municipality: place.town, onset: onsetOf(time, from), ...fields });
  air('l-alert', roleAt(place, role), message, { time, from });
}

for (let day = 0; day < DAYS; day++) {
  const midnight = START + day * DAY;
  const somewhere = () => dice.pick([HERE, AWAY]);
  routine(midnight, day);
  earthquake(minuteIn(midnight + 3 * HOUR, 4), somewhere(), dice.pick(['slight', 'strong', 'false']));
  earthquake(minuteIn(midnight + 16 * HOUR, 4), somewhere(), 'slight');
  if (day % 2 === 0) rain(minuteIn(midnight + HOUR, 3), somewhere(), (4 + dice.below(12)) * HOUR);
  const noon = minuteIn(midnight + 8 * HOUR, 3);
  if (day % 3 === 0) evacuation(noon, noon, somewhere(), 'warning', { hazard: 36 });
  if (day % 7 === 5) {
    earlyWarning(midnight + HOUR, HERE, 'drill', { length: 2 * MINUTE, ...DRILL });
    evacuation(midnight + 2 * HOUR, midnight + 2 * HOUR, HERE, 'drill', { alertType: ALERT_TYPE.test });
  }
}

// One sending falls on Sunday and the other on Monday. The onset is just past, or in the coming week.
for (const [week, monday] of MONDAYS.entries()) {
  evacuation(monday - 4 * SECOND, monday + (week % 2 ? 30 : -2) * MINUTE, HERE, 'warning');
  evacuation(monday + 2 * HOUR, monday + 2 * HOUR, HERE, 'ending', { alertType: ALERT_TYPE.allClear });
}

// Across the new year in Japan, and nine hours later in UTC.
for (const [role, warning, from, until] of [
  ['warning', TSUNAMI_WARNING.warning, '2026-12-31T14:50', '2026-12-31T23:58'],
  ['warning', TSUNAMI_WARNING.newlyMajor, '2026-12-31T23:58', '2027-01-01T03:00'],
  ['ending', TSUNAMI_WARNING.lifted, '2027-01-01T03:00', '2027-01-01T13:00'],
]) {
  air('tsunami', role, tsunami(utc(from), warning, [610, 580]), { time: utc(from), until: utc(until) });
}

// The two causes of a second alarm: another earthquake's cancellation, and a long silence (the first outage).
earlyWarning(TWIN_QUAKES, HERE, 'warning', { length: 4 * MINUTE });
earlyWarning(TWIN_QUAKES, AWAY, 'quiet', { length: MINUTE });
air('eew', 'ending', eew(TWIN_QUAKES + MINUTE, { origin: dayClockOf(TWIN_QUAKES), ...CANCEL }), {
  time: TWIN_QUAKES + MINUTE,
  until: TWIN_QUAKES + 4 * MINUTE,
});
rain(LONG_RAIN, HERE, 14 * HOUR);

export const REPORTS = reports.filter(({ from }) => from < END).sort((a, b) => a.from - b.from);

const warningsBefore = (end) => REPORTS.filter(({ role, from }) => role === 'warning' && from < end);
const mishap = (type, from, length, clockError = 0) => ({ type, from, until: from + length, clockError });

/** They may overlap. Most are aimed at warnings. The last fifteen days have no restart, which would hide a leak. */
export const MISHAPS = [
  mishap('unplugged', LONG_RAIN + 2 * HOUR, 3 * HOUR),
  mishap('unplugged', utc('2026-12-31T14:40'), 30 * MINUTE),
  mishap('stopped', LAST_RESTART, 2 * MINUTE),
  ...warningsBefore(END)
    .filter(({ from, until }) => until !== null && from !== TWIN_QUAKES && dice.oneIn(3))
    .map(({ from }) =>
      mishap('unplugged', from + dice.pick([-2, 0.5, 20]) * MINUTE, dice.pick([1, 10, 25, 120]) * MINUTE),
    ),
  // A computer without a battery wakes with an old date, until the receiver tells it the time.
  ...warningsBefore(LAST_RESTART - HOUR)
    .filter(() => dice.oneIn(2))
    .map(({ from }) => mishap('stopped', from + 20 * SECOND, dice.pick([20, 600]) * SECOND, dice.pick([0, -3 * DAY]))),
];
