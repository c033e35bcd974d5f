import { app, type BrowserWindow, dialog, Menu, powerSaveBlocker } from 'electron';
import { type Language, languageOf } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import type { Settings } from '../../../shared/settings.ts';
import type { MonitorState } from '../../../shared/state.ts';
import type { LaunchOptions } from '../../base/launch-options.ts';
import type { Monitor } from '../../monitor.ts';
import { applicationMenu } from './menu.ts';
import { isSevere, trayStateOf } from './notifications.ts';
import { Notifier } from './notifier.ts';
import { setStartAtLogin } from './start-at-login.ts';
import { createTray, hasTray } from './tray.ts';
import { waylandFault } from './wayland.ts';
import { bringForward } from './window.ts';

const languageIn = ({ language }: Settings): Language =>
  language === 'system' ? languageOf(app.getLocale()) : language;

/** The tray, notifications, menu and window state. This runs in the main process, so it survives a page crash. */
export class SystemIntegration {
  readonly #window: BrowserWindow;
  readonly #monitor: Monitor;
  readonly #options: LaunchOptions;
  readonly #showInTray = createTray(() => bringForward(this.#window));
  readonly #notifier = new Notifier({
    onClick: () => bringForward(this.#window),
    onFault: (text) => this.#monitor.hostFaults.set('notifications', text),
  });
  #settings: Settings | null = null;
  #lastId = 0;
  #displayBlocker: number | null = null;
  #onTop = false;
  #quitting = false;

  constructor(window: BrowserWindow, monitor: Monitor, options: LaunchOptions) {
    this.#window = window;
    this.#monitor = monitor;
    this.#options = options;
  }

  async start(): Promise<void> {
    const window = this.#window;
    powerSaveBlocker.start('prevent-app-suspension');
    // Windows shows notifications only for an app with this id. An installed app must use its installer's id.
    if (process.platform === 'win32') app.setAppUserModelId(app.isPackaged ? 'app.qzss-monitor' : process.execPath);
    app.on('activate', () => bringForward(window));
    app.on('before-quit', () => {
      this.#quitting = true;
    });
    window.on('close', (event) => {
      if (this.#quitting || !this.#settings?.closeToTray) return;
      event.preventDefault();
      void hasTray().then((has) => window.isDestroyed() || (has ? window.hide() : window.minimize()));
    });

    let state = {} as MonitorState;
    let hasFullState = false;
    this.#monitor.subscribe((patch) => {
      const next = Object.assign({}, state, patch);
      state = next;
      // Deferred, so that a slow notification service does not delay a popup.
      if (hasFullState) setImmediate(() => this.#onState(next));
    });
    const outcome = await this.#monitor.request('getState', null, { local: true });
    if (!outcome.ok) throw new Error(outcome.error);
    state = { ...(outcome.value as MonitorState), ...state };
    hasFullState = true;
    this.#onState(state);
  }

  #onState(state: MonitorState): void {
    if (this.#window.isDestroyed()) return;
    const { settings, announcements, alerts, popups } = state;
    const alarms = announcements.filter(({ id, alarm }) => alarm && id > this.#lastId).map(({ alert }) => alert);
    this.#lastId = announcements.at(-1)?.id ?? this.#lastId;

    if (settings.comeToFront && alarms.some(isSevere)) {
      // Systems deny focus to a background program, but do allow it to stay on top.
      this.#setOnTop(true);
      bringForward(this.#window);
    } else if (!alerts.some((alert) => isSevere(alert) && popups.includes(alert.id))) this.#setOnTop(false);

    this.#showInTray(trayStateOf(state), languageIn(settings));
    this.#apply(settings);
    for (const alert of alarms) if (alert.origin === 'live') this.#notifier.show(alert, languageIn(settings));
  }

  #setOnTop(on: boolean): void {
    if (on !== this.#onTop) this.#window.setAlwaysOnTop(on);
    this.#onTop = on;
  }

  #apply(settings: Settings): void {
    const before = this.#settings;
    this.#settings = settings;
    if (settings.language !== before?.language) Menu.setApplicationMenu(applicationMenu(languageIn(settings)));
    this.#notifier.setEnabled(settings.nativeNotifications);
    const ozonePlatform = app.commandLine.getSwitchValue('ozone-platform');
    this.#monitor.hostFaults.set('wayland', waylandFault(ozonePlatform, settings.comeToFront));
    // At each start too, which repairs an entry that an earlier version wrote.
    if (settings.startAtLogin !== before?.startAtLogin) this.#setLogin(settings);
    if (settings.wallMode === (before?.wallMode ?? false)) return;
    // Window full screen, unlike the page's Fullscreen API, leaves Esc free for the popups.
    this.#window.setFullScreen(settings.wallMode);
    if (this.#displayBlocker !== null) powerSaveBlocker.stop(this.#displayBlocker);
    this.#displayBlocker = settings.wallMode ? powerSaveBlocker.start('prevent-display-sleep') : null;
  }

  #setLogin(settings: Settings): void {
    try {
      setStartAtLogin(settings.startAtLogin, this.#options);
    } catch (error) {
      const message = { ja: 'ログイン時の起動を変更できません。', en: 'Starting at login cannot be changed.' };
      const detail = reasonOf(error)[languageIn(settings)];
      void dialog.showMessageBox(this.#window, { type: 'error', message: message[languageIn(settings)], detail });
      if (settings.startAtLogin) void this.#monitor.request('changeSettings', { startAtLogin: false }, { local: true });
    }
  }
}
