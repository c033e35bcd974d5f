import type { LonLat } from '../../../../shared/geography.ts';
import type { AreaScheme, CodedArea } from '../../qzss/area.ts';
import { NORTHERN_VILLAGES } from './approximate-points.ts';
import epicentres from './data/epicentres.json' with { type: 'json' };
import marine from './data/marine.json' with { type: 'json' };
import pacificCoast from './data/pacific-coast.json' with { type: 'json' };
import prefectures from './data/prefectures.json' with { type: 'json' };
import volcanoes from './data/volcanoes.json' with { type: 'json' };
import world from './data/world.json' with { type: 'json' };
import { MUNICIPALITY_PLACES } from './municipalities.ts';
import { lonLat } from './points.ts';

const byCode = (places: Iterable<{ code: number; point: number[] }>): Record<number, LonLat> =>
  Object.fromEntries([...places].map(({ code, point }) => [code, lonLat(point)]));

const POINTS: Partial<Record<AreaScheme, Readonly<Record<number, LonLat>>>> = {
  country: byCode(world.flatMap(({ country }) => country ?? [])),
  epicentre: byCode(epicentres),
  marine: byCode(marine),
  municipality: { ...byCode(MUNICIPALITY_PLACES.values()), ...NORTHERN_VILLAGES },
  'pacific-coast': byCode(pacificCoast),
  prefecture: byCode(prefectures),
  volcano: byCode(volcanoes),
};

/** The point that a table gives for an area. */
export const listedPointOf = ({ scheme, code }: CodedArea): LonLat | undefined => POINTS[scheme]?.[code];
