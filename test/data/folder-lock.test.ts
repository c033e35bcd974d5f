import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { FolderLock } from '../../src/main/data/folder-lock.ts';
import { openMonitor } from '../../src/main/monitor.ts';
import { openIdle } from '../runtime/support.ts';
import { scratchFolder } from '../support/scratch.ts';

function lock(dataDir) {
  const held = new FolderLock(dataDir);
  onTestFinished(() => held.release());
  return held;
}

test('a second monitor is refused until the first has closed', async () => {
  const dataDir = scratchFolder();
  const first = openMonitor({ dataDir });
  expect(() => openMonitor({ dataDir })).toThrow(`already running on ${dataDir}`);
  await first.close();
  expect((await openIdle(dataDir).state()).faults).toEqual([]);
});

test('a lock file with rubbish in it still locks', () => {
  const dataDir = scratchFolder();
  writeFileSync(join(dataDir, 'monitor.lock'), 'rubbish '.repeat(100));
  lock(dataDir);
  expect(() => lock(dataDir)).toThrow('already running');
});

test.skipIf(process.platform === 'win32')('a deleted lock is taken again, and is a fault while another has it', () => {
  const dataDir = scratchFolder();
  const first = lock(dataDir);
  rmSync(join(dataDir, 'monitor.lock'));
  const second = lock(dataDir);
  first.renew();
  expect(first.fault.text.en).toContain('Another QZSS Monitor');
  second.release();
  first.renew();
  expect(first.fault).toBeNull();
  expect(() => lock(dataDir)).toThrow('already running');
});
