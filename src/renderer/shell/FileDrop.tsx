import { useEffect, useState } from 'react';
import { OpenDialog } from '../screens/history/OpenDialog.tsx';
import { useText } from '../ui/appearance.ts';
import { offerFiles, useDroppedFiles } from '../ui/upload.ts';

const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;

/** Takes files dropped anywhere on the window, and asks what to do with them. */
export function FileDrop() {
  const t = useText();
  const files = useDroppedFiles((offered) => offered.files);
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', act: (event: DragEvent) => void): void =>
      window.addEventListener(
        type,
        (event) => {
          if (!hasFiles(event)) return;
          // By default the browser would navigate to the file.
          event.preventDefault();
          act(event);
        },
        { signal: listening.signal },
      );
    on('dragover', () => setHovering(true));
    on('dragleave', ({ relatedTarget }) => setHovering(relatedTarget !== null));
    on('drop', ({ dataTransfer }) => {
      setHovering(false);
      offerFiles([...(dataTransfer?.files ?? [])]);
    });
    return () => listening.abort();
  }, []);
  return (
    <>
      {files.length > 0 && <OpenDialog key={files.map(({ name }) => name).join('/')} files={files} />}
      {hovering && (
        <p className="dialog-backdrop drop-hint">
          {t('ログをドロップして再生・取り込み', 'Drop a log to replay or import it')}
        </p>
      )}
    </>
  );
}
