import '@fontsource-variable/noto-sans-jp';
import './theme.css';
import './controls/controls.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App.tsx';
import { followMonitor } from './store.ts';

followMonitor();
const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
