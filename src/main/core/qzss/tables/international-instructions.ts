import { codeTable } from './code-table.ts';

/** The first five bits of A11 in the international library. */
export const INSTRUCTIONS_A = codeTable([
  [
    1,
    'ここは危険区域です。直ちに離れてください。ラジオなどで指示や情報を確認してください。',
    'You are in the danger zone. Leave the area immediately. Listen to the radio or other media for directions and information.',
  ],
  [
    2,
    'ここは危険区域です。直ちに離れ、指定された避難場所へ向かってください。ラジオなどで指示や情報を確認してください。',
    'You are in the danger zone. Leave the area immediately and go to the designated evacuation point. Listen to the radio or other media for directions and information.',
  ],
  [
    3,
    '直ちに建物の中に避難してください。屋内に留まり、情報を確認し続けてください。',
    'Seek shelter in a building immediately. Stay under cover and stay informed.',
  ],
  [4, '地下室か、低い階の内側の部屋に避難してください。', 'Go to a cellar or an interior room on a lower floor.'],
  [
    5,
    '山岳地帯にいる場合は、直ちに下山を始め、避難できる場所を探してください。',
    'If you are in the mountains, start descending immediately and seek shelter.',
  ],
  [
    6,
    'すぐに建物の内側の部屋へ移動してください。運転中の場合は、直ちに道路の端に停車してください。近くに建物があれば、その中に避難してください。',
    'Move quickly into an interior room. If you are driving, stop at the edge of the road immediately. If a building is nearby, shelter in it.',
  ],
  [
    7,
    '開けた場所で避難先が見つからない場合は、できればくぼ地でうつ伏せになり、手で頭と首を守ってください。',
    'If you are in open terrain and you cannot find shelter, lie face-down on the ground and protect your head and neck with your hands, in a hollow where possible.',
  ],
  [
    8,
    '避難の準備をしてください。持ち物は身分証明書、パスポート、クレジットカード、現金などの必需品だけにしてください。避難は防災機関の指示が出てから始めてください。',
    'Prepare to evacuate. Take only the essentials, especially ID cards, passport, credit cards and cash. Evacuate only when the emergency authorities tell you to.',
  ],
  [
    9,
    '非常食と防災用品を準備してください。装備と、水、食料、薬、現金、電池の備えを確認し、補充してください。',
    'Prepare emergency food and supplies. Check and restock your equipment, water, food, medicine, cash and batteries.',
  ],
  [
    10,
    '窓やガラス戸などのガラスから離れてください。破片でけがをするおそれがあります。',
    'Stay away from glass surfaces such as windows and glass doors. There is a risk of injury from glass splinters.',
  ],
  [11, '電気の使用を最小限にしてください。', 'Reduce your power consumption to a minimum.'],
  [12, '水の使用を最小限にしてください。', 'Reduce your water consumption to a minimum.'],
  [
    13,
    '飲み水や炊事に使う水は、煮沸してから使ってください。',
    'Boil water before drinking it or using it in the kitchen.',
  ],
  [
    14,
    '会話の相手とは1メートル以上の距離を取ってください。キスや握手など、人との接触を避けてください。こまめに、ていねいに手を洗ってください。',
    'Keep at least one metre away from any conversation partners. Avoid physical contact with other people such as kissing and shaking hands. Wash your hands regularly and thoroughly.',
  ],
  [
    15,
    '水道水を飲まないでください。肌にも触れないようにしてください。飲み水はボトル入りのミネラルウォーターだけにし、家の水道の元栓を閉めてください。',
    'Do not drink any tap water. Avoid any skin contact with tap water. Only drink mineral water from a bottle. Turn off the water supply to your house.',
  ],
  [
    16,
    'ガス漏れに注意してください。シューという音やガス特有のにおいが手がかりです。マッチやライターなどは使わないでください。漏れたガスに引火し、爆発や火災が起きるおそれがあります。',
    'Watch out for escaping gas. This can be indicated by hissing noises or a typical gas odour. Do not use matches, lighters or the like: naked flames in combination with leaking gas can lead to explosions and fires.',
  ],
  [17, '外に出ないでください。車も使わないでください。', 'Do not go outside and do not use your car.'],
  [
    18,
    '不審な物には触れないでください。がれきや破片は、火災や爆発などの二次災害を起こすおそれがあります。被害やがれきを見つけたら、警察や消防に通報してください。',
    'Do not touch any objects that seem suspicious to you. Debris can cause additional hazards such as fires and explosions. Inform the emergency services about damage and debris.',
  ],
  [
    19,
    '煙が充満した部屋に入らないでください。命に関わるガスが発生しているおそれがあります。',
    'Do not enter smoke-filled rooms. Deadly gases can form there.',
  ],
  [20, '地下室や地下駐車場に入らないでください。', 'Do not enter cellars or underground car parks.'],
  [21, 'ペットや家畜を屋外に残さないでください。', 'Do not leave pets or livestock outside.'],
  [
    22,
    '動物の死骸に触れないでください。野生動物の死骸を見つけたら、行政機関に連絡してください。',
    'Do not touch any dead animals. Report any findings of dead wild animals to the authorities.',
  ],
  [23, '車の運転を控えてください。', 'Avoid driving.'],
  [
    24,
    '傘や自転車など、金属部分のある物を避けてください。雷雨の間は入浴やシャワーをしないでください。命に関わるおそれがあります。',
    'Avoid all items with metal parts such as umbrellas and bicycles. Do not bathe or shower during a thunderstorm. Bathing and showering can be life-threatening.',
  ],
  [
    25,
    '屋根のすぐ下の部屋を避けてください。ホールなど、天井が柱で支えられていない広い部屋も避けてください。',
    'Avoid rooms directly underneath the roof truss. Avoid very large rooms, such as halls, in which the ceiling is not supported by pillars.',
  ],
  [
    26,
    '外出を控えてください。樹木、塔、鉄柱から離れ、電線からは20メートル以上離れてください。飛来物や落下物に注意してください。',
    'Avoid going outdoors. Keep away from trees, towers and masts. Keep at least 20 m away from power lines. Watch out for flying objects and falling objects.',
  ],
  [27, '危険区域に近づかないでください。', 'Avoid the danger area.'],
  [28, '不要な外出は控えてください。', 'Avoid going out unless it is necessary.'],
  [
    29,
    'これは試験です。避難などの行動を取る必要はありません。',
    'This is only a test. You do not need to take shelter or any other action.',
  ],
  [
    30,
    'この情報は、この地域に出されていた警報に代わるものです。',
    'This replaces the warning previously in effect for this area.',
  ],
  [
    31,
    '状況は改善し、今後は警報の基準に達しない見込みです。',
    'Conditions have improved and are no longer expected to meet alert criteria.',
  ],
]);

/** The last five bits of A11 in the international library. */
export const INSTRUCTIONS_B = codeTable([
  [
    1,
    '詳しい情報は、気象機関や自治体に確認してください。',
    'Check with the weather services and local authorities for more information.',
  ],
  [
    2,
    '行政機関が設けた情報窓口の場所を、ラジオ、インターネット、テレビ、SNSなどの公式情報で確認してください。',
    'Use official channels (radio, internet, TV, social media) to find the information points set up by the authorities.',
  ],
  [
    3,
    '影響を受けやすい方や配慮が必要な方は、やむを得ない場合を除き外出しないでください。',
    'Sensitive or vulnerable people should not go out unless they must.',
  ],
  [
    4,
    '治安機関と救急・消防が救助活動を行っています。活動の妨げにならないよう、移動を控えてください。',
    'Security forces and emergency services are carrying out a rescue operation. Avoid moving about so that they can work.',
  ],
  [
    5,
    '特に配慮が必要な方を守り、家族や親しい人の安否を確認してください。それぞれの事情に気を配り、必要に応じて支援してください。助けや配慮が必要な人を見かけたら、緊急通報してください。必要なら応急手当をしてください。ただし、自分の身を危険にさらさないでください。',
    'Protect the most vulnerable and check on your loved ones. Be aware of their special needs and help as required. If you notice distressed or vulnerable people, call the emergency services. Give first aid if necessary, but do not put yourself in danger.',
  ],
  [
    6,
    '警察、消防、行政機関からの呼びかけに注意してください。',
    'Pay attention to announcements by the police, the fire brigade and officials.',
  ],
  [
    7,
    '警戒を続け、ラジオ、テレビ、ウェブサイト、SNSで公的機関の指示を確認してください。',
    'Stay alert and keep following official instructions on radio, television, websites and social media.',
  ],
  [
    8,
    '自宅からの避難に助けが必要な場合は、緊急通報してください。',
    'If you need help leaving your home, call the emergency services.',
  ],
  [
    9,
    '携帯電話の回線が混雑しないよう、通話は重大な緊急時だけにしてください。',
    'Only make phone calls in serious emergencies to avoid overloading the mobile network.',
  ],
  [
    10,
    '極めて激しい気象現象が予想されます。非常に危険で、健康や命に関わるおそれがあります。警戒し、最新の気象情報を確認してください。',
    'Extreme weather is expected. It is very dangerous and a serious threat to health and even life. Be alert and keep up with the latest forecast.',
  ],
  [
    11,
    '激しい気象現象が予想されます。備えと対策を行い、最新の気象情報を確認してください。特に配慮が必要な方や影響を受けやすい場所では、人や財産に大きな被害が出るおそれがあります。',
    'Severe weather is expected. Be prepared, take precautions and keep up with the latest forecast. Serious harm to people and property may occur, especially to the vulnerable and in exposed areas.',
  ],
  [
    12,
    'やや激しい気象現象が予想されます。注意し、最新の気象情報を確認してください。特に配慮が必要な方や影響を受けやすい場所では、人や財産にある程度の被害が出るおそれがあります。',
    'Moderately severe weather is expected. Be alert and keep up with the latest forecast. Moderate harm to people and property may occur, especially to the vulnerable and in exposed areas.',
  ],
  [
    13,
    '身の安全と財産を守る準備をしてください。建物や交通網の浸水が予想されます。停電、通信障害、断水のおそれがあり、避難が必要になる場合もあります。視界不良やハイドロプレーニング現象のため、車の運転は危険です。',
    'Be prepared to protect yourself and your property. Flooding of buildings and transport networks is expected. Power, communications and water supplies may be disrupted, and evacuation may be required. Poor visibility and aquaplaning make driving dangerous.',
  ],
  [
    14,
    '浸水した場所に近づいたり、入ったりしないでください。冠水した道路は、徒歩でも車でも通らないでください。急な増水、川岸の崩壊、マンホールへの吸い込み、漂流物との衝突のおそれがあります。水が流れるよう、側溝や排水口をふさがないでください。川沿いの車や地下室の家財などは、固定するか安全な場所へ移してください。',
    'Do not go near or into floodwater. Do not walk or drive on a submerged road. A surge may surprise you, the river bank may collapse, or you could be sucked into a manhole or hit by floating debris. Keep drains and shafts clear so that water can drain away. Secure belongings or move them out of exposed places such as riversides and basements.',
  ],
  [
    15,
    '頑丈な建物の最も丈夫な場所、できれば自治体の避難所に避難し、窓から離れてください。中心の穏やかな「目」に入っても油断しないでください。その後は風向きが逆になり、風が強まります。外に出たり車を使ったりせず、警報が解除されるまで待ってください。',
    'Take shelter in the strongest part of a permanent building, in a municipal shelter if possible, and keep away from windows. Beware of the calm eye of the storm: after it the wind reverses and strengthens. Do not go outside and do not use your car. Wait until the alert is over.',
  ],
  [
    16,
    '高温が予想されます。暑さから身を守り、力仕事や運動を避けてください。1日に何度か体を水でぬらし、水分を十分に取り、食事は軽めにしてください。',
    'High temperatures are expected. Protect yourself from the heat and avoid exertion and sport. Wet your body several times a day. Drink plenty of water and eat light food.',
  ],
  [
    17,
    '林野火災の危険があります。火災が発生して急速に広がり、財産の被害や、人や動物の命が失われるおそれがあります。火のついたたばこやマッチを捨てないでください。屋外でのたき火、花火、バーベキューはしないでください。草木に火がつきやすく、広い範囲に燃え広がるおそれがあります。自治体の指示に従ってください。',
    'There is a danger of forest fire. Fires may start and spread rapidly, damaging property and endangering people and animals. Do not throw away burning cigarettes or matches. Do not light fires, fireworks or barbecues outdoors. Vegetation ignites easily and large areas may be affected. Follow the instructions of the local authorities.',
  ],
  [
    18,
    '火災のおそれがあります。バーベキューには常設の炉を使い、離れる前に火が完全に消えたことを確認してください。花火は自治体の許可がある場合に限り、森林から十分に離れ、水を用意して行ってください。',
    "There is a risk of fire. Use permanent fireplaces for barbecues, and make sure your fire is completely out before you leave. Light fireworks only with the municipality's permission, at a safe distance from the forest and with water to hand.",
  ],
  [
    19,
    '沿岸部、海岸、川からできるだけ離れてください。直ちにできるだけ高い場所へ避難し、警報が解除されるまで待ってください。波にのまれそうなときは、屋根や丈夫な木に登るか、流れてくる浮遊物につかまってください。',
    'Keep as far away as possible from coastal areas, beaches and rivers. Go to the highest ground you can immediately and wait until the alert is over. If the waves are about to overtake you, climb onto a roof or up a solid tree, or cling to a floating object.',
  ],
  [
    20,
    '海に出ず、海岸からできるだけ離れて、警報が解除されるまで待ってください。海上にいる場合は港に戻らず、海岸から離れていてください。沖合のほうが波の危険ははるかに小さくなります。',
    'Do not go to sea. Keep as far from the coast as possible until the alert is over. If you are at sea, do not return to port, and keep away from the coast. Waves are much less dangerous out at sea.',
  ],
  [
    21,
    '直ちに対象の地域を離れて高台へ向かうか、建物の上の階へ移動してください。ラジオなどで指示や情報を確認してください。',
    'Leave the affected area immediately for higher ground, or move to a higher part of the building. Listen to the radio or other media for directions and information.',
  ],
  [
    22,
    '揺れている間は、屋内では壁や丈夫な家具のそばで身を守ってください。屋外では倒れるおそれのある物から離れてください。運転中は建物からできるだけ離れて停車してください。揺れが収まったら余震に備え、屋内にいる場合は階段で外に出てください。',
    'During the shaking: indoors, shelter near a wall or solid furniture; outdoors, keep away from anything that might collapse; in a car, stop as far from buildings as you can. Afterwards, be prepared for aftershocks, and if you are indoors, leave by the stairs.',
  ],
  [
    23,
    '直ちに現場を離れ、布、衣服、マスクなどで口と鼻を覆ってください。これで粉じんは防げますが、有害なガスは防げません。建物の中に避難してください。できるだけ風向きに対して直角に移動してください。有害物質が漂う危険区域から最も早く抜け出せます。',
    'Leave the impact site immediately and cover your mouth and nose with a cloth, garment or surgical mask. This protects you from dust, but not from hazardous gases. Find a building to shelter in. Where possible move at a right angle to the wind, which is the quickest way out of a cloud of hazardous substances.',
  ],
  [
    24,
    '換気設備と空調を止め、窓、ドア、シャッターをすべて閉めてください。煙や灰が立ち込めている場合は、マスク、布、衣服などで口と鼻を覆って呼吸してください。',
    'Switch off ventilation and air conditioning. Close all windows, doors and shutters. If the air is filled with smoke and ash, cover your mouth and nose and breathe through a mask, cloth or garment.',
  ],
  [
    25,
    '安定ヨウ素剤を手元に用意してください。今はまだ服用しないでください。服用が必要になれば、間に合うようにお知らせします。',
    'Have iodine tablets ready. DO NOT take the iodine tablets now. If this becomes necessary, we will inform you in good time.',
  ],
  [
    26,
    '今すぐ、添付の説明書に従って安定ヨウ素剤を服用してください。',
    'Take the iodine tablets NOW according to the package insert.',
  ],
  [
    27,
    '最も暑い時間帯の植物への水やりや、洗車など急を要しない水の使用は控えてください。',
    'Avoid watering plants during the hottest hours, and avoid non-essential uses of water such as washing your car.',
  ],
  [
    28,
    '直ちにその地域を離れられない場合は、身を守れる場所に避難してください。',
    'Seek shelter if you cannot leave the area immediately.',
  ],
  [
    31,
    'この情報は、この地域に出されていた警報に代わるものです。',
    'This replaces the warning previously in effect for this area.',
  ],
]);
