/** How long a live pipe's first messages may be held. Only time spent waiting for input counts. */
const PATIENCE_MS = 1000;

/** Turns input into output, and may hold some back until it has seen more. */
export interface Stage<Input, Output> {
  push(input: Input): Output[];
  end(): Output[];
  /** While output is held: gives it up without waiting any longer. */
  readonly release: (() => Output[]) | null;
}

async function settlesWithin(promise: Promise<unknown>, milliseconds: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise<false>((resolve) => {
    timer = setTimeout(resolve, Math.max(0, milliseconds), false);
  });
  try {
    return await Promise.race([promise.then(() => true), timeUp]);
  } finally {
    clearTimeout(timer);
  }
}

/** Runs a stage over its input. With `mayBeLive`, held output is released if the input keeps it waiting. */
export async function* runStage<Input, Output>(
  input: AsyncIterable<Input>,
  stage: Stage<Input, Output>,
  mayBeLive: boolean,
): AsyncGenerator<Output[]> {
  const inputs = input[Symbol.asyncIterator]();
  let patienceMs = PATIENCE_MS;
  let isAwaitingInput = false;
  try {
    for (;;) {
      const next = inputs.next();
      const { release } = stage;
      if (release && mayBeLive) {
        const began = performance.now();
        isAwaitingInput = !(await settlesWithin(next, patienceMs));
        patienceMs -= performance.now() - began;
        if (isAwaitingInput || patienceMs <= 0) yield release();
      }
      const { done, value } = await next;
      isAwaitingInput = false;
      const output = done ? stage.end() : stage.push(value);
      if (output.length > 0) yield output;
      if (done) return;
    }
  } finally {
    // Closing waits for a pending read, which may never finish on an idle pipe.
    const closing = inputs.return?.();
    if (isAwaitingInput) closing?.catch(() => {});
    else await closing;
  }
}
