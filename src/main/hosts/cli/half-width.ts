/** A number, a list or an address as typed with a Japanese input method, in ASCII. Not for file names. */
export const halfWidth = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/[−‐ー]/g, '-')
    .replaceAll('、', ',')
    .replaceAll('。', '.')
    .trim();
