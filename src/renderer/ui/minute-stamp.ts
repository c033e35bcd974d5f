import { jstStamp } from '../../shared/time.ts';

export const minuteStamp = (instant: number): string => jstStamp(instant).slice(0, 16);
