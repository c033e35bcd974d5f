import type { LinkStatus } from '../../shared/receiver.ts';
import type { Frame } from './frame.ts';

export interface SourceListener {
  onFrames(frames: Frame[]): void;
  onStatus(status: LinkStatus): void;
}

/** Where frames come from. A source reports its failures as a status and keeps trying until it is stopped. */
export interface Source {
  start(listener: SourceListener): void;
  /** Once this resolves, the device is free and the listener hears no more. */
  stop(): Promise<void>;
}
