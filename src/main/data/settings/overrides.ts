import type { SettingsChange } from '../../../shared/settings.ts';
import type { LaunchOptions } from '../../base/launch-options.ts';
import { siteAt } from '../../core/alerts/alert-session.ts';

/** The settings overridden by command-line flags. */
export function overridesOf({ serial, baud, site, language }: LaunchOptions): SettingsChange {
  return {
    ...(serial === undefined ? {} : { sources: [{ type: 'serial', path: serial, baud: baud ?? null }] }),
    ...(site === undefined ? {} : { sites: [siteAt(site)] }),
    ...(language === undefined ? {} : { language }),
  };
}
