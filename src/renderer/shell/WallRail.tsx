import '../sound/notice.css';
import { Minimize } from 'lucide-react';
import { useText } from '../ui/appearance.ts';
import { IconButton } from '../ui/Buttons.tsx';
import { setWallMode } from '../ui/wall-mode.ts';

/** Replaces the navigation in wall mode. */
export function WallRail() {
  const t = useText();
  return (
    <div className="wall-rail">
      <IconButton icon={Minimize} label={t('壁掛け表示を終了', 'Leave wall mode')} onClick={() => setWallMode(false)} />
    </div>
  );
}
