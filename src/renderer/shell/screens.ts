import { History, type LucideIcon, Map as MapIcon, SatelliteDish, Settings } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Localized } from '../../shared/language.ts';
import { HistoryScreen } from '../history/HistoryScreen.tsx';
import { ReceiverScreen } from '../receiver/ReceiverScreen.tsx';
import { SettingsScreen } from '../settings/SettingsScreen.tsx';
import type { ScreenName } from '../store.ts';

/** In the order of the navigation. The Monitor screen has no component here, because it lies under all the others. */
export const SCREENS: Record<ScreenName, { name: Localized; icon: LucideIcon; Component: ComponentType | null }> = {
  monitor: { name: { ja: 'モニター', en: 'Monitor' }, icon: MapIcon, Component: null },
  history: { name: { ja: '履歴', en: 'History' }, icon: History, Component: HistoryScreen },
  receiver: { name: { ja: '受信機', en: 'Receiver' }, icon: SatelliteDish, Component: ReceiverScreen },
  settings: { name: { ja: '設定', en: 'Settings' }, icon: Settings, Component: SettingsScreen },
};
