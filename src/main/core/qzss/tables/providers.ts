import { type CodeTable, codeTable } from './code-table.ts';

const AUSTRALIA = codeTable([
  [1, '国家緊急事態管理庁', 'National Emergency Management Agency'],
  [2, 'オーストラリア気象局', 'Bureau of Meteorology'],
  [3, 'オーストラリア気候サービス', 'Australian Climate Service'],
  [4, 'オーストラリア地球科学機構', 'Geoscience Australia'],
  [5, 'オーストラリア連邦科学産業研究機構', 'Commonwealth Scientific and Industrial Research Organisation'],
  [6, 'オーストラリア統計局', 'Australian Bureau of Statistics'],
  [7, 'ニューサウスウェールズ州レジリエンス庁', 'Resilience New South Wales'],
  [8, 'ニューサウスウェールズ州緊急事態サービス', 'State Emergency Service New South Wales'],
  [9, 'ニューサウスウェールズ州地方消防局', 'New South Wales Rural Fire Service'],
  [10, 'オーストラリア合同津波警報センター', 'Joint Australian Tsunami Warning Centre'],
  [11, '洪水ナレッジセンター', 'Flood Knowledge Centre'],
  [12, 'オーストラリア放送協会', 'Australian Broadcasting Corporation'],
]);

const FIJI = codeTable([
  [1, '国家災害管理局', 'National Disaster Management Office'],
  [2, 'フィジー気象局', 'Fiji Meteorological Service'],
  [3, 'フィジー水道公社水文課', 'Hydrology Section, Fiji Water Authority'],
  [4, '鉱物資源局', 'Mineral Resources Department'],
  [5, 'フィジー放送協会', 'Fiji Broadcasting Corporation'],
]);

const JAPAN = codeTable([
  [1, 'マルチメディア振興センター', 'Foundation for MultiMedia Communications'],
  [2, '消防庁', 'Fire and Disaster Management Agency'],
  [3, '関係省庁', 'Related ministries'],
  [4, '地方公共団体', 'Local government'],
]);

const THAILAND = codeTable([
  [1, '災害防止軽減局', 'Department of Disaster Prevention and Mitigation'],
  [2, 'タイ気象局', 'Thai Meteorological Department'],
  [3, '国家災害警報センター', 'National Disaster Warning Center'],
  [4, '鉱物資源局', 'Department of Mineral Resources'],
  [5, 'タイ海軍水路部', 'Navy Hydrographic Department, Royal Thai Navy'],
  [6, '水資源局', 'Department of Water Resources'],
  [7, '王室灌漑局', 'Royal Irrigation Department'],
  [8, '公害管理局', 'Department of Pollution Control'],
  [9, '地理情報・宇宙技術開発機関', 'Geo-Informatics and Space Technology Development Agency'],
  [10, 'タイ発電公社', 'Electricity Generating Authority of Thailand'],
  [11, '王室森林局', 'Royal Forest Department'],
  [12, '国立公園・野生動植物保全局', 'Department of Parks, Wildlife and Plant Conservation'],
  [13, '水危機防止センター', 'Water Crisis Prevention Center'],
]);

/** A3, by country (A2): each country numbers its own providers. */
export const PROVIDERS: ReadonlyMap<number, CodeTable> = new Map([
  [10, AUSTRALIA],
  [71, FIJI],
  [111, JAPAN],
  [219, THAILAND],
]);
