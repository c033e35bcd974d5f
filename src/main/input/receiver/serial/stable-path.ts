/** The names that udev gives one port. */
export interface PortNames {
  device: string;
  byId: string | undefined;
  byPath: string | undefined;
  /** The USB device's own serial number. */
  serialNumber: string | undefined;
}

/** What every CP2102 has unless its maker has changed it. */
const FACTORY_SERIAL_NUMBER = '0001';

/**
 * The name that will always mean this device. A by-id name follows it to any socket, but twins without a serial number
 * share one, which goes to either of them. They are named by their socket instead.
 */
export function stablePath({ device, byId, byPath, serialNumber }: PortNames): string {
  const isUnique = Boolean(serialNumber) && serialNumber !== FACTORY_SERIAL_NUMBER;
  return (isUnique ? (byId ?? byPath) : (byPath ?? byId)) ?? device;
}
