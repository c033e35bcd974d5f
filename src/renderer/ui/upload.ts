import { create } from 'zustand';
import { request } from '../store.ts';

const PIECE_BYTES = 256 * 1024;

export function toBase64(piece: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*,|^data:$/, ''));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(piece);
  });
}

/** Uploads a file to the monitor and returns its id for use in requests. `onProgress` may throw to abort. */
export async function uploadFile(file: File, onProgress?: (part: number) => void): Promise<string> {
  let upload: string | null = null;
  for (let start = 0; upload === null || start < file.size; start += PIECE_BYTES) {
    const base64 = await toBase64(file.slice(start, start + PIECE_BYTES));
    const reply: { upload: string } = await request('upload', { upload, base64 });
    upload = reply.upload;
    onProgress?.(Math.min(1, (start + PIECE_BYTES) / file.size));
  }
  return upload;
}

export const replayFile = async (file: File): Promise<null> =>
  request('playUpload', { upload: await uploadFile(file), name: file.name, at: null, modifiedAt: file.lastModified });

/** The files waiting for the user to choose replay or import. */
export const useDroppedFiles = create<{ files: File[] }>(() => ({ files: [] }));

export const offerFiles = (files: File[]): void => useDroppedFiles.setState({ files });
