import type { WireFormat } from '../../../../shared/simulator-api.ts';
import { receiverOutput } from '../receiver-output.ts';
import type { Slot } from './outlet.ts';

/** Gathers the slots of one step into one write. */
export abstract class ByteOutlet {
  readonly #format: WireFormat;
  readonly #pending: Buffer[] = [];

  constructor(format: WireFormat) {
    this.#format = format;
  }

  protected abstract write(bytes: Buffer): void;

  send({ at, tellsTime, signals }: Slot): void {
    this.#pending.push(receiverOutput(this.#format, signals, tellsTime ? at : null));
  }

  flush(): void {
    const bytes = Buffer.concat(this.#pending.splice(0));
    if (bytes.length > 0) this.write(bytes);
  }
}
