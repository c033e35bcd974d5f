import type { Line } from './scripted-ublox.ts';

/** The computer's end of a line that itself works at any rate, such as a pseudo-terminal. */
export interface Wire {
  write(bytes: Buffer): void;
  onData(listener: (bytes: Buffer) => void): void;
  /** The rate that the monitor has set. */
  baud(): number | null;
}

export interface UartOptions {
  baud: number;
  bufferBytes?: number;
  /** Some adapters drop the bytes that have framing errors. */
  wrongRateGives?: 'noise' | 'nothing';
  /** Whether the wiring carries a rate in each direction. */
  carriesOut?(rate: number): boolean;
  carriesIn?(rate: number): boolean;
}

export interface PacedUart extends Line {
  rate: number;
  /** The frames that did not fit in the buffer. */
  dropped: number;
  stop(): void;
}

const BITS_PER_BYTE = 10;
const STEP_MS = 4;

/** A receiver's UART: bytes leave at the baud rate, and a frame that does not fit in the buffer is dropped whole. */
export function pacedUart(wire: Wire, options: UartOptions): PacedUart {
  const { bufferBytes = 4096, wrongRateGives = 'noise', carriesOut = () => true, carriesIn = () => true } = options;
  let buffer = Buffer.alloc(0);
  let sentUntil = 0;
  let timer: NodeJS.Timeout | undefined;

  function transmit(): void {
    const byteMs = (1000 * BITS_PER_BYTE) / uart.rate;
    const bytes = buffer.subarray(0, Math.floor((performance.now() - sentUntil) / byteMs));
    buffer = buffer.subarray(bytes.length);
    sentUntil += bytes.length * byteMs;
    timer = buffer.length > 0 ? setTimeout(transmit, STEP_MS) : undefined;
    if (bytes.length === 0) return;
    if (wire.baud() === uart.rate && carriesOut(uart.rate)) wire.write(bytes);
    else if (wrongRateGives === 'noise') wire.write(Buffer.from(bytes.map((byte) => (byte * 7) | 0x80)));
  }

  const uart: PacedUart = {
    rate: options.baud,
    dropped: 0,
    write(frame) {
      if (buffer.length + frame.length > bufferBytes) {
        uart.dropped++;
        return;
      }
      buffer = Buffer.concat([buffer, Buffer.from(frame)]);
      if (timer) return;
      sentUntil = performance.now();
      timer = setTimeout(transmit, STEP_MS);
    },
    onData(listener) {
      wire.onData((bytes) => wire.baud() === uart.rate && carriesIn(uart.rate) && listener(bytes));
    },
    stop() {
      clearTimeout(timer);
      timer = undefined;
      buffer = Buffer.alloc(0);
    },
  };
  return uart;
}
