/** This many bytes of noise with no good frame among them suggest a wrong baud rate. */
export const NOISE_BYTES = 16;

/** Text does not indicate a wrong baud rate: an Arduino sketch may print anything between its sentences. */
const isNoise = (byte: number): boolean =>
  byte > 0x7e || (byte < 0x20 && byte !== 0x09 && byte !== 0x0a && byte !== 0x0d);

export const noiseIn = (bytes: Uint8Array): number => bytes.filter(isNoise).length;
