import './sites.css';
import { X } from 'lucide-react';
import { useEffect } from 'react';
import { useStore } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { stopPicking } from './editing.ts';

/** The button that cancels picking a position on the map. */
export function PickingBar() {
  const t = useText();
  useEffect(() => {
    document.querySelector<HTMLElement>('.alert-map canvas')?.focus();
    const onKey = ({ key }: KeyboardEvent) => {
      // While a popup is shown, Escape belongs to the popup.
      if (key === 'Escape' && useStore.getState().monitor?.popups.length === 0) stopPicking();
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
  return (
    <button type="button" className="button picking-cancel" onClick={stopPicking}>
      <X />
      {t('選択をやめる (Esc)', 'Cancel (Esc)')}
    </button>
  );
}
