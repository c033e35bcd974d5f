import '../sound/notice.css';
import { Minimize, VolumeX } from 'lucide-react';
import { useAudio } from '../sound/speaker.ts';
import { useMonitor } from '../store.ts';
import { useText } from '../ui/appearance.ts';
import { IconButton } from '../ui/Buttons.tsx';
import { StatusChip } from '../ui/StatusChip.tsx';
import { setWallMode } from '../ui/wall-mode.ts';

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

/** Replaces the navigation in wall mode. */
export function WallRail() {
  const t = useText();
  return (
    <div className="wall-rail">
      <IconButton icon={Minimize} label={t('壁掛け表示を終了', 'Leave wall mode')} onClick={() => setWallMode(false)} />
    </div>
  );
}
