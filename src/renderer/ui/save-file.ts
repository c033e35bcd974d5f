import { MINUTE } from '../../shared/time.ts';

export function saveFile(fileName: string, pieces: BlobPart[]): void {
  const link = Object.assign(document.createElement('a'), { download: fileName });
  link.href = URL.createObjectURL(new Blob(pieces, { type: 'application/octet-stream' }));
  link.click();
  // By then the download no longer needs the URL.
  setTimeout(URL.revokeObjectURL, MINUTE, link.href);
}
