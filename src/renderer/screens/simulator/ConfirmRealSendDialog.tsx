import { type ReactNode, useState } from 'react';
import { useText } from '../../ui/appearance.ts';
import { Dialog } from '../../ui/Dialog.tsx';

interface RealDialogProps {
  where: string;
  onClose(): void;
  onConfirm(): void;
  children?: ReactNode;
}

/** Confirms each run that could be mistaken for a real warning. The answer is not remembered. */
export function ConfirmRealSendDialog({ where, onClose, onConfirm, children }: RealDialogProps) {
  const t = useText();
  const [understood, setUnderstood] = useState(false);
  return (
    <Dialog
      title={t('訓練フラグなしで送信しますか？', 'Send without the drill flag?')}
      onClose={onClose}
      actions={
        <button type="button" className="button simulator-real" disabled={!understood} onClick={onConfirm}>
          {t('本番扱いで送信', 'Send as REAL')}
        </button>
      }
    >
      <p>
        {t(
          `${where} につながる機器は、本物の警報と区別できません。サイレンや放送、設備の停止が作動するおそれがあります。この選択は今回の送信に限ります。`,
          `Equipment on ${where} cannot tell these reports from real warnings, and may sound sirens, make announcements or stop machinery. This choice holds for this run only.`,
        )}
      </p>
      {children}
      <label className="row">
        <input type="checkbox" checked={understood} onChange={({ target }) => setUnderstood(target.checked)} />
        {t('接続先と、その影響を確認しました', 'I have checked what is connected, and what it will do')}
      </label>
    </Dialog>
  );
}
