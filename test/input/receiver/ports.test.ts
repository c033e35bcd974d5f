import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { describePorts } from '../../../src/main/input/receiver/ports.ts';
import { listLinuxPorts } from '../../../src/main/input/receiver/serial/linux-ports.ts';
import { IS_WINDOWS } from '../../support/requirements.ts';
import { scratchFolder } from '../../support/scratch.ts';

// Windows allows no colon in a folder's name.
test.skipIf(IS_WINDOWS)(
  'ports are read from sysfs, with likely receivers first and under their stable names',
  async () => {
    const root = scratchFolder();
    const place = (path) => {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      return join(root, path);
    };
    const files = (folder, contents) => {
      for (const [name, text] of Object.entries(contents)) writeFileSync(place(`sys/${folder}/${name}`), `${text}\n`);
    };
    const terminal = (name, device) => {
      files(`devices/${device}`, { uevent: '' });
      symlinkSync(join(root, 'sys/devices', device), place(`sys/class/tty/${name}/device`));
    };
    files('class/tty/tty1', { dev: '4:1' });
    terminal('ttyS0', 'platform/serial8250');
    files('class/tty/ttyS0', { type: 4 });
    terminal('ttyS1', 'platform/serial8250');
    files('class/tty/ttyS1', { type: 0 });
    terminal('ttyUSB0', 'usb1/1-1/1-1:1.0/ttyUSB0');
    files('devices/usb1/1-1', { idVendor: '1a86', idProduct: '7523', product: 'USB Serial' });
    terminal('ttyACM0', 'usb1/1-2/1-2:1.0');
    files('devices/usb1/1-2', { idVendor: '1546', idProduct: '01a9', product: 'u-blox GNSS receiver' });
    symlinkSync('../../ttyACM0', place('dev/serial/by-id/usb-u-blox-if00'));

    expect(describePorts(await listLinuxPorts(root))).toEqual([
      { path: '/dev/serial/by-id/usb-u-blox-if00', description: 'u-blox GNSS receiver', likelyReceiver: true },
      { path: '/dev/ttyUSB0', description: 'USB Serial (CH340)', likelyReceiver: false },
      { path: '/dev/ttyS0', description: null, likelyReceiver: false },
    ]);
  },
);

test('a machine without sysfs has no ports', async () => {
  expect(await listLinuxPorts(scratchFolder())).toEqual([]);
});

test("Windows' ports are sorted by number, and its upper-case ids are known", () => {
  const ports = [{ path: 'COM10' }, { path: 'COM2' }, { path: 'COM11', vendorId: '10C4', productId: 'EA60' }];
  expect(describePorts(ports).map(({ path, description }) => [path, description])).toEqual([
    ['COM11', 'CP210x'],
    ['COM2', null],
    ['COM10', null],
  ]);
});
