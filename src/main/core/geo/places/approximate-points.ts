import type { LonLat } from '../../../../shared/geography.ts';

// Positions missing from the available tables. All are model-labelled, and are used only to place a mark.

type PointsByCode = Readonly<Record<number, LonLat>>;

/** The six villages of the Northern Territories. */
export const NORTHERN_VILLAGES: PointsByCode = {
  1695: [146.75, 43.8], // Shikotan
  1696: [145.65, 43.95], // Tomari
  1697: [146.15, 44.35], // Ruyabetsu
  1698: [147.45, 44.9], // Rubetsu
  1699: [148.0, 45.2], // Shana
  1700: [148.65, 45.42], // Shibetoro
};

export const MORE_VOLCANOES: PointsByCode = {
  101: [145.161, 44.133], // Shiretoko-Iozan
  103: [144.561, 43.572], // Mashu
  106: [143.031, 43.418], // Maruyama
  114: [141.166, 41.805], // Esan
  115: [139.367, 41.51], // Oshima-Oshima
  118: [140.659, 42.875], // Niseko
  151: [148.838, 45.389], // Moyorodake
  152: [147.92, 45.338], // Chirippusan
  153: [148.019, 45.1], // Sashiusudake
  154: [147.917, 45.029], // Odamoisan
  155: [147.871, 45.012], // Etorofu-Yakeyama
  156: [147.131, 44.808], // Etorofu-Atosanupuri
  157: [146.932, 44.462], // Berutarubesan
  158: [146.252, 44.353], // Chachadake
  159: [145.732, 43.979], // Raususan
  160: [145.504, 43.844], // Tomariyama
  161: [146.139, 44.454], // Ruruidake
  203: [140.877, 40.659], // Hakkodasan
  204: [140.91, 40.459], // Towada
  211: [140.734, 38.729], // Naruko
  212: [140.44, 38.144], // Zaozan
  213: [140.244, 37.735], // Azumayama
  217: [140.162, 38.599], // Hijiori
  218: [139.566, 37.444], // Numazawa
  301: [139.963, 37.125], // Nasudake
  309: [137.59, 36.571], // Midagahara
  313: [136.771, 36.155], // Hakusan, which the table puts 25 km west of its summit
  316: [139.095, 34.903], // Izu-Tobu
  317: [139.394, 34.724], // Izu-Oshima
  318: [139.27, 34.397], // Niijima
  319: [139.153, 34.219], // Kozushima
  320: [139.526, 34.094], // Miyakejima
  321: [139.766, 33.137], // Hachijojima
  322: [139.759, 32.458], // Aogashima
  323: [139.918, 31.888], // Beyonesu Rocks
  324: [140.051, 31.44], // Sumisujima
  325: [140.303, 30.484], // Izu-Torishima
  326: [140.874, 27.247], // Nishinoshima
  328: [141.238, 25.454], // Funka Asane
  329: [141.289, 24.751], // Ioto
  334: [138.32, 36.087], // Yokodake
  336: [139.279, 34.52], // Toshima
  337: [139.602, 33.874], // Mikurajima
  338: [140.342, 29.794], // Sofugan
  508: [130.305, 30.793], // Satsuma-Iojima
  509: [130.217, 30.443], // Kuchinoerabujima
  510: [129.857, 29.859], // Nakanoshima
  511: [129.714, 29.638], // Suwanosejima
  513: [131.43, 33.287], // Tsurumidake and Garandake
  515: [128.849, 32.657], // Fukue
  516: [130.592, 31.771], // Yonemaru and Sumiyoshiike
  517: [130.799, 31.664], // Wakamiko
  518: [130.567, 31.214], // Ikeda and Yamagawa
  519: [129.926, 29.968], // Kuchinoshima
  601: [128.223, 27.881], // Io-Torishima
  602: [123.93, 24.57], // The submarine volcano north-north-east of Iriomotejima
};

/** The forecast points of the Northwest Pacific tsunami advisory. */
export const PACIFIC_COAST_POINTS: PointsByCode = {
  1: [162.6, 56.1], // Ust-Kamchatsk
  2: [158.7, 53.0], // Petropavlovsk-Kamchatsky
  3: [156.1, 50.7], // Severo-Kurilsk
  4: [150.5, 46.1], // Urup
  5: [129.1, 35.1], // Busan
  6: [126.6, 34.2], // Nohwa
  7: [126.5, 33.2], // Seogwipo
  8: [121.6, 24.0], // Hualien
  9: [122.0, 20.4], // Basco
  10: [122.5, 17.1], // Palanan
  11: [123.8, 13.2], // Legaspi
  12: [125.0, 12.6], // Laoang
  13: [126.0, 9.2], // Madrid
  14: [125.6, 7.0], // Davao
  15: [128.7, 2.4], // Berebere
  16: [128.8, 0.3], // Patani
  17: [131.2, -0.9], // Sorong
  18: [134.1, -0.9], // Manokwari
  19: [135.9, -0.7], // Warsa
  20: [140.7, -2.5], // Jayapura
  21: [141.3, -2.7], // Vanimo
  22: [143.6, -3.5], // Wewak
  23: [145.8, -5.2], // Madang
  24: [147.3, -2.0], // Manus
  25: [152.2, -4.2], // Rabaul
  26: [150.8, -2.6], // Kavieng
  27: [150.2, -5.6], // Kimbe
  28: [155.6, -6.2], // Kieta
  29: [144.7, 13.4], // Guam
  30: [145.7, 15.2], // Saipan
  31: [134.5, 7.3], // Malakal
  32: [138.1, 9.5], // Yap
  33: [151.8, 7.4], // Chuuk
  34: [158.2, 7.0], // Pohnpei
  35: [163.0, 5.3], // Kosrae
  36: [162.3, 11.4], // Eniwetok
  37: [157.2, -6.9], // Panggoe
  38: [160.7, -8.8], // Auki
  39: [161.9, -10.4], // Kirakira
  40: [157.3, -8.3], // Munda
  41: [160.0, -9.4], // Honiara
  66: [164.2, 58.8], // Karaginsky Island
  67: [166.0, 55.2], // Nikolskoye
  68: [128.4, 34.8], // Tongyeong
  69: [125.4, 34.7], // Heuksando
  70: [126.5, 33.5], // Jeju
  71: [121.8, 25.2], // Keelung
  72: [121.2, 22.7], // Taitung
  74: [120.4, 24.2], // Homel
  75: [126.8, 4.5], // Geme
  76: [151.3, -5.0], // Ulamona
  77: [159.2, -7.8], // Ghatere
  78: [154.7, -6.0], // Amun
  79: [155.6, -7.4], // Falamae
  80: [152.8, -10.7], // Misima
  81: [150.4, -10.3], // Alotau
  82: [147.0, -6.7], // Lae
  83: [147.1, -9.5], // Port Moresby
  84: [121.9, 31.2], // Shanghai
  85: [122.2, 30.0], // Zhoushan
  86: [120.9, 27.9], // Wenzhou
};
