import './notice.css';
import { Minimize } from 'lucide-react';
import { useText } from '../appearance.ts';
import { IconButton } from '../controls/Buttons.tsx';
import { Banner } from '../shell/Banners.tsx';
import { useMonitor } from '../store.ts';
import { useAudio } from './speaker.ts';
import { setWallMode } from './wall.ts';

/** Any click or key unblocks sound, so it needs no button. */
export function SoundBanner() {
  const t = useText();
  const wanted = useMonitor(({ settings }) => settings.sound);
  const blocked = useAudio((audio) => audio.blocked);
  if (!wanted || !blocked) return null;
  return (
    <Banner
      text={t(
        '音がブロックされています。画面のどこかをクリックすると、通報の音が鳴るようになります。',
        'Sound is blocked. Click anywhere on this page so that alerts can be heard.',
      )}
    />
  );
}

/** Stands where the navigation was. */
export function WallRail() {
  const t = useText();
  return (
    <div className="wall-rail">
      <IconButton icon={Minimize} label={t('壁掛け表示を終了', 'Leave wall mode')} onClick={() => setWallMode(false)} />
    </div>
  );
}
