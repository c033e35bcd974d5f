export const OWNER_ONLY = 0o600;
