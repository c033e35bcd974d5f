import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { describePorts } from '../../../src/main/input/receiver/ports.ts';
import { listLinuxPorts } from '../../../src/main/input/receiver/serial/linux-ports.ts';
import { openingFailure } from '../../../src/main/input/receiver/serial/port-problems.ts';
import { stablePath } from '../../../src/main/input/receiver/serial/stable-path.ts';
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
      {
        path: '/dev/serial/by-id/usb-u-blox-if00',
        description: 'u-blox GNSS receiver',
        likelyReceiver: true,
        otherPaths: ['/dev/ttyACM0'],
      },
      { path: '/dev/ttyUSB0', description: 'USB Serial (CH340)', likelyReceiver: false },
      { path: '/dev/ttyS0', description: null, likelyReceiver: false },
    ]);

    // A twin takes over the by-id name, while an adapter with a serial number keeps its own.
    terminal('ttyACM1', 'usb1/1-3/1-3:1.0');
    files('devices/usb1/1-3', { idVendor: '1546', idProduct: '01a9' });
    terminal('ttyUSB1', 'usb1/1-4/1-4:1.0/ttyUSB1');
    files('devices/usb1/1-4', { idVendor: '0403', idProduct: '6001', serial: 'A50285BI' });
    symlinkSync('../../ttyUSB1', place('dev/serial/by-id/usb-FTDI_A50285BI'));
    for (const [socket, name] of Object.entries({ 2: 'ttyACM0', 3: 'ttyACM1', 4: 'ttyUSB1' })) {
      for (const bus of ['usb', 'usbv2']) symlinkSync(`../../${name}`, place(`dev/serial/by-path/${bus}-0:${socket}`));
    }
    expect(describePorts(await listLinuxPorts(root)).slice(0, 3)).toMatchObject([
      { path: '/dev/serial/by-path/usb-0:2', otherPaths: ['/dev/ttyACM0', '/dev/serial/by-id/usb-u-blox-if00'] },
      { path: '/dev/serial/by-path/usb-0:3' },
      { path: '/dev/serial/by-id/usb-FTDI_A50285BI' },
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

test("Windows' ports are described as in Device Manager, and macOS' by their maker", () => {
  const ports = [
    { path: 'COM1', friendlyName: 'Communications Port (COM1)', manufacturer: '(Standard port types)' },
    { path: 'COM4', friendlyName: 'USB-SERIAL CH340 (COM4)', vendorId: '1A86', productId: '7523' },
    { path: 'COM5', friendlyName: 'USB シリアル デバイス (COM5)', manufacturer: 'Microsoft', vendorId: '1546' },
    { path: '/dev/tty.usbmodem1101', manufacturer: 'u-blox AG', vendorId: '1546' },
  ];
  expect(describePorts(ports).map(({ description }) => description)).toEqual([
    'u-blox AG',
    'USB シリアル デバイス',
    'USB-SERIAL CH340',
    'Communications Port',
  ]);
});

test("the CP2102's factory serial number does not tell twins apart", () => {
  expect(stablePath({ device: 'tty', byId: 'id', byPath: 'socket', serialNumber: '0001' })).toBe('socket');
});

test('a missing by-path port asks for the same socket', () => {
  const { problem } = openingFailure('/dev/serial/by-path/usb-0:2', new Error('No such file or directory'), 'linux');
  expect(problem.en).toContain('same USB socket');
});
