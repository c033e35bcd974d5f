/** Input or arguments that cannot be used. Its message is written for the user, and the command line exits with 2. */
export class InputError extends Error {
  override name = 'InputError';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
