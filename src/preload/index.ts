import { contextBridge, type IpcRendererEvent, ipcRenderer } from 'electron';
import type { Bridge, StatePatch } from '../shared/api.ts';
import { IPC_CHANNELS } from '../shared/wire.ts';

const bridge: Bridge = {
  request: (method, argument) => ipcRenderer.invoke(IPC_CHANNELS.request, method, argument),
  onPatch(listener) {
    // The event stays here: it would hand the page all of ipcRenderer.
    const forward = (_event: IpcRendererEvent, patch: StatePatch) => listener(patch);
    ipcRenderer.on(IPC_CHANNELS.patch, forward);
    return () => {
      ipcRenderer.removeListener(IPC_CHANNELS.patch, forward);
    };
  },
  onConnection(listener) {
    // The window ends with the process that holds the monitor, so it is never without it.
    listener(true);
    return () => {};
  },
};

contextBridge.exposeInMainWorld('qzss', bridge);
