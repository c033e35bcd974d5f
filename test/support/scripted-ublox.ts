// A u-blox receiver as its protocol describes it. It shares no code with the monitor, so that each checks the other.

export const bytesOf = (hex: string) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
const spaced = (bytes: Buffer) =>
  bytes
    .toString('hex')
    .toUpperCase()
    .replace(/..(?!$)/g, '$& ');

export function ubxFrame(messageClass: number, id: number, payload: number[] | Uint8Array) {
  const body = [messageClass, id, payload.length % 256, Math.floor(payload.length / 256), ...payload];
  const sum = body.reduce((total, byte) => total + byte, 0);
  const weightedSum = body.reduce((total, byte, index) => total + byte * (body.length - index), 0);
  return Buffer.from([0xb5, 0x62, ...body, sum % 256, weightedSum % 256]);
}

/** RXM-SFRBX around 32 message bytes. */
export function sfrbxFrame(message: Uint8Array, { gnssId = 5, svId = 2, words = 9 } = {}) {
  const payload = Buffer.alloc(8 + 4 * words, 0xa5);
  payload.set([gnssId, svId, 1, 0, words, 0, 2, 0]);
  for (let word = 0; word < 8; word++) payload.writeUInt32LE(Buffer.from(message).readUInt32BE(4 * word), 8 + 4 * word);
  return ubxFrame(0x02, 0x13, payload);
}

type Fix = Record<'at' | 'lat' | 'lon', number> &
  Partial<Record<'valid' | 'fixType' | 'flags' | 'nanoseconds', number>>;

export function navPvtFrame({ at, lat, lon, valid = 0b111, fixType = 3, flags = 1, nanoseconds = 0 }: Fix) {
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

const sentence = (body: string): string => {
  const checksum = Buffer.from(body).reduce((sum, byte) => sum ^ byte, 0);
  return `$${body}*${checksum.toString(16).toUpperCase().padStart(2, '0')}\r\n`;
};

const MODELS = {
  M8: { hardware: '00080000', extensions: ['FWVER=SPG 3.01', 'PROTVER=18.00'] },
  'old M8': { hardware: '00080000', extensions: ['PROTVER 16.00'] },
  F9P: { hardware: '00190000', extensions: ['MOD=ZED-F9P', 'FWVER=HPG 1.32', 'PROTVER=27.31'] },
  M10: { hardware: '000A0000', extensions: ['FWVER=SPG 5.10', 'PROTVER=34.10'] },
};
/** GPS, SBAS, QZSS with L1 C/A only, GLONASS. */
const M8_SYSTEMS = '00202004 0008100001000101 0101030001000101 0500030001000101 06080E0001000101';
const M8_QZSS_SIGNALS = 26;
const KEYS = { l1s: 0x10310014, baud: 0x40520001, ubxOnUart: 0x10740001, ubxOnUsb: 0x10780001 };
const USB_KEYS = [0x20910234, 0x20910009, KEYS.ubxOnUsb];
const PORT_IDS = { uart: 1, usb: 3 };
const NO_FIX = '$GNRMC,,V,,,,,,,,,,N*4D\r\n';

/** Each output's class and id, and the key of its rate on UART1. The key for USB is two higher. */
const OUTPUTS = {
  SFRBX: [0x0213, 0x20910232],
  PVT: [0x0107, 0x20910007],
  SAT: [0x0135, 0x20910016],
  GGA: [0xf000, 0x209100bb],
  GLL: [0xf001, 0x209100ca],
  GSA: [0xf002, 0x209100c0],
  GSV: [0xf003, 0x209100c5],
  RMC: [0xf004, 0x209100ac],
  VTG: [0xf005, 0x209100b1],
} as const;
type Output = keyof typeof OUTPUTS;

const FOUR_SATELLITES = '05,41,052,40,13,62,301,44,15,35,248,38,18,12,318,';
/** The default sentences of one fix with GPS and GLONASS: about 740 bytes. */
function defaultSentences(at: number): [Output, string][] {
  const [year, month, day, ...clock] = new Date(at).toISOString().slice(2, 19).split(/\D/);
  const [time, place] = [`${clock.join('')}.00`, '3723.40000,N,13654.00000,E'];
  return [
    ['RMC', `GNRMC,${time},A,${place},0.012,,${day}${month}${year},,,A`],
    ['VTG', 'GNVTG,,T,,M,0.012,N,0.022,K,A'],
    ['GGA', `GNGGA,${time},${place},1,12,0.78,12.3,M,36.7,M,,`],
    ['GSA', 'GNGSA,A,3,05,13,15,18,20,23,24,,,,,,1.41,0.78,1.17'],
    ['GSA', 'GNGSA,A,3,65,66,72,81,88,,,,,,,,1.41,0.78,1.17'],
    ...[1, 2, 3, 4, 5, 6].map((part): [Output, string] => ['GSV', `GPGSV,6,${part},24,${FOUR_SATELLITES}`]),
    ['GLL', `GNGLL,${place},${time},A,A`],
  ];
}

export interface Line {
  /** The baud rate of the receiver's UART. Absent on a line that works at any rate. */
  rate?: number;
  write(bytes: Buffer | string): void;
  onData(listener: (bytes: Buffer) => void): void;
}

export interface Script {
  model?: keyof typeof MODELS;
  /** The receiver's port that the line is wired to. */
  port?: keyof typeof PORT_IDS;
  /** False for a receiver that was saved with UBX output off. */
  savedUbxOutput?: boolean;
  /** Sees each request as spaced hex. `ignore` is acknowledged but not obeyed. */
  fault?(request: string, attempt: number): 'nak' | 'silence' | 'ignore' | null;
}

/** Plays a receiver on a serial line. `pacedUart` gives the line a real byte rate and a finite buffer. */
export function scriptedUblox(line: Line, script: Script = {}) {
  const { model = 'M10', port = 'uart', savedUbxOutput = true, fault = () => null } = script;
  const { hardware, extensions } = MODELS[model];
  const isM8 = model.endsWith('M8');
  const savedBaud = line.rate ?? (port === 'usb' ? 9600 : 115_200);
  const ubxKey = port === 'usb' ? KEYS.ubxOnUsb : KEYS.ubxOnUart;
  const rateKey = (output: Output): number => OUTPUTS[output][1] + (port === 'usb' ? 2 : 0);
  const requests: string[] = [];
  // The M8 has no keys, but its settings are kept under them here.
  const ram = new Map<number, number>();
  let systems: Buffer;
  let unread = Buffer.alloc(0);
  let fixes = 0;

  function set(key: number, value: number): void {
    ram.set(key, value);
    if (key === KEYS.baud && line.rate !== undefined) line.rate = value;
  }
  const rateOf = (output: Output): number => ram.get(rateKey(output)) ?? 0;
  const isDue = (output: Output): boolean => fixes % rateOf(output) === 0;
  const sendUbx = (frame: Buffer): void => void (ram.get(ubxKey) && line.write(frame));

  function restart(): void {
    systems = bytesOf(M8_SYSTEMS);
    ram.clear();
    set(KEYS.baud, savedBaud);
    set(ubxKey, Number(savedUbxOutput));
    for (const [output] of defaultSentences(0)) set(rateKey(output), 1);
  }

  const sizeOf = (key: number): number => (key === KEYS.baud ? 4 : 1);

  function setKeys(payload: Buffer): boolean {
    const pairs: [number, number][] = [];
    for (let at = 4; at < payload.length; ) {
      const key = payload.readUInt32LE(at);
      pairs.push([key, payload.readUIntLE(at + 4, sizeOf(key))]);
      at += 4 + sizeOf(key);
    }
    if (model === 'M10' && pairs.some(([key]) => USB_KEYS.includes(key))) return false;
    for (const [key, value] of pairs) set(key, value);
    return true;
  }

  function sendKeys(payload: Buffer): void {
    const reply = [1, 0, 0, 0];
    for (let at = 4; at < payload.length; at += 4) {
      const key = payload.readUInt32LE(at);
      const value = Buffer.alloc(sizeOf(key));
      value.writeUIntLE(ram.get(key) ?? 0, 0, value.length);
      reply.push(...payload.subarray(at, at + 4), ...value);
    }
    sendUbx(ubxFrame(6, 0x8b, reply));
  }

  function configurePort(payload: Buffer): void {
    if (payload.length === 0) {
      const config = bytesOf('00 00 0000 C0080000 00000000 0700 0300 0000 0000');
      config[0] = PORT_IDS[port];
      if (port === 'uart') config.writeUInt32LE(ram.get(KEYS.baud) ?? 0, 8);
      sendUbx(ubxFrame(6, 0, config));
    } else if (payload[0] === PORT_IDS.uart) {
      set(KEYS.ubxOnUart, payload.readUInt16LE(14) & 1);
      set(KEYS.baud, payload.readUInt32LE(8));
    }
  }

  function setRate(payload: Buffer): void {
    const output = (Object.keys(OUTPUTS) as Output[]).find((name) => OUTPUTS[name][0] === payload.readUInt16BE());
    if (output) set(rateKey(output), payload.readUInt8(payload.length === 3 ? 2 : 2 + PORT_IDS[port]));
  }

  /** True to acknowledge a CFG request. */
  function obey(id: number, payload: Buffer): boolean {
    if (isM8 && id === 0x3e && payload.length === 0) sendUbx(ubxFrame(6, id, systems));
    else if (isM8 && id === 0x3e) systems = payload;
    else if (isM8 && id === 0x01) setRate(payload);
    else if (model !== 'M10' && id === 0x00) configurePort(payload);
    else if (!isM8 && id === 0x8b) sendKeys(payload);
    else return !isM8 && id === 0x8a && setKeys(payload);
    return true;
  }

  function answer(frame: Buffer): void {
    const [, , messageClass = 0, id = 0] = frame;
    const payload = frame.subarray(6, -2);
    const request = spaced(frame);
    requests.push(request);
    const trouble = fault(request, requests.filter((each) => each === request).length);
    if (trouble === 'silence' || !frame.equals(ubxFrame(messageClass, id, payload))) return;
    // Other traffic comes between a request and its answer, an acknowledgement of something else among it.
    sendUbx(Buffer.concat([ubxFrame(5, 1, [6, 0x24]), Buffer.from('$GNTXT,01,01,02,ANTSTATUS=OK*25\r\n')]));
    if (messageClass === 0x0a && id === 0x04) {
      const texts = [
        'ROM CORE'.padEnd(30, '\0'),
        hardware.padEnd(10, '\0'),
        ...extensions.map((text) => text.padEnd(30, '\0')),
      ];
      sendUbx(ubxFrame(messageClass, id, Buffer.from(texts.join(''))));
    } else {
      const accepted = trouble === 'ignore' || (trouble !== 'nak' && obey(id, payload));
      sendUbx(ubxFrame(5, accepted ? 1 : 0, [messageClass, id]));
    }
  }

  function answerSentence(text: string): void {
    requests.push(text.trim());
    const body = text.slice(1, text.indexOf('*'));
    const [address, kind, portId, , outputs = '', baud] = body.split(',');
    if (text !== sentence(body) || address !== 'PUBX' || fault(text.trim(), 1) === 'silence') return;
    if (kind === '04') line.write(sentence('PUBX,04,073731.00,091202,113851.00,1196,15D,1930035,-2660.664,43,'));
    if (kind !== '41') return;
    const isUart = Number(portId) === PORT_IDS.uart;
    set(isUart ? KEYS.ubxOnUart : KEYS.ubxOnUsb, Number.parseInt(outputs, 16) & 1);
    if (isUart) set(KEYS.baud, Number(baud));
  }

  restart();
  line.onData((bytes) => {
    unread = Buffer.concat([unread, bytes]);
    while (unread.length >= 8) {
      const isText = unread[0] === 0x24;
      const length = isText ? unread.indexOf('\n') + 1 : 8 + unread.readUInt16LE(4);
      if (length === 0 || length > unread.length) return;
      const request = unread.subarray(0, length);
      unread = unread.subarray(length);
      if (isText) answerSentence(request.toString());
      else answer(request);
    }
  });

  const tracksL1s = () => (isM8 ? (systems.readUInt8(M8_QZSS_SIGNALS) & 0x04) !== 0 : ram.get(KEYS.l1s) === 1);
  const isSetUp = () => tracksL1s() && rateOf('SFRBX') === 1;

  function receive(message: Uint8Array, prn = 184): void {
    if (isSetUp()) sendUbx(sfrbxFrame(message, { svId: prn - 182, words: isM8 ? 8 : 9 }));
  }

  function sendFix(): void {
    fixes++;
    if (isDue('PVT')) sendUbx(navPvtFrame({ at: Date.now(), lat: 37.39, lon: 136.9 }));
    if (isDue('SAT')) sendUbx(ubxFrame(1, 0x35, Buffer.alloc(8 + 24 * 12)));
    for (const [output, body] of defaultSentences(Date.now())) if (isDue(output)) line.write(sentence(body));
  }

  /** SFRBX cannot be limited to L1S. With the other systems' frames it is about 560 bytes a second. */
  function sendSubframes(message: Uint8Array): void {
    for (const prn of [184, 185, 186, 189]) receive(message, prn);
    if (rateOf('SFRBX') === 0) return;
    for (let svId = 1; svId <= 6; svId++) sendUbx(sfrbxFrame(Buffer.alloc(32), { gnssId: 0, svId, words: 10 }));
  }

  return {
    /** Every request so far: UBX as spaced hex, and sentences as text. */
    requests,
    /** L1S is tracked and SFRBX is on. */
    isSetUp,
    /** How often an output is sent on the port in use: 1 is every fix, and 0 never. */
    rateOf,
    /** The rate of UART1, whichever port is in use. */
    uartBaud: () => ram.get(KEYS.baud),
    /** Loses power for a moment, and with it its settings. */
    restart,
    /** Prints one sentence of its default output. */
    chatter: () => line.write(NO_FIX),
    /** A message comes from the sky. Only a receiver that is set up passes it on. */
    receive,
    /** Sends all that a receiver under open sky does, with `message` from each satellite. Returns a way to stop. */
    run(message: Uint8Array): () => void {
      let halves = 0;
      const timer = setInterval(() => (halves++ % 2 === 0 ? sendFix() : sendSubframes(message)), 500);
      return () => clearInterval(timer);
    },
  };
}
