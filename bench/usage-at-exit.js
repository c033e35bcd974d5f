// Loaded into a measured command, since /proc no longer tells these once it has ended.
import { readFileSync, writeSync } from 'node:fs';

process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  writeSync(2, `${readFileSync('/proc/self/status', 'utf8')}CpuMicroseconds: ${user + system}\n`);
});
