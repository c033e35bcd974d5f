import { vi } from 'vitest';
import { createSerialSource } from '../../../src/main/input/receiver/serial-source.ts';
import { messagesOf } from '../formats/fixtures.ts';

export const eventually = (check) => vi.waitFor(check, { timeout: 45_000, interval: 20 });

/** Starts a serial source, and keeps all that it tells. */
export const watchedSource = (context, options) =>
  watched(context, createSerialSource({ baud: 115_200, setUpReceiver: true, ...options }));

export function watched(context, source) {
  const frames = [];
  const statuses = [];
  source.start({ onFrames: (batch) => frames.push(...batch), onStatus: (status) => statuses.push(status) });
  context.onTestFinished(() => source.stop());
  return {
    frames,
    statuses,
    stop: () => source.stop(),
    reaches: (status) => eventually(() => context.expect(statuses.at(-1)).toMatchObject(status)),
    hears: (messages) => eventually(() => context.expect(messagesOf(frames)).toEqual(messages)),
  };
}
