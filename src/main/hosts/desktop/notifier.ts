import { Notification } from 'electron';
import type { AlertView } from '../../../shared/alert.ts';
import type { Language, Localized } from '../../../shared/language.ts';
import { ICON } from '../../base/package-files.ts';
import { notificationFault } from './notification-fault.ts';
import { isSevere, notificationOf } from './notifications.ts';

const NOTIFICATIONS_KEPT = 20;

interface Dependencies {
  onClick(): void;
  /** Null once notifications work again, or are turned off. */
  onFault(text: Localized | null): void;
}

/** Shows system notifications, and reports when the system will not. */
export class Notifier {
  readonly #dependencies: Dependencies;
  /** By alert id. Without a reference, a notification is garbage-collected and its click is lost. */
  readonly #notifications = new Map<string, Notification>();
  #isEnabled = false;

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
  }

  setEnabled(on: boolean): void {
    if (on === this.#isEnabled) return;
    this.#isEnabled = on;
    // Electron's first use of notifications makes macOS ask for permission, which must not wait for an alarm.
    this.#dependencies.onFault(on && !Notification.isSupported() ? notificationFault(process.platform) : null);
  }

  show(alert: AlertView, language: Language): void {
    if (!this.#isEnabled) return;
    const { onClick, onFault } = this.#dependencies;
    const { title, body } = notificationOf(alert);
    const notification = new Notification({
      title: title[language],
      // Linux reads the body as markup.
      body: body[language].replaceAll('<', '＜').replaceAll('&', '＆'),
      icon: ICON,
      silent: true,
      urgency: isSevere(alert) ? 'critical' : 'normal',
    });
    notification.on('click', onClick);
    notification.on('show', () => onFault(null));
    notification.on('failed', (_event, reason) => {
      if (this.#isEnabled) onFault(notificationFault(process.platform, reason));
    });
    this.#notifications.get(alert.id)?.close();
    this.#notifications.delete(alert.id);
    this.#notifications.set(alert.id, notification);
    for (const id of [...this.#notifications.keys()].slice(0, -NOTIFICATIONS_KEPT)) this.#notifications.delete(id);
    notification.show();
  }
}
