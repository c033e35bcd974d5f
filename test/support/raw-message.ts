// Writes messages bit by bit at the specifications' offsets. It shares no code with the layouts, so it can check them.

/** `fields` are `[offset, width, value]`. */
export function rawMessage(fields) {
  const bits = Array(226).fill(0);
  for (const [offset, width, value] of [[0, 8, 0x53], ...fields]) {
    bits.splice(offset, width, ...[...value.toString(2).padStart(width, '0')].map(Number));
  }
  const remainder = [...bits, ...Array(24).fill(0)];
  for (let index = 0; index < 226; index++) {
    if (!remainder[index]) continue;
    for (const power of [24, 23, 18, 17, 14, 11, 10, 7, 6, 5, 4, 3, 1, 0]) remainder[index + 24 - power] ^= 1;
  }
  const text = [...bits, ...remainder.slice(226)].join('').padEnd(256, '0');
  return Uint8Array.from(text.match(/.{8}/g), (byte) => Number.parseInt(byte, 2));
}

/** Type 43, issued on 1 January at 07:10 UTC unless `fields` say otherwise. */
export const rawDcr = (category, fields = []) =>
  rawMessage([
    [8, 6, 43],
    [14, 3, 1],
    [17, 4, category],
    [21, 4, 1],
    [25, 5, 1],
    [30, 5, 7],
    [35, 6, 10],
    [214, 6, 1],
    ...fields,
  ]);

/** Type 44, an Alert from Japan with Japan's library unless `fields` say otherwise. */
export const rawDcx = (provider, fields = []) =>
  rawMessage([[8, 6, 44], [24, 2, 1], [26, 9, 111], [35, 5, provider], [66, 1, 1], [214, 6, 1], ...fields]);
