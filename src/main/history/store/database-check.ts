import type { Finding } from '../../../shared/health-api.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import type { BufferedHistory } from './buffered-history.ts';

const DATABASE_FINDING = { id: 'database', name: { ja: 'データベース', en: 'Database' } };

/** Reads the newest report and takes the write lock. A scan of the whole file would hold up alerts. */
export async function checkDatabase(log: BufferedHistory): Promise<Finding> {
  const [fault] = log.faults;
  if (fault) return { ...DATABASE_FINDING, state: 'bad', text: fault.text };
  try {
    const bytes = await log.read(({ sql }) => {
      sql.write(() => sql.all('SELECT * FROM reports ORDER BY id DESC LIMIT 1'));
      return (sql.number('PRAGMA page_count') ?? 0) * (sql.number('PRAGMA page_size') ?? 0);
    });
    const size = `${(bytes / 2 ** 20).toFixed(1)} MB`;
    return {
      ...DATABASE_FINDING,
      state: 'good',
      text: { ja: `読み書きできます（${size}）。`, en: `It can be read and written (${size}).` },
    };
  } catch (error) {
    const cause = reasonOf(error);
    return {
      ...DATABASE_FINDING,
      state: 'doubt',
      text: { ja: `確認できませんでした（${cause.ja}）。`, en: `It could not be checked (${cause.en}).` },
    };
  }
}
