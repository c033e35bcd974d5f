import { type ReactNode, useEffect, useRef } from 'react';
import { showError } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { Card } from '../../../ui/Layout.tsx';

interface FormProps {
  title: string;
  save(): Promise<unknown>;
  /** Null where nothing is saved yet. */
  remove: (() => Promise<unknown>) | null;
  onClose(): void;
  children: ReactNode;
}

/** Nothing takes effect before Save, so a half-configured output never fires. */
export function OutputForm({ title, save, remove, onClose, children }: FormProps) {
  const t = useText();
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current?.querySelector('input')?.focus(), []);
  return (
    <Card title={title}>
      <form
        ref={form}
        className="output-form"
        onSubmit={(event) => {
          event.preventDefault();
          save().then(onClose, showError);
        }}
      >
        {children}
        <div className="row">
          <button type="submit" className="button primary">
            {t('保存', 'Save')}
          </button>
          <button type="button" className="button" onClick={onClose}>
            {t('キャンセル', 'Cancel')}
          </button>
          {remove && (
            <button type="button" className="button" onClick={() => remove().then(onClose, showError)}>
              {t('削除', 'Remove')}
            </button>
          )}
        </div>
      </form>
    </Card>
  );
}
