import type { BoundarySet } from '../../../shared/boundary-api.ts';

export interface PinnedFile {
  set: BoundarySet;
  /** The URL of its folder. */
  address: string;
  name: string;
  bytes: number;
  sha256: string;
}

/** JMA's forecast-area GIS data, simplified and converted by Ichihai1415/JMA-GIS-GeoJSON (CC BY 4.0), at one commit. */
export const PINNED_ADDRESS =
  'https://raw.githubusercontent.com/Ichihai1415/JMA-GIS-GeoJSON/42ad793ccbafac1be643ce3183e341e79c5ec848';

export const PINNED_FILES: readonly PinnedFile[] = [
  {
    set: 'eew',
    address: PINNED_ADDRESS,
    name: 'AreaForecastLocalEEW_GIS_20190125_01.geojson',
    bytes: 645_421,
    sha256: '6e8a7fc37ce4a05afe2a9feecbde2f589671926985f428cbded63b9ac3c6dc2e',
  },
  {
    set: 'weather',
    address: PINNED_ADDRESS,
    name: 'AreaForecastLocalM_1saibun_GIS_20190125_01.geojson',
    bytes: 836_710,
    sha256: 'e2fceb19712f30acbbfa841eabcdabfbc918fe81fc4a7d0957e2b1b2054ba382',
  },
  {
    set: 'weather',
    address: PINNED_ADDRESS,
    name: 'AreaForecastLocalM_prefecture_GIS_20190125_01.geojson',
    bytes: 632_990,
    sha256: 'a6e3592dea6999ebbd8d1c8ac96cc089f69407c5eab60cdcf495ef6c3f7b19d0',
  },
  {
    set: 'municipality',
    address: PINNED_ADDRESS,
    name: 'AreaInformationCity_quake_GIS_20240229_01.geojson',
    bytes: 2_227_801,
    sha256: 'e8225cb34813ceae119d02c917ccd16919fb63f95b5ce3f86094dad501d58b31',
  },
  {
    set: 'prefecture',
    address: PINNED_ADDRESS,
    name: 'AreaInformationPrefectureEarthquake_GIS_20190125_01.geojson',
    bytes: 620_582,
    sha256: 'f3e120823526b2bb7ab1537c58846a7e4dfd6aebb9e29364ece4f429163b1939',
  },
  {
    set: 'marine',
    address: PINNED_ADDRESS,
    name: 'AreaMarineAJ_GIS_20190125_01.geojson',
    bytes: 726_852,
    sha256: '31722e658564b1cf7f714377a11e5dafdb44c1a8269f9ea5fdcaa587bc09f8c7',
  },
  {
    set: 'tsunami',
    address: PINNED_ADDRESS,
    name: 'AreaTsunami_GIS_20240520_01.geojson',
    bytes: 386_489,
    sha256: 'fe70364b5769974255558dc6637fe6dcf90477d97228f6e0f5a19f3822ddfb34',
  },
];

/** Traced from JMA's maps by Benidate (CC0), at one commit of 0Quake/JMA_Region. */
export const EPICENTRE_FILE: PinnedFile = {
  set: 'epicentre',
  address: 'https://raw.githubusercontent.com/0Quake/JMA_Region/a7ee5949d8df9879dd081eec21142a37622e9f3a',
  name: '震央地名.geojson',
  bytes: 667_889,
  sha256: '8bd26502076d77b5d440a30df2c40356ecb5d5ad62309494ade4742246084a02',
};
