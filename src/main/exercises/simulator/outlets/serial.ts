import { LocalizedError, reasonOf } from '../../../../shared/localized-error.ts';
import type { SimulatorOutput, WireFormat } from '../../../../shared/simulator-api.ts';
import { InputError, messageOf } from '../../../base/errors.ts';
import { openingFailure } from '../../../input/receiver/serial/port-problems.ts';
import { ByteOutlet } from './bytes.ts';
import type { Outlet } from './outlet.ts';

type SerialOutput = Extract<SimulatorOutput, { type: 'serial' }>;

interface Port {
  read(buffer: Buffer, offset: number, length: number): Promise<unknown>;
  write(buffer: Buffer): Promise<void>;
  drain(): Promise<void>;
  close(): Promise<void>;
}

/** A slow serial line applies backpressure to the run, so no data is buffered up or lost. */
export class SerialOutlet extends ByteOutlet implements Outlet {
  readonly #port: Port;
  readonly output: SerialOutput;
  isBusy = false;
  failure: Error | null = null;

  static async open(output: SerialOutput, format: WireFormat): Promise<SerialOutlet> {
    const { SerialPort } = await import('serialport');
    try {
      const port = await SerialPort.binding.open({ path: output.path, baudRate: output.baud });
      return new SerialOutlet(port, output, format);
    } catch (error) {
      throw new InputError(openingFailure(output.path, error).problem);
    }
  }

  private constructor(port: Port, output: SerialOutput, format: WireFormat) {
    super(format);
    this.#port = port;
    this.output = output;
    this.#discardInput().catch((error: unknown) => this.#fail(error));
  }

  protected write(bytes: Buffer): void {
    this.isBusy = true;
    this.#port
      .write(bytes)
      .then(() => this.#port.drain())
      .then(
        () => {
          this.isBusy = false;
        },
        (error: unknown) => this.#fail(error),
      );
  }

  close(): Promise<void> {
    return this.#port.close();
  }

  /** The other end may send receiver set-up commands. Left unread, they would block a virtual serial port. */
  async #discardInput(): Promise<never> {
    const buffer = Buffer.alloc(1024);
    for (;;) await this.#port.read(buffer, 0, buffer.length);
  }

  #fail(error: unknown): void {
    this.failure ??= new LocalizedError({
      ja: `${this.output.path} との接続が切れました（${reasonOf(error).ja}）。`,
      en: `The connection to ${this.output.path} was lost (${messageOf(error)}).`,
    });
  }
}
