import {
  ClipboardCheck,
  History,
  ListChecks,
  type LucideIcon,
  Map as MapIcon,
  RadioTower,
  SatelliteDish,
  Settings,
} from 'lucide-react';
import type { ComponentType } from 'react';
import type { Localized } from '../../shared/language.ts';
import { GuideScreen } from '../screens/guide/GuideScreen.tsx';
import { HistoryScreen } from '../screens/history/HistoryScreen.tsx';
import { ReceiverScreen } from '../screens/receiver/ReceiverScreen.tsx';
import { SettingsScreen } from '../screens/settings/SettingsScreen.tsx';
import { SimulatorScreen } from '../screens/simulator/SimulatorScreen.tsx';
import { TestDayScreen } from '../screens/test-day/TestDayScreen.tsx';
import type { ScreenName } from '../store.ts';

/** In navigation order. The Monitor screen has no component here, because it stays mounted under the others. */
export const SCREENS: Record<ScreenName, { name: Localized; icon: LucideIcon; Component: ComponentType | null }> = {
  monitor: { name: { ja: 'モニター', en: 'Monitor' }, icon: MapIcon, Component: null },
  history: { name: { ja: '履歴', en: 'History' }, icon: History, Component: HistoryScreen },
  'test-day': { name: { ja: '試験配信', en: 'Test day' }, icon: ClipboardCheck, Component: TestDayScreen },
  receiver: { name: { ja: '受信機', en: 'Receiver' }, icon: SatelliteDish, Component: ReceiverScreen },
  simulator: { name: { ja: '模擬送信', en: 'Simulator' }, icon: RadioTower, Component: SimulatorScreen },
  settings: { name: { ja: '設定', en: 'Settings' }, icon: Settings, Component: SettingsScreen },
  guide: { name: { ja: '初期設定', en: 'First set-up' }, icon: ListChecks, Component: GuideScreen },
};

/** The guide is opened from the welcome card and from Settings. */
export const NAVIGABLE_SCREENS = Object.entries(SCREENS).filter(([name]) => name !== 'guide');
