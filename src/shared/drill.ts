import { z } from 'zod';

export const drillKindSchema = z.enum(['eew', 'tsunami', 'j-alert', 'l-alert']);
export type DrillKind = z.infer<typeof drillKindSchema>;

export const drillScheduleSchema = z.strictObject({
  kind: drillKindSchema,
  /** The first drill. Later ones keep its time of day, and its weekday or day of the month, in JST. */
  first: z.int().min(0).max(4_102_444_800_000),
  repeat: z.enum(['once', 'daily', 'weekly', 'monthly']),
});
export type DrillSchedule = z.infer<typeof drillScheduleSchema>;
