import { setImmediate as nextTurn } from 'node:timers/promises';

/** The longest that reading a batch may hold up an alert. Writing it takes about as long again. */
const BATCH_MS = 3;
const LARGEST_BATCH = 500;

/** Divides long work into short batches, between which the monitor runs. */
export async function* inBatches<Item>(items: Iterable<Item> | AsyncIterable<Item>): AsyncGenerator<Item[]> {
  let [batch, began] = [[] as Item[], performance.now()];
  for await (const item of items) {
    batch.push(item);
    if (batch.length < LARGEST_BATCH && performance.now() - began < BATCH_MS) continue;
    yield batch;
    await nextTurn();
    [batch, began] = [[], performance.now()];
  }
  if (batch.length > 0) yield batch;
}
