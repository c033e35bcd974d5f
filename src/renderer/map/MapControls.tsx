import { House, Minus, Plus } from 'lucide-react';
import type { Ref } from 'react';
import type { Language } from '../../shared/language.ts';
import type { Camera } from './camera.ts';
import { WORDS } from './labels.ts';

interface MapControlsProps {
  camera: Camera;
  language: Language;
  /** Where MapLibre puts its scale bar. */
  scaleHolder: Ref<HTMLDivElement>;
}

export function MapControls({ camera, language, scaleHolder }: MapControlsProps) {
  const buttons = [
    { name: WORDS.zoomIn[language], Icon: Plus, act: () => camera.zoomBy(1) },
    { name: WORDS.zoomOut[language], Icon: Minus, act: () => camera.zoomBy(-1) },
    { name: WORDS.allJapan[language], Icon: House, act: () => camera.showAllJapan() },
  ];
  return (
    <div className="alert-map-controls">
      <div className="alert-map-buttons">
        {buttons.map(({ name, Icon, act }) => (
          <button key={name} type="button" aria-label={name} title={name} onClick={act}>
            <Icon size={18} aria-hidden />
          </button>
        ))}
      </div>
      <figure aria-label={WORDS.scale[language]}>
        <div ref={scaleHolder} />
      </figure>
    </div>
  );
}
