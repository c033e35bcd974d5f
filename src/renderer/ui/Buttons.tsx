import type { LucideIcon } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { showError } from '../store.ts';

export function IconButton({ icon: Icon, label, onClick }: { icon: LucideIcon; label: string; onClick(): void }) {
  return (
    <button type="button" className="button icon-only" aria-label={label} title={label} onClick={onClick}>
      <Icon />
    </button>
  );
}

/** Lets the user choose a file, and stays disabled until `onFile` settles. */
export function FileButton(props: { className?: string; onFile(file: File): Promise<unknown>; children: ReactNode }) {
  const input = useRef<HTMLInputElement>(null);
  const [busy, setBusy] = useState(false);
  const take = (chooser: HTMLInputElement): void => {
    const file = chooser.files?.[0];
    // Cleared, so that choosing the same file again counts as a change.
    chooser.value = '';
    if (!file) return;
    setBusy(true);
    props
      .onFile(file)
      .catch(showError)
      .finally(() => setBusy(false));
  };
  return (
    <>
      <button
        type="button"
        className={props.className ?? 'button'}
        disabled={busy}
        onClick={() => input.current?.click()}
      >
        {props.children}
      </button>
      <input ref={input} type="file" hidden onChange={({ currentTarget }) => take(currentTarget)} />
    </>
  );
}
