import { UBX } from '../../../formats/framers/ubx.ts';
import type { Connection } from '../connection.ts';
import { setKeys } from './config-keys.ts';
import type { Ublox } from './identify.ts';
import { command, type Request } from './requests.ts';

/** Lists of satellites are long, so they come only with every tenth fix. */
export const FIXES_PER_LIST = 10;

const NMEA_CLASS = 0xf0;
/** The longest first. RMC stays, because a restart is noticed by an RMC that comes without NAV-PVT. */
const SENTENCES = [
  { name: 'GSV', id: 0x03, uartKey: 0x209100c5, rate: FIXES_PER_LIST },
  { name: 'GSA', id: 0x02, uartKey: 0x209100c0, rate: 0 },
  { name: 'GGA', id: 0x00, uartKey: 0x209100bb, rate: 0 },
  { name: 'GLL', id: 0x01, uartKey: 0x209100ca, rate: 0 },
  { name: 'VTG', id: 0x05, uartKey: 0x209100b1, rate: 0 },
];

export const trimRequests = (usesConfigKeys: boolean): Request[] =>
  usesConfigKeys
    ? [setKeys(SENTENCES.map(({ uartKey, rate }) => [uartKey, rate]))]
    : SENTENCES.map(({ id, rate }) => [UBX.cfgMsg, [NMEA_CLASS, id, rate]]);

/** Makes room for reports on a slow UART, by switching off the default sentences that the monitor does not need. */
export async function trimSentences(connection: Connection, { usesConfigKeys }: Ublox): Promise<void> {
  for (const request of trimRequests(usesConfigKeys)) await command(connection, ...request);
}
