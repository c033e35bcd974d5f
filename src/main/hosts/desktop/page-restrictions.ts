import { app, session } from 'electron';
import { isPageUrl } from './page-protocol.ts';

/** Denies navigation, new windows and all permissions to every page. Call before creating the first window. */
export function restrictAllPages(): void {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);

  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event, url) => {
      // The page may reload itself.
      if (!isPageUrl(url)) event.preventDefault();
    });
  });
}
