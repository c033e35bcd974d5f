import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toSfrbx } from '../../../src/main/input/formats/writers.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { bytesOf } from '../../support/scripted-ublox.ts';
import { systemTool } from '../../support/system-tool.ts';
import { FIRST, joinBytes } from '../formats/fixtures.ts';
import { KEYED_DIALOGUE, KEYED_TO_115200, KEYED_TRIM, M8_DIALOGUE, M8_TO_115200, M8_TRIM } from './dialogues.ts';

const BAD_CHECKSUM = /checksum/i;

function ubxtool(context, ...frames) {
  const tool = systemTool(context, 'ubxtool', 'gpsd-clients');
  const file = join(scratchFolder(), 'frames.ubx');
  writeFileSync(file, joinBytes(...frames));
  const { stdout, stderr } = spawnSync(tool, ['-r', '-v', '2', '-f', file], { encoding: 'utf8' });
  return stdout + stderr;
}

test("gpsd's decoder reads our SFRBX frame as the same message", (context) => {
  const text = ubxtool(context, toSfrbx(FIRST, 189));
  expect(text).toMatch(/gnssId 5 svId +7 reserved1 1 freqId 0 numWords 8/);
  expect(text.match(/\b[0-9a-f]{8}\b/g).join('')).toContain(Buffer.from(FIRST).toString('hex'));
  expect(text).not.toMatch(BAD_CHECKSUM);
});

test("gpsd's decoder would notice a bad checksum", (context) => {
  expect(ubxtool(context, toSfrbx(FIRST, 189).with(20, 0xff))).toMatch(BAD_CHECKSUM);
});

test("gpsd's decoder reads the set-up dialogues as meant, and as changing RAM only", (context) => {
  const text = ubxtool(context, ...[...M8_DIALOGUE, ...KEYED_DIALOGUE].map(bytesOf));
  expect(text).not.toMatch(BAD_CHECKSUM);
  const keys = ['SIGNAL-QZSS_ENA', 'SIGNAL-QZSS_L1CA_ENA', 'SIGNAL-QZSS_L1S_ENA'];
  for (const port of ['UART1', 'USB']) keys.push(`MSGOUT-UBX_RXM_SFRBX_${port}`, `MSGOUT-UBX_NAV_PVT_${port}`);
  for (const key of keys) expect(text).toMatch(new RegExp(`CFG-${key}/\\S+ val 1`));
  expect(text).toMatch(/CFG-MSGOUT-UBX_NAV_SAT_UART1\/\S+ val 10/);
  expect(text).toMatch(/CFG-MSGOUT-UBX_NAV_SIG_UART1\/\S+ val 10/);
  expect(new Set(text.match(/layers \(.*?\)/g))).toEqual(new Set(['layers (ram)']));
});

test("gpsd's decoder reads the requests for a slow line as meant, and as changing RAM only", (context) => {
  const text = ubxtool(context, ...[M8_TO_115200, KEYED_TO_115200, ...M8_TRIM, KEYED_TRIM].map(bytesOf));
  expect(text).not.toMatch(BAD_CHECKSUM);
  expect(text).toMatch(/PortID 1 \(UART.*\s+mode 0x8c0 baudRate 115200\s+inProtoMask 0x7 outProtoMask 0x3/);
  expect(text).toMatch(/CFG-UART1-BAUDRATE\/\S+ val 115200/);
  for (const [name, rate] of Object.entries({ GSV: 10, GSA: 0, GGA: 0, GLL: 0, VTG: 0 })) {
    expect(text).toMatch(new RegExp(`CFG-MSGOUT-NMEA_ID_${name}_UART1/\\S+ val ${rate}`));
  }
  expect(new Set(text.match(/layers \(.*?\)/g))).toEqual(new Set(['layers (ram)']));
});
