import type { Inspection } from '../../shared/inspector-api.ts';
import { inspect } from './inspect.ts';

export const inspectorHandlers = {
  inspect: ({ text, at }: { text: string; at: number | null }): Inspection | null => inspect(text, at ?? Date.now()),
};
