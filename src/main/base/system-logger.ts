import type { SystemLogRow } from '../../shared/history-api.ts';
import type { Localized } from '../../shared/language.ts';

/** Writes a line in the system log, which users read on the History screen. It never throws. */
export type SystemLogger = (type: SystemLogRow['type'], text: Localized) => void;
