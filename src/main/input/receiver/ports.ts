import type { PortInfo } from '../../../shared/receiver.ts';
import { type FoundPort, listLinuxPorts } from './serial/linux-ports.ts';

const UBLOX_VENDOR = '1546';
const BRIDGE_CHIPS = new Map([
  ['1a86:7523', 'CH340'],
  ['10c4:ea60', 'CP210x'],
  ['0403:6001', 'FTDI'],
  ['067b:2303', 'PL2303'],
]);

/** Likely receivers first, then other USB devices. */
export function describePorts(ports: FoundPort[]): PortInfo[] {
  const described = ports.map(
    ({ path, vendorId = '', productId = '', manufacturer, product, friendlyName, otherPaths }) => {
      const chip = BRIDGE_CHIPS.get(`${vendorId}:${productId}`.toLowerCase());
      // On Windows the manufacturer is the driver's, often just "Microsoft". The friendly name ends in the port's own.
      const name = friendlyName?.replace(` (${path})`, '') ?? product ?? manufacturer;
      const description = name && chip && !name.includes(chip) ? `${name} (${chip})` : (name ?? chip ?? null);
      const port: PortInfo = {
        path,
        description,
        likelyReceiver: vendorId === UBLOX_VENDOR,
        ...(otherPaths && { otherPaths }),
      };
      return { port, rank: port.likelyReceiver ? 0 : vendorId ? 1 : 2 };
    },
  );
  return described
    .sort((a, b) => a.rank - b.rank || a.port.path.localeCompare(b.port.path, 'en', { numeric: true }))
    .map(({ port }) => port);
}

export async function findPorts(): Promise<FoundPort[]> {
  // On Linux serialport runs udevadm, which containers and small systems lack.
  if (process.platform === 'linux') return listLinuxPorts('/');
  const { SerialPort } = await import('serialport');
  return SerialPort.list();
}

export const listPorts = async (): Promise<PortInfo[]> => describePorts(await findPorts());
