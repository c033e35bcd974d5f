/** The part of serialport's binding that is used here. Its package does not export its own declarations. */
export interface Port {
  readonly isOpen: boolean;
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  update(options: { baudRate: number }): Promise<void>;
  getBaudRate(): Promise<unknown>;
  close(): Promise<void>;
}

export type OpenPort = (path: string, baud: number) => Promise<Port>;

export const openSerialPort: OpenPort = async (path, baud) => {
  const { SerialPort } = await import('serialport');
  return SerialPort.binding.open({ path, baudRate: baud });
};
