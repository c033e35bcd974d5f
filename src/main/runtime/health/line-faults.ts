import type { ReceptionView } from '../../../shared/receiver.ts';
import type { Fault } from '../../../shared/state.ts';

/** A fault for each serial line that is nearly full. Its receiver still counts as receiving, but late. */
export const lineFaults = ({ sources }: ReceptionView): Fault[] =>
  sources
    .filter(({ isLineFull }) => isLineFull)
    .map(({ link: { path } }) => ({
      id: `line-full:${path}`,
      text: {
        ja: `${path} の通信量が上限に近く、災危通報が遅れたり欠けたりするおそれがあります。受信機の通信速度を上げるか、不要な出力を止めてください。`,
        en: `The line to ${path} is nearly full, so warnings may be late or lost. Raise the receiver's baud rate, or switch off output that you do not need.`,
      },
    }));
