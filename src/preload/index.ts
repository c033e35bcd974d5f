import { contextBridge, type IpcRendererEvent, ipcRenderer } from 'electron';
import type { Bridge, StatePatch } from '../shared/api.ts';
import { IPC_CHANNELS } from '../shared/transport.ts';

const bridge: Bridge = {
  request: (method, argument) => ipcRenderer.invoke(IPC_CHANNELS.request, method, argument),
  onPatch(listener) {
    // Do not forward the event: it would expose all of ipcRenderer to the page.
    const forward = (_event: IpcRendererEvent, patch: StatePatch) => listener(patch);
    ipcRenderer.on(IPC_CHANNELS.patch, forward);
    return () => {
      ipcRenderer.removeListener(IPC_CHANNELS.patch, forward);
    };
  },
  onConnection(listener) {
    // The window closes with the monitor's process, so it is always connected.
    listener(true);
    return () => {};
  },
};

contextBridge.exposeInMainWorld('qzss', bridge);
