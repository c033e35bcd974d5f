import { joined, type Localized, localized, sameInBoth } from '../../../../../shared/language.ts';
import {
  MAX_STATION_NAME,
  REMOTE_STATION_STATE_NAMES,
  type RemoteStationState,
} from '../../../../../shared/remote-stations-api.ts';

/** A name comes from a topic, which anyone with a login can choose. It reaches the log, the screens and the outputs. */
export function safeName(level: string): string {
  const characters = [...level.slice(0, 4 * MAX_STATION_NAME).replace(/[^\p{L}\p{N}_.-]/gu, '_')];
  if (characters.length <= MAX_STATION_NAME) return characters.join('') || '_';
  return `${characters.slice(0, MAX_STATION_NAME - 1).join('')}…`;
}

export function nameList(names: readonly string[], limit: number): Localized {
  const { ja, en } = joined(names.slice(0, limit).map(sameInBoth));
  const more = names.length - limit;
  return more > 0 ? { ja: `${ja} ほか ${more} 局`, en: `${en} and ${more} more` } : { ja, en };
}

export function stateText(state: RemoteStationState, names: readonly string[]): Localized {
  const [list, { ja, en }] = [nameList(names, names.length), REMOTE_STATION_STATE_NAMES[state]];
  return { ja: `受信局 ${list.ja}：${ja}`, en: `${names.length === 1 ? 'Station' : 'Stations'} ${list.en}: ${en}` };
}

export function troubleText(names: readonly string[], total: number): Localized {
  const { ja, en } = nameList(names, 3);
  if (total > 1 && names.length === total) {
    return {
      ja: `受信局 ${total} 局のすべてから、災危通報が届いていません。`,
      en: `No reports are arriving from any of the ${total} stations.`,
    };
  }
  return {
    ja: `受信局 ${total} 局のうち ${names.length} 局から、災危通報が届いていません：${ja}`,
    en: `No reports are arriving from ${names.length} of ${total} ${total === 1 ? 'station' : 'stations'}: ${en}`,
  };
}

export const withPath = (path: string, text: Localized): Localized =>
  localized((language) => `${path}: ${text[language]}`);
