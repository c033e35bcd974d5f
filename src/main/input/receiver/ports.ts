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
  const described = ports.map(({ path, vendorId = '', productId = '', manufacturer, product }) => {
    const chip = BRIDGE_CHIPS.get(`${vendorId}:${productId}`.toLowerCase());
    const name = product ?? manufacturer;
    const description = name && chip && !name.includes(chip) ? `${name} (${chip})` : (name ?? chip ?? null);
    return { path, description, likelyReceiver: vendorId === UBLOX_VENDOR };
  });
  const rank = ({ likelyReceiver, description }: PortInfo): number => (likelyReceiver ? 0 : description ? 1 : 2);
  return described.sort((a, b) => rank(a) - rank(b) || a.path.localeCompare(b.path, 'en', { numeric: true }));
}

export async function listPorts(): Promise<PortInfo[]> {
  // On Linux serialport runs udevadm, which containers and small systems lack.
  if (process.platform === 'linux') return describePorts(await listLinuxPorts('/'));
  const { SerialPort } = await import('serialport');
  return describePorts(await SerialPort.list());
}
