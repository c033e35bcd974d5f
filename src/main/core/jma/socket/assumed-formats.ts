// Our choices for what to send where public sources say nothing, or only one does. None has been tested against a real
// feed. The reader depends only on the drill class in `CLASSES`.

/** Osaka's name is our own reading of 大阪. */
export const CODE_OFFICES = { tokyo: 'ｷｼﾖｳ', osaka: 'ｵｵｻｶ' } as const;

export const textEnvelope = (heading: string, body: string): string => `\n${heading}\n\x02\n${body}\n\x03`;

/** With its line feed a WMO heading has the 19 bytes of the one known example. */
export const binaryHeading = (heading: string): string => `\n${heading}`;

/** The BCH's classes: earthquake and tsunami, then hypocentre or drill. Sender and destination stay zero. */
export const CLASSES = { major: 1, minor: 4, drillMinor: 8, second: 3 } as const;

/** After 99999 the sequence number starts again at 0. */
export const SEQUENCES = 100_000;
