// A u-blox receiver as its protocol describes it. It shares no code with the monitor, so that each checks the other.

export const bytesOf = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
const spaced = (bytes) =>
  bytes
    .toString('hex')
    .toUpperCase()
    .replace(/..(?!$)/g, '$& ');

export function ubxFrame(messageClass, id, payload) {
  const body = [messageClass, id, payload.length % 256, Math.floor(payload.length / 256), ...payload];
  const sum = body.reduce((total, byte) => total + byte, 0);
  const weightedSum = body.reduce((total, byte, index) => total + byte * (body.length - index), 0);
  return Buffer.from([0xb5, 0x62, ...body, sum % 256, weightedSum % 256]);
}

/** RXM-SFRBX around 32 message bytes. */
export function sfrbxFrame(message, { gnssId = 5, svId = 2, words = 9 } = {}) {
  const payload = Buffer.alloc(8 + 4 * words, 0xa5);
  payload.set([gnssId, svId, 1, 0, words, 0, 2, 0]);
  for (let word = 0; word < 8; word++) payload.writeUInt32LE(Buffer.from(message).readUInt32BE(4 * word), 8 + 4 * word);
  return ubxFrame(0x02, 0x13, payload);
}

export function navPvtFrame({ at, lat, lon, valid = 0b111, fixType = 3, flags = 1, nanoseconds = 0 }) {
  const date = new Date(at);
  const payload = Buffer.alloc(92);
  payload.writeUInt16LE(date.getUTCFullYear(), 4);
  payload.set([date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCHours(), date.getUTCMinutes()], 6);
  payload.set([date.getUTCSeconds(), valid], 10);
  payload.writeInt32LE(nanoseconds, 16);
  payload.set([fixType, flags], 20);
  payload.writeInt32LE(Math.round(lon * 1e7), 24);
  payload.writeInt32LE(Math.round(lat * 1e7), 28);
  return ubxFrame(0x01, 0x07, payload);
}

const MODELS = {
  M8: { hardware: '00080000', extensions: ['FWVER=SPG 3.01', 'PROTVER=18.00'] },
  'old M8': { hardware: '00080000', extensions: ['PROTVER 16.00'] },
  F9P: { hardware: '00190000', extensions: ['MOD=ZED-F9P', 'FWVER=HPG 1.32', 'PROTVER=27.31'], hasUsb: true },
  M10: { hardware: '000A0000', extensions: ['FWVER=SPG 5.10', 'PROTVER=34.10'] },
};
/** GPS, SBAS, QZSS with L1 C/A only, GLONASS. */
const M8_SYSTEMS = '00202004 0008100001000101 0101030001000101 0500030001000101 06080E0001000101';
const M8_QZSS_SIGNALS = 26;
const KEYS = { l1s: 0x10310014, sfrbxOnUart: 0x20910232 };
const USB_KEYS = [0x20910234, 0x20910009];
const NO_FIX = '$GNRMC,,V,,,,,,,,,,N*4D\r\n';

/**
 * Plays a receiver on a serial line. `fault(request, attempt)` sees each request as spaced hex, and may return `nak`,
 * `silence`, or `ignore` (acknowledged but not obeyed).
 */
export function scriptedUblox(line, { model = 'M10', fault = () => null } = {}) {
  const { hardware, extensions, hasUsb } = MODELS[model];
  const isM8 = model.endsWith('M8');
  const requests = [];
  const ram = {};
  let unread = Buffer.alloc(0);

  function restart() {
    Object.assign(ram, { systems: bytesOf(M8_SYSTEMS), keys: new Map(), sfrbx: false });
  }

  function setKeys(payload) {
    const pairs = [];
    for (let at = 4; at < payload.length; at += 5) pairs.push([payload.readUInt32LE(at), payload[at + 4]]);
    if (!hasUsb && pairs.some(([key]) => USB_KEYS.includes(key))) return false;
    for (const [key, value] of pairs) ram.keys.set(key, value);
    return true;
  }

  /** True to acknowledge a CFG request. */
  function obey(id, payload) {
    if (isM8 && id === 0x3e && payload.length === 0) line.write(ubxFrame(6, id, ram.systems));
    else if (isM8 && id === 0x3e) ram.systems = payload;
    else if (isM8 && id === 0x01) ram.sfrbx ||= payload.equals(bytesOf('02 13 01'));
    else if (!isM8 && id === 0x8b) {
      line.write(ubxFrame(6, id, [1, ...payload.subarray(1), ram.keys.get(payload.readUInt32LE(4)) ?? 0]));
    } else return !isM8 && id === 0x8a && setKeys(payload);
    return true;
  }

  function answer(frame) {
    const [, , messageClass, id] = frame;
    const payload = frame.subarray(6, -2);
    const request = spaced(frame);
    requests.push(request);
    const trouble = fault(request, requests.filter((each) => each === request).length);
    if (trouble === 'silence' || !frame.equals(ubxFrame(messageClass, id, payload))) return;
    // Other traffic comes between a request and its answer, an acknowledgement of something else among it.
    line.write(Buffer.concat([ubxFrame(5, 1, [6, 0x24]), Buffer.from('$GNTXT,01,01,02,ANTSTATUS=OK*25\r\n')]));
    if (messageClass === 0x0a && id === 0x04) {
      const texts = [
        'ROM CORE'.padEnd(30, '\0'),
        hardware.padEnd(10, '\0'),
        ...extensions.map((text) => text.padEnd(30, '\0')),
      ];
      line.write(ubxFrame(messageClass, id, Buffer.from(texts.join(''))));
    } else {
      const accepted = trouble === 'ignore' || (trouble !== 'nak' && obey(id, payload));
      line.write(ubxFrame(5, accepted ? 1 : 0, [messageClass, id]));
    }
  }

  restart();
  line.onData((bytes) => {
    unread = Buffer.concat([unread, bytes]);
    while (unread.length >= 8 && unread.length >= 8 + unread.readUInt16LE(4)) {
      const frame = unread.subarray(0, 8 + unread.readUInt16LE(4));
      unread = unread.subarray(frame.length);
      answer(frame);
    }
  });

  const isSetUp = () =>
    isM8
      ? (ram.systems[M8_QZSS_SIGNALS] & 0x04) !== 0 && ram.sfrbx
      : ram.keys.get(KEYS.l1s) === 1 && ram.keys.get(KEYS.sfrbxOnUart) === 1;

  return {
    /** Every request so far, as spaced hex. */
    requests,
    /** L1S is tracked and SFRBX is on. */
    isSetUp,
    /** Loses power for a moment, and with it its settings. */
    restart,
    /** Prints one fix's worth of its default output. */
    chatter: () => line.write(NO_FIX),
    /** A message comes from the sky. Only a receiver that is set up passes it on. */
    receive(message, prn = 184) {
      if (isSetUp()) line.write(sfrbxFrame(message, { svId: prn - 182, words: isM8 ? 8 : 9 }));
    },
  };
}
