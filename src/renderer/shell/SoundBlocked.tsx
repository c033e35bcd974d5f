import '../sound/notice.css';
import { VolumeX } from 'lucide-react';
import { useAudio } from '../sound/speaker.ts';
import { useMonitor } from '../store.ts';
import { useText } from '../ui/appearance.ts';
import { StatusChip } from '../ui/StatusChip.tsx';

/** Any click or key unblocks sound, so it needs no button. */
export function SoundBlocked() {
  const t = useText();
  const wanted = useMonitor(({ settings }) => settings.sound);
  const blocked = useAudio((audio) => audio.blocked);
  if (!wanted || !blocked) return null;
  return (
    <StatusChip state="doubt" icon={VolumeX} role="alert">
      {t('音が出ません。画面をクリックしてください', 'Sound is blocked. Click anywhere')}
    </StatusChip>
  );
}
