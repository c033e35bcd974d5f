import { readdir, readFile, readlink, realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

export interface FoundPort {
  path: string;
  vendorId?: string;
  productId?: string;
  manufacturer?: string;
  product?: string;
}

const STABLE_NAMES = '/dev/serial/by-id';
/** In sysfs, a USB-serial port is under an interface, which is under the USB device. */
const LEVELS_TO_USB_DEVICE = 3;
/** The kernel lists some ttyS ports whether or not their hardware is there. */
const NO_UART = '0';

// Any of these files may be missing, or disappear while being read.
const entriesOf = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);
const attribute = (folder: string, name: string): Promise<string | undefined> =>
  readFile(join(folder, name), 'utf8').then(
    (text) => text.trim(),
    () => undefined,
  );

async function usbDetails(device: string): Promise<Omit<FoundPort, 'path'>> {
  for (let level = 0, folder = device; level < LEVELS_TO_USB_DEVICE; level++, folder = dirname(folder)) {
    const names = ['idVendor', 'idProduct', 'manufacturer', 'product'];
    const [vendorId, productId, manufacturer, product] = await Promise.all(
      names.map((name) => attribute(folder, name)),
    );
    if (vendorId) return { vendorId, productId, manufacturer, product };
  }
  return {};
}

/** Reads sysfs. Stable by-id names are preferred, because ttyACM0 can come back as ttyACM1 after replugging. */
export async function listLinuxPorts(root: string): Promise<FoundPort[]> {
  const stablePaths = new Map<string, string>();
  for (const name of await entriesOf(join(root, STABLE_NAMES))) {
    const target = await readlink(join(root, STABLE_NAMES, name)).catch(() => '');
    stablePaths.set(basename(target), join(STABLE_NAMES, name));
  }
  const terminals = join(root, 'sys/class/tty');
  const ports = (await entriesOf(terminals)).map(async (name) => {
    const device = await realpath(join(terminals, name, 'device')).catch(() => null);
    const isPort = device ? (await attribute(join(terminals, name), 'type')) !== NO_UART : name.startsWith('rfcomm');
    return isPort ? [{ path: stablePaths.get(name) ?? `/dev/${name}`, ...(device && (await usbDetails(device))) }] : [];
  });
  return (await Promise.all(ports)).flat();
}
