import { expect, test } from 'vitest';
import { commandFor } from '../../src/main/outputs/program-command.ts';

const ENV = { SystemRoot: 'D:\\Win' };

test.each(['C:\\My tools\\siren.bat', 'C:\\My tools\\siren.CMD'])('Windows runs %s through cmd.exe, quoted', (file) => {
  expect(commandFor({ file, args: ['a & b', '!x!', ''] }, 'win32', ENV)).toEqual({
    file: 'D:\\Win\\System32\\cmd.exe',
    args: ['/d', '/v:off', '/s', '/c', `""${file}" "a & b" "!x!" """`],
    isVerbatim: true,
  });
});

test.each(['say "hi"', '%PATH%'])('the argument %s, which cmd.exe would interpret, is refused', (argument) => {
  expect(() => commandFor({ file: 'C:\\a.bat', args: [argument] }, 'win32', ENV)).toThrow(/cannot hold/);
});

test.each([
  ['win32', 'C:\\siren.exe'],
  ['linux', '/opt/siren.bat'],
  ['darwin', '/opt/siren.cmd'],
])('on %s, %s is run directly', (platform, file) => {
  expect(commandFor({ file, args: ['%"'] }, platform, ENV)).toEqual({ file, args: ['%"'], isVerbatim: false });
});
