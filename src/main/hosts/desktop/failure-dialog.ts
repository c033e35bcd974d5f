import { app, type BrowserWindow, dialog } from 'electron';
import { type Localized, languageOf } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';

const HEADLINES = {
  start: { ja: 'QZSS Monitor を起動できませんでした。', en: 'QZSS Monitor could not start.' },
  running: {
    ja: '予期しないエラーが発生しました。QZSS Monitor を再起動してください。',
    en: 'Something unexpected went wrong. Please restart QZSS Monitor.',
  },
} satisfies Record<string, Localized>;

let showing = false;

/** Shows one error dialog at a time, however often the error repeats. Resolves when it is dismissed. */
export async function showFailure(when: keyof typeof HEADLINES, error: unknown, parent?: BrowserWindow): Promise<void> {
  if (showing) return;
  showing = true;
  await app.whenReady();
  const language = languageOf(app.getLocale());
  const message = HEADLINES[when][language];
  const box = { type: 'error', title: app.name, message, detail: reasonOf(error)[language] } as const;
  await (parent ? dialog.showMessageBox(parent, box) : dialog.showMessageBox(box));
  showing = false;
}
