import { MINUTE } from '../../shared/time.ts';

export function saveFile(fileName: string, pieces: BlobPart[]): void {
  const link = Object.assign(document.createElement('a'), { download: fileName });
  link.href = URL.createObjectURL(new Blob(pieces, { type: 'application/octet-stream' }));
  link.click();
  // By then the download holds the data itself.
  setTimeout(URL.revokeObjectURL, MINUTE, link.href);
}
