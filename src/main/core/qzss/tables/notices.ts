import { codeTable } from './code-table.ts';

/** JMA's fixed sentences for earthquakes and tsunami. Code 0 is an empty slot, so it has no row. */
export const NOTICES = codeTable([
  [101, '今後若干の海面変動があるかもしれません。', 'Slight sea-level changes may occur.'],
  [
    102,
    '今後若干の海面変動があるかもしれませんが、被害の心配はありません。',
    'Slight sea-level changes may occur, but no damage is expected.',
  ],
  [103, '今後もしばらく海面変動が続くと思われます。', 'Sea-level changes are likely to continue for some time.'],
  [
    104,
    '今後もしばらく海面変動が続くと思われますので、海水浴や磯釣り等を行う際は注意してください。',
    'Sea-level changes are likely to continue for some time. Take care when swimming, fishing from the shore or doing similar activities.',
  ],
  [
    105,
    '今後もしばらく海面変動が続くと思われますので、磯釣り等を行う際は注意してください。',
    'Sea-level changes are likely to continue for some time. Take care when fishing from the shore or doing similar activities.',
  ],
  [
    107,
    '現在、大津波警報・津波警報・津波注意報を発表している沿岸はありません。',
    'No Major Tsunami Warnings, Tsunami Warnings or Advisories are currently in effect.',
  ],
  [
    109,
    '津波と満潮が重なると、津波はより高くなりますので一層厳重な警戒が必要です。',
    'Exercise extreme caution if a tsunami arrives at high tide, as this boosts the height of waves.',
  ],
  [
    110,
    '津波と満潮が重なると、津波はより高くなりますので十分な注意が必要です。',
    'Take great care if a tsunami arrives at high tide, as this boosts the height of waves.',
  ],
  [
    111,
    '場所によっては、観測した津波の高さよりさらに大きな津波が到達しているおそれがあります。',
    'In some coastal regions, tsunami waves higher than those recorded may have arrived.',
  ],
  [112, '今後、津波の高さは更に高くなることも考えられます。', 'The tsunami may grow higher still.'],
  [
    113,
    '沖合での観測値をもとに津波が推定されている沿岸では、早いところでは、既に津波が到達していると推定されます。',
    'On coasts where a tsunami is inferred from offshore observations, it is estimated to have already arrived in some places.',
  ],
  [
    114,
    '津波による潮位変化が観測されてから最大波が観測されるまでに数時間以上かかることがあります。',
    'The highest wave may come several hours or more after the tsunami first changes the sea level.',
  ],
  [
    115,
    '沖合での観測値であり、沿岸では津波はさらに高くなります。',
    'These values were observed offshore. The tsunami will be higher at the coast.',
  ],
  [
    121,
    '＜大津波警報＞\n大きな津波が襲い甚大な被害が発生します。\n沿岸部や川沿いにいる人はただちに高台や避難ビルなど安全な場所へ避難してください。\n津波は繰り返し襲ってきます。警報が解除されるまで安全な場所から離れないでください。',
    '<Major Tsunami Warning>\nA huge tsunami is expected to hit and cause serious damage.\nEvacuate immediately from coastal regions and riverside areas to a safer place such as high ground or an evacuation building.\nTsunami waves are expected to hit repeatedly. Do not leave safe ground until the warning is lifted.',
  ],
  [
    122,
    '＜津波警報＞\n津波による被害が発生します。\n沿岸部や川沿いにいる人はただちに高台や避難ビルなど安全な場所へ避難してください。\n津波は繰り返し襲ってきます。警報が解除されるまで安全な場所から離れないでください。',
    '<Tsunami Warning>\nDamage due to tsunami waves is expected.\nEvacuate immediately from coastal regions and riverside areas to a safer place such as high ground or an evacuation building.\nTsunami waves are expected to hit repeatedly. Do not leave safe ground until the warning is lifted.',
  ],
  [
    123,
    '＜津波注意報＞\n海の中や海岸付近は危険です。\n海の中にいる人はただちに海から上がって、海岸から離れてください。\n潮の流れが速い状態が続きますので、注意報が解除されるまで海に入ったり海岸に近づいたりしないようにしてください。',
    '<Tsunami Advisory>\nA marine threat is present.\nGet out of the water and leave coastal regions immediately.\nDue to the risk of ongoing strong currents, do not enter the sea or approach coastal regions until the advisory is lifted.',
  ],
  [
    124,
    '＜津波予報(若干の海面変動)＞\n若干の海面変動が予想されますが、被害の心配はありません。',
    '<Tsunami Forecast (Slight sea-level change)>\nSlight sea-level changes may be observed in coastal regions, but no tsunami damage is expected.',
  ],
  [
    131,
    '警報が発表された沿岸部や川沿いにいる人はただちに高台や避難ビルなど安全な場所へ避難してください。\n到達予想時刻は、予報区のなかで最も早く津波が到達する時刻です。場所によっては、この時刻よりもかなり遅れて津波が襲ってくることがあります。\n到達予想時刻から津波が最も高くなるまでに数時間以上かかることがありますので、観測された津波の高さにかかわらず、警報が解除されるまで安全な場所から離れないでください。',
    'Evacuate immediately from coastal regions and riverside areas where the warning is issued to a safer place such as high ground or an evacuation building.\nEstimated tsunami arrival times show the earliest expected strikes for each tsunami forecast region. In some coastal regions, tsunami waves may hit after this time.\nAs tsunami waves may reach their maximum height a few hours or more after the estimated arrival time, do not leave safe ground until the warning is lifted regardless of recorded tsunami heights.',
  ],
  [
    132,
    '場所によっては津波の高さが「予想される津波の高さ」より高くなる可能性があります。',
    'Actual tsunami heights may exceed estimations in some coastal regions.',
  ],
  [
    141,
    '東日本大震災クラスの津波が来襲します。',
    'A tsunami on the scale of the 2011 Great East Japan Earthquake will strike.',
  ],
  [
    142,
    '沖合で高い津波を観測したため大津波警報・津波警報に切り替えました。',
    'Upgraded to Major Tsunami Warnings and Tsunami Warnings because a high tsunami was observed offshore.',
  ],
  [
    143,
    '沖合で高い津波を観測したため大津波警報・津波警報を切り替えました。',
    'Major Tsunami Warnings and Tsunami Warnings have been updated because a high tsunami was observed offshore.',
  ],
  [
    144,
    '沖合で高い津波を観測したため大津波警報に切り替えました。',
    'Upgraded to a Major Tsunami Warning because a high tsunami was observed offshore.',
  ],
  [
    145,
    '沖合で高い津波を観測したため大津波警報を切り替えました。',
    'The Major Tsunami Warning has been updated because a high tsunami was observed offshore.',
  ],
  [
    146,
    '沖合で高い津波を観測したため津波警報に切り替えました。',
    'Upgraded to a Tsunami Warning because a high tsunami was observed offshore.',
  ],
  [
    147,
    '沖合で高い津波を観測したため津波警報を切り替えました。',
    'The Tsunami Warning has been updated because a high tsunami was observed offshore.',
  ],
  [
    148,
    '沖合で高い津波を観測したため予想される津波の高さを切り替えました。',
    'Estimated tsunami heights have been updated because a high tsunami was observed offshore.',
  ],
  [149, 'ただちに避難してください。', 'Evacuate immediately.'],
  [150, '南海トラフ地震臨時情報を発表しています。', 'Nankai Trough Earthquake Extra Information is in effect.'],
  [201, '強い揺れに警戒してください。', 'Be ready for strong shaking.'],
  [
    211,
    '津波警報等(大津波警報・津波警報あるいは津波注意報)を発表中です。',
    'A Major Tsunami Warning, Tsunami Warning or Tsunami Advisory is in effect.',
  ],
  [
    212,
    'この地震により、日本の沿岸では若干の海面変動があるかもしれませんが、被害の心配はありません。',
    "This earthquake may cause slight sea-level changes on Japan's coasts, but no damage is expected.",
  ],
  [
    213,
    '今後もしばらく海面変動が続くと思われますので、海水浴や磯釣り等を行う際は注意してください。',
    'Sea-level changes are likely to continue for some time. Take care when swimming, fishing from the shore or doing similar activities.',
  ],
  [
    214,
    '今後もしばらく海面変動が続くと思われますので、磯釣り等を行う際は注意してください。',
    'Sea-level changes are likely to continue for some time. Take care when fishing from the shore or doing similar activities.',
  ],
  [215, 'この地震による津波の心配はありません。', 'This earthquake poses no tsunami risk.'],
  [
    216,
    '震源が海底の場合、津波が発生するおそれがあります。',
    'If the hypocentre is under the sea, a tsunami may occur.',
  ],
  [217, '今後の情報に注意してください。', 'Watch for further information.'],
  [221, '太平洋の広域に津波発生の可能性があります。', 'An ocean-wide tsunami is possible in the Pacific Ocean.'],
  [222, '太平洋で津波発生の可能性があります。', 'A tsunami is possible in the Pacific Ocean.'],
  [223, '北西太平洋で津波発生の可能性があります。', 'A tsunami is possible in the Northwest Pacific Ocean.'],
  [224, 'インド洋の広域に津波発生の可能性があります。', 'An ocean-wide tsunami is possible in the Indian Ocean.'],
  [225, 'インド洋で津波発生の可能性があります。', 'A tsunami is possible in the Indian Ocean.'],
  [226, '震源の近傍で津波発生の可能性があります。', 'A tsunami is possible near the epicentre.'],
  [
    227,
    '震源の近傍で小さな津波発生の可能性がありますが、被害をもたらす津波の心配はありません。',
    'A small tsunami is possible near the epicentre, but no damage is expected from it.',
  ],
  [
    228,
    '一般的に、この規模の地震が海域の浅い領域で発生すると、津波が発生することがあります。',
    'In general, a shallow earthquake of this size under the sea can cause a tsunami.',
  ],
  [229, '日本への津波の有無については現在調査中です。', 'Whether a tsunami will reach Japan is still being evaluated.'],
  [230, 'この地震による日本への津波の影響はありません。', 'This earthquake poses no tsunami risk to Japan.'],
  [
    241,
    'この地震について、緊急地震速報を発表しています。',
    'An Earthquake Early Warning was issued for this earthquake.',
  ],
  [
    242,
    'この地震について、緊急地震速報を発表しています。この地震の最大震度は2でした。',
    'An Earthquake Early Warning was issued for this earthquake. Its maximum seismic intensity was 2.',
  ],
  [
    243,
    'この地震について、緊急地震速報を発表しています。この地震の最大震度は1でした。',
    'An Earthquake Early Warning was issued for this earthquake. Its maximum seismic intensity was 1.',
  ],
  [
    244,
    'この地震について、緊急地震速報を発表しています。この地震で震度1以上は観測されていません。',
    'An Earthquake Early Warning was issued for this earthquake. No seismic intensity of 1 or above was observed.',
  ],
  [
    245,
    'この地震で緊急地震速報を発表しましたが、強い揺れは観測されませんでした。',
    'An Earthquake Early Warning was issued for this earthquake, but no strong shaking was observed.',
  ],
  [256, '震源要素を訂正します。', 'The details of the hypocentre have been corrected.'],
  [500, 'その他の防災上の留意事項があります。', 'Another safety notice applies.'],
]);
