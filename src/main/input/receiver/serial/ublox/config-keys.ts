import { UBX } from '../../../formats/framers/ubx.ts';
import type { Connection } from '../connection.ts';
import { poll, type Request } from './requests.ts';

const RAM_LAYER = 1;
const HEADER_BYTES = 4;
const KEY_BYTES = 4;

const littleEndian = (value: number, bytes: number): number[] =>
  Array.from({ length: bytes }, (_, index) => (value >>> (8 * index)) & 0xff);

/** Bits 28 to 30 of a key give the size of its value: one bit, then 1, 2, 4 and 8 bytes. */
const valueBytes = (key: number): number => 2 ** Math.max(0, ((key >>> 28) & 7) - 2);

/** A CFG-VALSET that changes RAM only. */
export const setKeys = (pairs: [key: number, value: number][]): Request => [
  UBX.cfgValset,
  [
    ...[0, RAM_LAYER, 0, 0],
    ...pairs.flatMap(([key, value]) => [...littleEndian(key, KEY_BYTES), ...littleEndian(value, valueBytes(key))]),
  ],
];

/** The values in a CFG-VALGET reply, up to the first one that is cut short or longer than four bytes. */
export function valuesIn(reply: Buffer): Map<number, number> {
  const values = new Map<number, number>();
  for (let at = HEADER_BYTES; at + KEY_BYTES < reply.length; ) {
    const key = reply.readUInt32LE(at);
    const size = valueBytes(key);
    at += KEY_BYTES + size;
    if (size > 4 || at > reply.length) break;
    values.set(key, reply.readUIntLE(at - size, size));
  }
  return values;
}

/** The values in RAM. Empty if the receiver refuses or does not answer. */
export async function readKeys(connection: Connection, keys: number[]): Promise<Map<number, number>> {
  const reply = await poll(connection, UBX.cfgValget, [
    0,
    0,
    0,
    0,
    ...keys.flatMap((key) => littleEndian(key, KEY_BYTES)),
  ]);
  return valuesIn(reply ?? Buffer.alloc(0));
}
