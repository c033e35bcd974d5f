// A made-up alert of each kind that has a place, with what the built-in map must show of it.
import { dayClockOf } from '../../../src/main/core/qzss/dcr/dates.ts';
import { additionalEllipseCodes } from '../../../src/main/core/qzss/dcx/ellipses.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { HOUR, MINUTE } from '../../../src/shared/time.ts';
import { dcr, dcx, eew, missile, tsunami } from '../../support/reports.ts';

const minutesOf = (degrees) => Math.floor((degrees % 1) * 60);
const coordinates = (lat, lon) => ({
  latDegrees: Math.floor(lat),
  latMinutes: minutesOf(lat),
  lonDegrees: Math.floor(lon),
  lonMinutes: minutesOf(lon),
});
const circle = (lat, lon, km) => ({ lat, lon, semiMajorKm: km, semiMinorKm: km, azimuthDeg: 0 });

export function scenes(now) {
  const origin = dayClockOf(now);
  const arrival = (minutes) => {
    const { day, hour, minute } = dayClockOf(now + minutes * MINUTE);
    return { otherDay: Number(day !== origin.day), hour, minute };
  };
  const zone = (code, height, minutes) => ({ zone: code, height, arrival: arrival(minutes) });
  const typhoonAt = (hoursAhead, lat, lon, pressure) =>
    dcr('typhoon', now, {
      validAt: dayClockOf(now + hoursAhead * HOUR),
      timeType: hoursAhead === 0 ? 1 : 3,
      hoursAhead,
      number: 14,
      centre: coordinates(lat, lon),
      pressure,
      wind: 45,
      gust: 60,
    });
  const scene = (legend, drawn, ...messages) => ({
    kind: decode(messages[0], now).kind,
    legend,
    drawn: drawn.split(' '),
    messages,
  });

  return {
    marine: scene(
      'Fog Warning',
      'marine',
      dcr('marine', now, {
        warnings: [
          [22, 1110],
          [21, 2000],
          [11, 1030],
          [20, 3010],
          [20, 3140],
          [11, 4010],
          [21, 6000],
        ].map(([warning, region]) => ({ warning, region })),
      }),
    ),
    typhoon: scene(
      'Forecast track',
      'typhoon track',
      typhoonAt(0, 24.5, 133.2, 925),
      typhoonAt(12, 26.3, 131.6, 925),
      typhoonAt(24, 29, 130.5, 935),
      typhoonAt(48, 33.5, 132, 965),
      typhoonAt(72, 38, 141, 990),
    ),
    hypocentre: scene(
      'Epicentre',
      'epicentre',
      dcr('hypocentre', now, { origin, depth: 10, magnitude: 76, epicentre: 390, position: coordinates(37.5, 137.2) }),
    ),
    intensity: scene(
      'Intensity 4',
      'prefecture:17 prefecture:20',
      dcr('intensity', now, {
        origin,
        observations: [
          [7, 17],
          [5, 15],
          [4, 16],
          [4, 18],
          [3, 20],
          [3, 21],
          [2, 10],
        ].map(([intensity, prefecture]) => ({ intensity, prefecture })),
      }),
    ),
    eew: scene(
      'Earthquake Early Warning',
      'dots prefecture:2 epicentre',
      eew(now, { epicentre: 192, regions: [1, 2, 5, 57, 58] }),
    ),
    tsunami: scene(
      'Major Tsunami Warning',
      'tsunami:210 tsunami:300 label',
      tsunami(now, 5, [zone(210, 6, 10), zone(220, 5, 20), zone(250, 4, 30)]),
      tsunami(now, 3, [zone(201, 3, 40), zone(300, 3, 40), zone(310, 3, 45), zone(101, 3, 50)]),
    ),
    'pacific-tsunami': scene(
      'Northwest Pacific',
      'dots label',
      dcr('pacific-tsunami', now, {
        potential: 2,
        coasts: [8, 9, 10, 29, 71].map((coast, index) => ({ coast, height: 1 + (index % 2), arrival: arrival(30) })),
      }),
    ),
    volcano: scene(
      'Volcano',
      'volcano dots',
      dcr('volcano', now, { activity: origin, warning: 15, volcano: 506, municipalities: [4620100, 4621400] }),
    ),
    ashfall: scene(
      'Heavy ash fall',
      'volcano dots',
      dcr('ashfall', now, {
        activity: origin,
        forecastType: 1,
        volcano: 503,
        falls: [
          [3, 4321400],
          [2, 4342800],
          [1, 4420800],
          [1, 4544100],
        ].map(([amount, municipality]) => ({ hours: 1, amount, municipality })),
      }),
    ),
    weather: scene(
      'Landslide',
      'dots prefecture:5',
      dcr('weather', now, {
        state: 1,
        warnings: [
          { warning: 2, region: 50000 },
          { warning: 23, region: 15000 },
          { warning: 22, region: 30000 },
        ],
      }),
    ),
    flood: scene(
      'places along the river',
      'dots label',
      dcr('flood', now, { rivers: [{ level: 4, river: 890911000100 }] }),
    ),
    'l-alert': scene('Flood', 'dots', dcx('l-alert', now, { municipality: 14100 })),
    'l-alert-ellipse': scene(
      'Landslide',
      'ellipse',
      dcx('l-alert', now, { hazard: 39, ellipse: { ...circle(34.45, 132.5, 6), semiMinorKm: 3, azimuthDeg: 30 } }),
    ),
    leave: scene(
      'Leave this area',
      'ellipse leave',
      dcx('local-government', now, {
        hazard: 24,
        municipality: 23106,
        ellipse: circle(35.17, 136.9, 8),
        additionalEllipse: additionalEllipseCodes(circle(35.15, 136.93, 2)),
      }),
    ),
    'head-to': scene(
      'Head to this area',
      'ellipse head-to',
      dcx('local-government', now, {
        hazard: 47,
        municipality: 13104,
        ellipse: { lat: 35.69, lon: 139.69, semiMajorKm: 11, semiMinorKm: 6, azimuthDeg: 45 },
        headTo: 1,
        additionalEllipse: additionalEllipseCodes(circle(35.72, 139.58, 2.4)),
      }),
    ),
    'j-alert': scene('Missile', 'prefecture:47', missile(now, 128, { prefectures: [46, 47] })),
    'j-alert-cities': scene(
      'A dot marks a place',
      'dots',
      missile(now, 0, { municipalities: [18202, 18442, 18481] }, { hazard: 99 }),
    ),
    overseas: scene(
      'storm surge',
      'ellipse',
      dcx('overseas', now, { country: 71, provider: 1, hazard: 47, ellipse: circle(-17.8, 178, 723) }),
    ),
  };
}
