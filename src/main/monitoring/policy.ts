import type { Relevance } from '../../shared/alert.ts';
import { noticeOf } from '../../shared/default-settings.ts';
import type { Settings } from '../../shared/settings.ts';
import { MINUTE, SECOND } from '../../shared/time.ts';
import type { Policy } from '../alerts/engine.ts';

const withoutSite: Policy['relevanceOf'] = (area): Relevance => ({
  relation: area ? 'no-site' : 'everywhere',
  sites: [],
});

export const policyOf = (settings: Settings, relevanceOf = withoutSite): Policy => ({
  validity: settings.validityMinutes * MINUTE,
  popupDuration: settings.popupSeconds * SECOND,
  noticeOf: (kind) => noticeOf(kind, settings),
  relevanceOf,
});
