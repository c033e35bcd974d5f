import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { useText } from './appearance.ts';

interface DialogProps {
  title: string;
  onClose(): void;
  /** The buttons beside Cancel. */
  actions: ReactNode;
  children: ReactNode;
}

let openDialogs = 0;

function countDialog(change: 1 | -1): void {
  openDialogs += change;
  document.getElementById('screens')?.toggleAttribute('inert', openDialogs > 0);
}

/** Blocks only the screen under it. A native modal dialog would also cover and disable alert popups. */
export function Dialog({ title, onClose, actions, children }: DialogProps) {
  const t = useText();
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const [opener] = useState(document.activeElement);
  useEffect(() => {
    countDialog(1);
    box.current?.focus();
    return () => {
      countDialog(-1);
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, [opener]);
  // Refocus the dialog when a disabled button drops the focus, or Escape would no longer reach it.
  useEffect(() => {
    if (box.current?.querySelector(':disabled:focus') || document.activeElement === document.body) box.current?.focus();
  });
  return createPortal(
    <div className="dialog-backdrop">
      <div
        ref={box}
        className="card"
        role="dialog"
        aria-labelledby={id}
        tabIndex={-1}
        onKeyDown={({ key }) => key === 'Escape' && onClose()}
      >
        <h2 id={id}>{title}</h2>
        {children}
        <div className="row">
          <button type="button" className="button" onClick={onClose}>
            {t('キャンセル', 'Cancel')}
          </button>
          {actions}
        </div>
      </div>
    </div>,
    document.querySelector('main') ?? document.body,
  );
}
