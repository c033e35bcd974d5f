import type { Inspection } from '../../../shared/inspector-api.ts';
import { inspect } from '../../input/formats/inspect-text.ts';

export const inspectorHandlers = {
  inspect: ({ text, at }: { text: string; at: number | null }): Inspection | null => inspect(text, at ?? Date.now()),
};
