import type { Localized } from '../../shared/language.ts';

export const WORDS = {
  map: { ja: '地図。矢印キーで移動、+ と - で拡大・縮小', en: 'Map. Arrow keys move it; + and - zoom' },
  zoomIn: { ja: '拡大', en: 'Zoom in' },
  zoomOut: { ja: '縮小', en: 'Zoom out' },
  allJapan: { ja: '日本全体を表示', en: 'Show all Japan' },
  scale: { ja: '縮尺', en: 'Scale' },
  credit: {
    ja: '境界は概略 · Natural Earth、気象庁、国土交通省のデータを加工',
    en: 'Borders approximate · From Natural Earth, JMA and MLIT data',
  },
  exactCredit: {
    ja: '気象庁（Ichihai1415 加工、CC BY 4.0）、Natural Earth、国土交通省',
    en: 'JMA via Ichihai1415 (CC BY 4.0) · Natural Earth · MLIT',
  },
  legend: { ja: '凡例', en: 'Legend' },
  pick: {
    ja: '地図をクリックするか、Enter キーで中央の地点を選びます',
    en: 'Click the map, or press Enter to choose its centre',
  },
  noWebGl: {
    ja: 'WebGL が使えないため、地図を表示できません。通報の受信と表示は続いています。',
    en: 'The map needs WebGL, which is not available here. Alerts are still received and shown.',
  },
  restarting: { ja: '地図を再起動しています…', en: 'Restarting the map…' },
  drill: { ja: '訓練', en: 'DRILL' },
  leave: { ja: 'この範囲から離れる', en: 'Leave this area' },
  'head-to': { ja: 'この範囲へ向かう', en: 'Head to this area' },
  'keep-alert': { ja: '第2の楕円（周辺の注意範囲）', en: 'Second ellipse: keep alert' },
  streetsCredit: { ja: '地理院タイル', en: 'GSI Tiles (地理院タイル)' },
  hazardCredit: { ja: 'ハザードマップポータルサイト', en: 'Hazard Map Portal (ハザードマップポータルサイト)' },
  placesCredit: { ja: '避難場所: 国土地理院', en: 'Places: GSI' },
} satisfies Record<string, Localized>;
