// The map alone, filling the window. A test sets its props through `window.show`.
import '@fontsource-variable/noto-sans-jp';
import { StrictMode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { baseMapOf } from '../../../../src/main/core/geo/places/base-map.ts';
import { BUILT_IN_BOUNDARIES } from '../../../../src/main/core/geo/places/boundaries.ts';
import AlertMap from '../../../../src/renderer/map/AlertMap.tsx';

Object.assign(document.body.style, { margin: 0, height: '100vh', fontFamily: 'Noto Sans JP Variable' });
const root = createRoot(document.body.appendChild(document.createElement('main')));
document.querySelector('main').style.height = '100%';

// Tests count the map's pixels by colour, and the legend has the same colours.
localStorage.setItem('map-legend', 'closed');

const calls = [];
const props = {
  atlas: baseMapOf(BUILT_IN_BOUNDARIES),
  marks: [],
  frame: null,
  padding: { top: 0, right: 0, bottom: 0, left: 0 },
  sites: [],
  language: 'en',
  theme: 'dark',
  picking: false,
  onAlertsClick: (alertIds) => calls.push({ alertIds }),
};

function show(changes) {
  const { picking, ...current } = Object.assign(props, changes);
  const onPick = picking ? (position) => calls.push({ position }) : undefined;
  flushSync(() =>
    root.render(
      <StrictMode>
        <AlertMap {...current} onPick={onPick} />
      </StrictMode>,
    ),
  );
}

Object.assign(window, { show, calls });
