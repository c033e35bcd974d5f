import { readdir, readFile, readlink, realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { stablePath } from './stable-path.ts';

export interface FoundPort {
  path: string;
  vendorId?: string;
  productId?: string;
  manufacturer?: string;
  product?: string;
  serialNumber?: string;
  /** Windows only: the name in Device Manager. */
  friendlyName?: string;
  otherPaths?: string[];
}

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
    const names = ['idVendor', 'idProduct', 'manufacturer', 'product', 'serial'];
    const [vendorId, productId, manufacturer, product, serialNumber] = await Promise.all(
      names.map((name) => attribute(folder, name)),
    );
    if (vendorId) return { vendorId, productId, manufacturer, product, serialNumber };
  }
  return {};
}

/** The links in one of udev's folders, by the device that they lead to. */
async function linksIn(root: string, folder: string): Promise<Map<string, string>> {
  const links = new Map<string, string>();
  // Newer udev adds a second by-path link with the USB version in it. The plain one sorts first, and wins.
  for (const name of (await entriesOf(join(root, folder))).sort().reverse()) {
    const target = await readlink(join(root, folder, name)).catch(() => '');
    links.set(basename(target), join(folder, name));
  }
  return links;
}

/** Reads sysfs. Stable names are preferred, because ttyACM0 can come back as ttyACM1 after replugging. */
export async function listLinuxPorts(root: string): Promise<FoundPort[]> {
  const [byId, byPath] = await Promise.all([linksIn(root, '/dev/serial/by-id'), linksIn(root, '/dev/serial/by-path')]);
  const terminals = join(root, 'sys/class/tty');
  const ports = (await entriesOf(terminals)).map(async (name): Promise<FoundPort[]> => {
    const device = await realpath(join(terminals, name, 'device')).catch(() => null);
    const isPort = device ? (await attribute(join(terminals, name), 'type')) !== NO_UART : name.startsWith('rfcomm');
    if (!isPort) return [];
    const details = device ? await usbDetails(device) : {};
    const names = { device: `/dev/${name}`, byId: byId.get(name), byPath: byPath.get(name) };
    const path = stablePath({ ...names, serialNumber: details.serialNumber });
    const otherPaths = Object.values(names).flatMap((other) => (other && other !== path ? [other] : []));
    return [{ path, ...details, ...(otherPaths.length > 0 && { otherPaths }) }];
  });
  return (await Promise.all(ports)).flat();
}
