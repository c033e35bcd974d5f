const FIRST_L1S_PRN = 183;
const LAST_L1S_PRN = 191;

/** `$QZQSM` names a satellite by the low six bits of its PRN. */
export const SENTENCE_ID_OFFSET = 128;
/** u-blox counts QZSS satellites from 1. */
export const SV_ID_OFFSET = 182;

/** Null outside the L1S range. Converters write ids such as 00, 53 and 54 for satellites they do not know. */
export const l1sPrn = (prn: number): number | null => (prn >= FIRST_L1S_PRN && prn <= LAST_L1S_PRN ? prn : null);
