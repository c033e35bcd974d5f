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

/** A line that is slower than the broadcast holds it back, so nothing piles up and nothing is lost. */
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

  /** The other end may try to set up what it takes for a receiver. Left unread, that would clog a virtual line. */
  async #discardInput(): Promise<never> {
    const buffer = Buffer.alloc(1024);
    for (;;) await this.#port.read(buffer, 0, buffer.length);
  }

  #fail(error: unknown): void {
    this.failure ??= new Error(`The connection to ${this.output.path} was lost (${messageOf(error)}).`);
  }
}
