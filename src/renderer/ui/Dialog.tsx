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

/** Blocks the screen under it and nothing else. The browser's own modal dialog would cover a popup and disable it. */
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
  // A button that is disabled while its work runs drops the focus, and Escape would no longer reach the dialog.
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
