import { toUbx, UBX } from '../../../formats/framers/ubx.ts';
import type { Connection } from '../connection.ts';
import { poll } from './requests.ts';

export interface Ublox {
  /** `u-blox ZED-F9P`, or `u-blox M8` where the module does not give its name. */
  model: string;
  /** Configured with CFG-VALSET keys, not with the legacy CFG messages. */
  usesConfigKeys: boolean;
}

export const VERSION_POLL = toUbx(UBX.monVer);

const SOFTWARE_BYTES = 30;
const HARDWARE_BYTES = 10;
const EXTENSION_BYTES = 30;
const FIRST_PROTOCOL_WITH_KEYS = 27;
const GENERATIONS = new Map([
  ['00080000', { name: 'M8', usesConfigKeys: false }],
  ['00190000', { name: 'M9/F9', usesConfigKeys: true }],
  ['000A0000', { name: 'M10', usesConfigKeys: true }],
]);

/** Asks for MON-VER. Null if no u-blox answers. */
export async function identify(connection: Connection, attempts?: number): Promise<Ublox | null> {
  const version = await poll(connection, UBX.monVer, [], attempts);
  if (!version) return null;
  const text = (start: number, length: number): string =>
    version.toString('latin1', start, start + length).replace(/[^ -~].*/s, '');
  const extensions: string[] = [];
  for (let start = SOFTWARE_BYTES + HARDWARE_BYTES; start < version.length; start += EXTENSION_BYTES) {
    extensions.push(text(start, EXTENSION_BYTES));
  }
  // Older firmware uses a space instead of the equals sign.
  const extension = (key: string): string | undefined =>
    extensions.find((each) => each.startsWith(key))?.slice(key.length + 1);

  const generation = GENERATIONS.get(text(SOFTWARE_BYTES, HARDWARE_BYTES));
  const protocol = extension('PROTVER');
  return {
    model: `u-blox ${extension('MOD') ?? generation?.name ?? ''}`.trim(),
    usesConfigKeys: protocol
      ? Number.parseFloat(protocol) >= FIRST_PROTOCOL_WITH_KEYS
      : (generation?.usesConfigKeys ?? false),
  };
}
