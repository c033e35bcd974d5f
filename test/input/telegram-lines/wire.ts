// Frames and telegrams put together from the published layout alone, with none of the project's code.
export const FORECAST_NAME = Buffer.from('c5b3b7d4bdc4313320b7bcd6b3', 'hex');

export const frame = (type, ...parts) => {
  const payload = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from(`0000000${payload.length}`.slice(-8) + type), payload]);
};

export function bch({ first = 0x35, sequence = 1, flags = 0x40, classes = 0x14, count = 0 } = {}) {
  const bytes = Buffer.from([first, 0, 0, sequence, flags, 0x20, classes, 0, 0x23, count, ...Array(10).fill(0)]);
  const sum = [0, 2, 4, 6, 8].reduce((total, at) => total + bytes.readUInt16BE(at), 0);
  bytes.writeUInt16BE(0xffff - (sum % 0xffff), 10);
  return bytes;
}

export const codeFrame = (text, header = {}, type = 'AN') =>
  frame(type, bch(header), '\n', FORECAST_NAME, '\n\x02\n', text, '\n\x03');

export const xmlFrame = (bytes) =>
  frame('BI', bch({ first: 0x45, flags: 0x48, count: 19 }), '\nVXSE42 RJTD 010700', bytes);

export const forecastText = (serial = 1, { flag = '00', eventId = '20240101161010' } = {}) =>
  `37 03 ${flag} 240101161015 C11\n240101161008\nND${eventId} NCN0${`${serial}`.padStart(2, '0')} JD////////////// JN///\n` +
  '390 N375 E1372 010 66 6+ RK44444 RT01/// RC0////\nEBI 390 S6+6- 161020 10 391 S5-04 161030 10\n9999=';

export const CANCEL_TEXT =
  '39 03 10 240101161030 C11\n240101161008\nND20240101161010 NCN001 JD////////////// JN///\n' +
  '/// //// ///// /// // // RK///// RT///// RC/////\n9999=';

export const TEST_TEXT = '38 03 20 240101160000 C11 9999\nTEST=';

export const TEST_XML = `<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/"><Control><Title>緊急地震速報配信テスト</Title>
<DateTime>2024-01-01T07:00:00Z</DateTime><Status>試験</Status><EditorialOffice>気象庁本庁</EditorialOffice>
<PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>緊急地震速報配信テスト</Title>
<ReportDateTime>2024-01-01T16:00:00+09:00</ReportDateTime><EventID>20240101160000</EventID><InfoType>発表</InfoType>
<Serial/><InfoKind>緊急地震速報配信テスト</InfoKind></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/"><Text>テスト</Text></Body></Report>`;
