import { readFileSync } from 'node:fs';
import { Sites } from '../../../../src/main/core/geo/sites/sites.ts';
import { readBoundaryFile } from '../../../../src/main/data/boundaries/parse.ts';
import { sharedFile } from '../../../support/requirements.ts';

export const KAMAISHI = { lat: 39.2758, lon: 141.8857 };
export const NAGANO = { lat: 36.6486, lon: 138.1948 };

export const site = (position, corrections = {}, name = '') => ({ name, position, corrections });

export const sitesAt = (lat, lon, corrections = {}, boundaries = undefined) =>
  new Sites([site({ lat, lon }, corrections)], boundaries);

export const relations = (sites, scheme, ...codes) => codes.map((code) => sites.relevanceOf({ scheme, code }).relation);

const FILES = {
  prefecture: 'AreaInformationPrefectureEarthquake_GIS_20190125_01',
  eew: 'AreaForecastLocalEEW_GIS_20190125_01',
  weather: 'AreaForecastLocalM_1saibun_GIS_20190125_01',
  municipality: 'AreaInformationCity_quake_GIS_20240229_01',
  tsunami: 'AreaTsunami_GIS_20240520_01',
};

export const jmaBoundaries = (context, ...schemes) =>
  new Map(
    schemes.flatMap((scheme) => [
      ...readBoundaryFile(readFileSync(sharedFile(context, `samples/boundaries/${FILES[scheme]}.geojson`))).areas,
    ]),
  );
