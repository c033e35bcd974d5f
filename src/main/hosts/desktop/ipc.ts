import { type IpcMainInvokeEvent, ipcMain, type WebContents } from 'electron';
import type { Backend, Outcome } from '../../../shared/api.ts';
import { IPC_CHANNELS } from '../../../shared/transport.ts';
import { isPageUrl } from './page-protocol.ts';

const REFUSED: Outcome = { ok: false, error: "Only the monitor's own window may make requests." };

/** Serves the API over IPC, to this page only. */
export function serveIpc(page: WebContents, backend: Backend): void {
  const isFromPage = ({ sender, senderFrame }: IpcMainInvokeEvent) =>
    sender === page && senderFrame?.parent === null && isPageUrl(senderFrame.url);

  ipcMain.handle(IPC_CHANNELS.request, (event, method: unknown, argument: unknown) =>
    isFromPage(event) ? backend.request(method, argument ?? null, { local: true }) : REFUSED,
  );

  const unsubscribe = backend.subscribe((patch) => {
    if (!page.isDestroyed() && !page.isCrashed()) page.send(IPC_CHANNELS.patch, patch);
  });
  page.once('destroyed', unsubscribe);
}
