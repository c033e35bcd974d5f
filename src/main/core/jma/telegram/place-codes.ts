// Codes and Japanese names are from the Japan Meteorological Agency's code tables. The English is model-translated.
import { codeTable } from '../../qzss/tables/code-table.ts';

/** Ranges of region codes: each row gives the first region of a range and the range's forecast prefecture. */
// biome-ignore format: a table
export const PREFECTURE_RUNS: readonly (readonly [firstRegion: number, prefecture: number])[] = [
  [100, 9011], [105, 9012], [115, 9011], [119, 9012], [120, 9011], [125, 9013], [140, 9014], [145, 9012],
  [155, 9014], [200, 9020], [210, 9030], [220, 9040], [230, 9050], [240, 9060], [250, 9070], [300, 9080],
  [310, 9090], [320, 9100], [330, 9110], [340, 9120], [350, 9131], [354, 9132], [359, 9133], [360, 9140],
  [370, 9150], [380, 9160], [390, 9170], [400, 9180], [411, 9190], [420, 9200], [430, 9210], [440, 9220],
  [450, 9230], [460, 9240], [500, 9250], [510, 9260], [520, 9270], [530, 9280], [540, 9290], [550, 9300],
  [560, 9310], [570, 9320], [580, 9330], [590, 9340], [600, 9360], [610, 9370], [620, 9380], [630, 9390],
  [700, 9350], [710, 9400], [720, 9410], [730, 9420], [740, 9430], [750, 9440], [760, 9450], [770, 9461],
  [778, 9462], [800, 9471], [803, 9472], [804, 9473], [805, 9474],
];

/** Forecast prefectures by district, the districts in the order of the satellite's codes. */
export const DISTRICTS: readonly (readonly [district: number, prefectures: readonly number[]])[] = [
  [9910, [9011, 9012, 9013, 9014]],
  [9920, [9020, 9030, 9040, 9050, 9060, 9070]],
  [9931, [9080, 9090, 9100, 9110, 9120, 9131, 9140]],
  [9932, [9132]],
  [9933, [9133]],
  [9934, [9150, 9160, 9170, 9180]],
  [9935, [9190, 9200]],
  [9936, [9210, 9220, 9230, 9240]],
  [9941, [9250, 9260, 9270, 9280, 9290, 9300]],
  [9942, [9310, 9320, 9330, 9340, 9350]],
  [9943, [9360, 9370, 9380, 9390]],
  [9951, [9400, 9410, 9420, 9430, 9440, 9450, 9461]],
  [9952, [9462]],
  [9960, [9471, 9472, 9473, 9474]],
];

/** Regions that share no code with an epicentre. The others take the epicentre's name. */
export const ISLAND_REGIONS = codeTable([
  [119, '北海道奥尻島', 'Okushiri Island, Hokkaido'],
  [139, '北海道利尻礼文', 'Rishiri and Rebun, Hokkaido'],
  [354, '神津島', 'Kozushima'],
  [355, '伊豆大島', 'Izu Oshima'],
  [356, '新島', 'Niijima'],
  [357, '三宅島', 'Miyakejima'],
  [358, '八丈島', 'Hachijojima'],
  [359, '小笠原', 'Ogasawara'],
  [375, '新潟県佐渡', 'Sado, Niigata Prefecture'],
  [535, '兵庫県淡路島', 'Awaji Island, Hyogo Prefecture'],
  [575, '島根県隠岐', 'Oki, Shimane Prefecture'],
  [735, '長崎県対馬', 'Tsushima, Nagasaki Prefecture'],
  [736, '長崎県壱岐', 'Iki, Nagasaki Prefecture'],
  [737, '長崎県五島', 'Goto, Nagasaki Prefecture'],
  [774, '鹿児島県十島村', 'Toshima Village, Kagoshima Prefecture'],
  [775, '鹿児島県甑島', 'Koshiki Islands, Kagoshima Prefecture'],
  [776, '鹿児島県種子島', 'Tanegashima, Kagoshima Prefecture'],
  [777, '鹿児島県屋久島', 'Yakushima, Kagoshima Prefecture'],
  [778, '鹿児島県奄美北部', 'Northern Amami, Kagoshima Prefecture'],
  [779, '鹿児島県奄美南部', 'Southern Amami, Kagoshima Prefecture'],
  [800, '沖縄県本島北部', 'Northern Okinawa Island'],
  [801, '沖縄県本島中南部', 'Central and southern Okinawa Island'],
  [802, '沖縄県久米島', 'Kumejima, Okinawa Prefecture'],
  [803, '沖縄県大東島', 'Daito Islands, Okinawa Prefecture'],
  [804, '沖縄県宮古島', 'Miyakojima, Okinawa Prefecture'],
  [805, '沖縄県石垣島', 'Ishigakijima, Okinawa Prefecture'],
  [806, '沖縄県与那国島', 'Yonagunijima, Okinawa Prefecture'],
  [807, '沖縄県西表島', 'Iriomotejima, Okinawa Prefecture'],
]);

/** Short codes of epicentres at sea. JMA's own pairing was not found, so these are model-matched by name. */
// biome-ignore format: a table
export const SHORT_SEA_EPICENTRES: Readonly<Record<number, number>> = {
  180: 9700, 181: 9701, 182: 9702, 183: 9703, 184: 9704, 186: 9705, 187: 9706, 188: 9707, 189: 9708, 190: 9709,
  191: 9710, 192: 9711, 193: 9712, 194: 9713, 195: 9714, 196: 9715, 197: 9716, 280: 9730, 281: 9731, 282: 9732,
  283: 9733, 284: 9734, 285: 9735, 286: 9736, 287: 9737, 288: 9738, 289: 9739, 309: 9760, 349: 9761, 378: 9372,
  379: 9372, 469: 9762, 471: 9763, 472: 9764, 473: 9765, 475: 9767, 476: 9767, 477: 9768, 478: 9769, 480: 9767,
  481: 9770, 482: 9767, 483: 9767, 485: 9771, 486: 9771, 487: 9771, 489: 9772, 490: 9773, 492: 9774, 493: 9775,
  494: 9776, 495: 9777, 497: 9778, 498: 9779, 499: 9780, 673: 9790, 674: 9791, 675: 9792, 676: 9793, 677: 9794,
  678: 9795, 679: 9796, 680: 9797, 681: 9798, 682: 9799, 683: 9800, 684: 9801, 685: 9802, 686: 9803, 687: 9804,
  688: 9805, 689: 9806, 783: 9820, 784: 9821, 785: 9822, 786: 9823, 787: 9824, 790: 9825, 791: 9826, 793: 9827,
  795: 9828, 796: 9829, 797: 9830, 798: 9831, 799: 9827, 820: 9832, 821: 9833, 822: 9825, 823: 9827, 850: 9471,
  851: 9472, 852: 9850, 853: 9473, 854: 9851, 855: 9852, 856: 9853, 857: 9854, 858: 9471, 859: 9855, 860: 9856,
  900: 9900, 901: 9901, 902: 9902, 903: 9903, 904: 9904, 905: 9905, 906: 9906, 907: 9907, 908: 9908, 909: 9909,
  911: 9781, 912: 9913, 913: 9914, 914: 9915, 917: 9916, 919: 9910, 920: 9831, 921: 9917, 922: 9911, 930: 9918,
  932: 9919, 933: 9920, 934: 9912, 935: 9921, 936: 9922, 938: 9923, 939: 9906, 965: 9925,
};
