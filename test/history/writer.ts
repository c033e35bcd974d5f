// Writes reports until it is killed, and prints the time of each once it is stored.
import { writeSync } from 'node:fs';
import { decode } from '../../src/main/core/qzss/decode.ts';
import { BufferedHistory } from '../../src/main/history/store/buffered-history.ts';
import { MINUTE } from '../../src/shared/time.ts';
import { eew } from '../support/reports.ts';

const [dataDir, from] = process.argv.slice(2);
const log = new BufferedHistory(dataDir);
for (let at = Number(from); log.faults.length === 0; at += MINUTE) {
  const { revision } = log;
  log.record({ report: decode(eew(at), at), at, prn: 184 });
  if (log.revision > revision) writeSync(1, `${at}\n`);
}
