import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/scratch.ts';
import { wordSum } from './client.ts';
import { exampleFile, ID, linesOn, NO_HOURLY, newSender, shortEarthquake, until } from './support.ts';

const [FORECAST, WARNING, REALTIME] = ['ﾅｳｷﾔｽﾄ13', 'ｷﾝｷﾕｳｼﾞｼﾝ13', 'ﾅｳｷﾔｽﾄﾘｱﾙ3'];
const NOW = Date.parse('2027-03-01T23:59:58.250+09:00');
const idOf = ({ body }) => /ND(\d{14})/.exec(body)[1];

async function sent(settings, plan, options) {
  const sender = newSender(options);
  const clients = await sender.serve(settings);
  await sender.send(plan);
  await sender.finish();
  return clients;
}

test('a kept code telegram is its file, framed byte for byte', async () => {
  const [client] = await sent({}, [{ times: 'kept' }]);
  const body = exampleFile(`Nowcast/${ID}_01.txt`).trim();
  expect(client.telegrams[0].raw).toEqual(
    Buffer.concat([
      Buffer.from(`${String(20 + 17 + body.length + 2).padStart(8, '0')}aN`),
      Buffer.from('35000001402018002300' + '4fde' + '0000000000000000', 'hex'),
      Buffer.from('0a' + 'c5b3b7d4bdc43133' + '20' + 'b7bcd6b3' + '0a020a', 'hex'),
      Buffer.from(`${body}\n\x03`),
    ]),
  );
  expect(client.names()).toEqual([FORECAST, REALTIME, FORECAST, WARNING, REALTIME]);
  expect(client.telegrams.map(({ bch }) => bch.toString('hex', 0, 4))).toEqual([
    '35000001',
    '45000002',
    '35000003',
    '35000004',
    '45000005',
  ]);
  expect(client.telegrams.map(({ bch }) => wordSum(bch))).toEqual(Array(5).fill(0xffff));
  expect(client.telegrams[3].body).toMatch(
    /^47 03 01 260115100014 C11\s.*NCPN01\s+9902 N330 E1342 020.*PBI[\s\d]* 630\s.*9999=$/s,
  );
  expect(client.held).toHaveLength(0);
});

test('XML leaves as gzip behind a version 4 BCH and a WMO heading', async () => {
  const [client] = await sent({ format: 'xml' }, [{ times: 'kept', office: 'osaka' }]);
  expect(client.names()).toEqual(['VXSE44', 'VXSE47', 'VXSE44', 'VXSE43', 'VXSE47']);
  for (const { raw, type, bch, name, body } of client.telegrams) {
    expect([type, bch[0], (bch[4] >> 2) & 3, bch[5] >> 4, bch[9], wordSum(bch)]).toEqual([
      'bI',
      0x45,
      2,
      5,
      19,
      0xffff,
    ]);
    expect(raw.toString('latin1', 30, 51)).toBe(`\n${name} JPOS 150100\x1f\x8b`);
    expect(body).toContain(`<EventID>${ID}</EventID>`);
    expect(body).toContain('大阪管区気象台');
  }
});

test.for([
  ['code', 'ﾅｳｷﾔｽﾄ3', 'ｷﾝｷﾕｳｼﾞｼﾝ3', '4', 0x45],
  ['xml', 'VXSE41', 'VXSE40', '3', 0x35],
])(
  '%s can have the transitional headings, another BCH and a product left out',
  async ([format, forecast, warning, bch, first]) => {
    const [client] = await sent({ format, bch, transitional: true, products: { ...NO_HOURLY, realtime: false } });
    expect(client.names()).toEqual([forecast, forecast, warning]);
    expect(client.telegrams.map(({ raw }) => raw[10])).toEqual([first, first, first]);
  },
);

test('four lines carry two products each twice, and merged lines carry all', async () => {
  const lines = linesOn(0, 0, 0, 0);
  const [main, stations] = [
    [FORECAST, FORECAST, WARNING],
    [REALTIME, REALTIME],
  ];
  expect((await sent({ lines, separate: true })).map(({ names }) => names())).toEqual([main, main, stations, stations]);
  expect((await sent({ lines, separate: false })).map(({ telegrams }) => telegrams.length)).toEqual([5, 5]);
});

test('the ID, origin and arrivals move to the time of sending, over midnight too', async () => {
  const [client] = await sent({}, [{ office: 'osaka' }], { now: () => NOW });
  expect(client.telegrams[0].body).toMatch(
    /^37 04 01 270301235958 C11\s270301235946\sND20270301235952 .*630 S0404 000000 00/s,
  );
  expect(new Set(client.telegrams.map(idOf)).size).toBe(1);
});

test.for([
  ['code', undefined, /^(37|47|61) 03 01 /, /^(39|48|61) 03 11 /],
  ['code', 'test', /^(37|47|61) 03 20 /, /^(39|48|61) 03 20 /],
  ['code', 'normal', /^(37|47|61) 03 00 /, /^(39|48|61) 03 10 /],
  ['xml', undefined, /<Status>訓練<.*>発表</s, /<Status>訓練<.*>取消</s],
  ['xml', 'test', /<Status>試験<.*>発表</s, /<Status>試験<.*>取消</s],
  ['xml', 'normal', /<Status>通常<.*>発表</s, /<Status>通常<.*>取消</s],
])(
  '%s with the flag %s has it on every product and cancellation, whatever the files say',
  async ([format, flag, report, cancel]) => {
    const files = shortEarthquake({
      [`Nowcast/${ID}_12.txt`]: exampleFile(`Nowcast/${ID}_12.txt`),
      'sendtime.csv': '1,10:00:00\n3,10:00:00.1\n12,10:30:00',
    }).map(([path, bytes]) => [path, Buffer.from(String(bytes).replace(/^(\d\d) 03 01/, '$1 04 00'))]);
    for (const times of ['kept', 'rewritten']) {
      const sender = newSender();
      const [client] = await sender.serve({ format });
      await sender.send([{ files, flag, times }], { real: flag === 'normal' });
      await client.received(5);
      await sender.ask('cancelTelegrams');
      await sender.finish();
      expect(client.telegrams.map(({ body }) => body)).toEqual(
        [...Array(5).fill(report), ...Array(3).fill(cancel)].map((pattern) => expect.stringMatching(pattern)),
      );
      expect(new Set(client.names().slice(5)).size).toBe(3);
      expect(client.telegrams.map(({ bch }) => (bch[4] & 0x10) > 0)).toEqual(Array(8).fill(flag === 'test'));
    }
  },
);

test('five earthquakes get five IDs, and wait for their set times', async () => {
  const plan = [{ at: NOW + 600, office: 'osaka' }, {}, {}, {}, {}];
  const [client] = await sent({}, plan, { now: () => NOW });
  expect(new Set(client.telegrams.map(idOf)).size).toBe(5);
  expect(client.telegrams.map(({ body }) => body.slice(3, 5))).toEqual([
    ...Array(20).fill('03'),
    ...Array(5).fill('04'),
  ]);
});

test('a repeat is a new earthquake, and a stop sends nothing more', async () => {
  const sender = newSender();
  const [client] = await sender.serve();
  await sender.send([{}], { repeatSeconds: 1 });
  await expect(sender.send()).rejects.toThrow('being sent already');
  await client.received(6);
  await sender.ask('stopTelegrams');
  const { run } = sender.view();
  await sender.finish();
  expect(run.state).toBe('stopped');
  expect(client.telegrams).toHaveLength(run.sent);
  expect(idOf(client.telegrams[5])).not.toBe(idOf(client.telegrams[0]));
});

test.for([
  ['code', '08', ['ﾅｳｷﾔｽﾄﾃｽﾄ1', 'ﾅｳｷﾔｽﾄﾃｽﾄ91'], /^38 03 20 270301080000 C11\s+9999/],
  ['code', '09', ['ﾅｳｷﾔｽﾄﾃｽﾄ91'], /^38 03 20 270301090000 C11\s+9999/],
  ['xml', '09', ['VXSE42'], /<Status>試験</],
])('%s at %s h sends its test telegrams on every line', async ([format, hour, names, body]) => {
  let now = Date.parse(`2027-03-01T${hour}:00:00+09:00`) - 20;
  const sender = newSender({ now: () => now });
  const clients = await sender.serve({
    format,
    lines: linesOn(0, 0, 0, 0),
    separate: true,
    products: { ...NO_HOURLY, hourly: true },
  });
  now += 20;
  await clients[0].received(1);
  await sender.finish();
  expect(clients.map((client) => client.names())).toEqual(Array(4).fill(names));
  expect(clients[3].telegrams[0].body).toMatch(body);
  expect(clients[3].telegrams[0].bch[0]).toBe(format === 'xml' ? 0x45 : 0x35);
});

test.for([
  ['code', `${FORECAST}.txt`, `${FORECAST} ｷｼﾖｳ`, 'Text'],
  ['xml', 'VXSE44.xml', 'VXSE44 RJTD 150100', 'Binary'],
])('the three logs of %s have the specified names and lines', async ([format, ending, heading, kind]) => {
  const logFolder = scratchFolder();
  const sender = newSender({ now: () => NOW });
  const [client] = await sender.serve({ format, logFolder });
  const [{ address, peer }] = sender.view().lines;
  await sender.send([{ times: 'kept', files: shortEarthquake({}, '10:30:00.0') }]);
  await client.received(2);
  await sender.ask('cancelTelegrams');
  await client.received(4);
  client.socket.write('00000003ENchk00000002EN??');
  await until(() => client.controls).toEqual(['00000003ENCHK']);
  await sender.finish();

  const read = (...path) => readFileSync(join(logFolder, ...path));
  const lines = String(read('CommLog', '20270301.log')).trim().split('\r\n');
  const events = [
    'Connect',
    `SndStart ${heading} 00001`,
    `Snd ${kind}_NeedAns 00001`,
    'Rcv CheckPoint 00001',
    'Rcv HealthChk',
    'Snd AnsHealthChk',
    'Rcv Unknown',
    'Disconnect',
  ];
  expect([lines[0], lines.at(-1)]).toEqual([`23:59:58.250 1 ${address} Start`, `23:59:58.250 1 ${address} Stop`]);
  expect(lines).toEqual(expect.arrayContaining(events.map((event) => `23:59:58.250 1 ${peer} ${event}`)));
  expect(readdirSync(join(logFolder, 'TelegramLog', '20270301'))).toHaveLength(4);
  expect(read('TelegramLog', '20270301', '20270301-235958_1_00002.dat')).toEqual(client.telegrams[1].raw);
  expect(String(read('InfoLog', '20270301', `${ID}_01_${ending}`))).toBe(client.telegrams[0].body);
  expect(String(read('InfoLog', '20270301', `${ID}_01_${ending.replace('.', '_2.')}`))).toBe(client.telegrams[2].body);
});
