import '@fontsource-variable/noto-sans-jp';
import './ui/theme.css';
import './ui/controls.css';
import { createRoot } from 'react-dom/client';
import { logUncaughtErrors } from './error-log.ts';
import { App } from './shell/App.tsx';
import { followMonitor } from './store.ts';

logUncaughtErrors();
followMonitor();
const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
