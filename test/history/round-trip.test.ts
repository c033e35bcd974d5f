import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCommand } from '../support/command.ts';
import { storedIn } from '../support/monitor-page.ts';
import { sharedFile } from '../support/requirements.ts';
import { scratchFolder } from '../support/scratch.ts';

test('every format but NMEA imports again with nothing lost; NMEA loses only the counts and the mark of an assumed time', async (context) => {
  const [original, folder] = [scratchFolder(), scratchFolder()];
  const captures = ['noto-2024-01.csv', 'f9p-2023-09-19.ubx', 'dcx-test-2024-06-04.nmea', 'dcr-drill-2022-03-07.log'];
  const files = captures.map((name) => sharedFile(context, `samples/receivers/${name}`));
  await runCommand(['history', 'import', ...files, '--data-dir', original, '--at', '2024-06-04T05:00:00Z']);
  const before = await storedIn(original);
  expect(before).toHaveLength(246 + 4 + 81 + 44);

  for (const format of ['csv', 'ndjson', 'geojson', 'cap', 'nmea']) {
    const [file, dataDir] = [join(folder, format), scratchFolder()];
    writeFileSync(file, (await runCommand(['history', '--data-dir', original, '--format', format])).stdout);
    const { status, stderr } = await runCommand(['history', '--data-dir', dataDir, 'import', file]);
    expect({ format, status, stderr }).toEqual({ format, status: 0, stderr: '' });
    const kept = (records) =>
      format === 'nmea' ? records.map(({ count, receptions, timeAssumed, ...rest }) => rest) : records;
    expect(kept(await storedIn(dataDir))).toEqual(kept(before));
  }
});
