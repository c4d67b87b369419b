import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS, type Bridge, type MenuCommand, type Update } from '#shared/api/bridge.ts';

const bridge: Bridge<Parameters<typeof webUtils.getPathForFile>[0]> = {
  call: (id, name, args) => ipcRenderer.invoke(CHANNELS.call, id, name, args),
  cancel: (id) => ipcRenderer.send(CHANNELS.cancel, id),
  acceptDrop: (files) =>
    ipcRenderer.invoke(CHANNELS.drop, files.map((file) => webUtils.getPathForFile(file)).filter(Boolean)),
  onUpdate: (listener) => void ipcRenderer.on(CHANNELS.update, (_, update: Update) => listener(update)),
  onCommand: (listener) =>
    void ipcRenderer.on(CHANNELS.command, (_, command: MenuCommand) => listener(command)),
};

contextBridge.exposeInMainWorld('tailmark', bridge);
