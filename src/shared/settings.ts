import { z } from 'zod';

export const settingsChangeSchema = z.object({});
