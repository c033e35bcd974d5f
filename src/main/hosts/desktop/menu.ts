import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { Language, Localized } from '../../../shared/language.ts';

type Role = NonNullable<MenuItemConstructorOptions['role']>;

interface Section {
  title: Localized;
  items: Partial<Record<Role, Localized>>;
}

const FILE: Section = { title: { ja: 'ファイル', en: 'File' }, items: { quit: { ja: '終了', en: 'Quit' } } };

// On macOS the shortcuts work in text fields only if a menu has them.
const EDIT: Section = {
  title: { ja: '編集', en: 'Edit' },
  items: {
    undo: { ja: '元に戻す', en: 'Undo' },
    cut: { ja: '切り取り', en: 'Cut' },
    copy: { ja: 'コピー', en: 'Copy' },
    paste: { ja: '貼り付け', en: 'Paste' },
    selectAll: { ja: 'すべて選択', en: 'Select All' },
  },
};

const VIEW: Section = {
  title: { ja: '表示', en: 'View' },
  items: {
    togglefullscreen: { ja: '全画面表示', en: 'Full Screen' },
    zoomIn: { ja: '拡大', en: 'Zoom In' },
    zoomOut: { ja: '縮小', en: 'Zoom Out' },
    resetZoom: { ja: '実際のサイズ', en: 'Actual Size' },
    reload: { ja: '再読み込み', en: 'Reload' },
  },
};

/** There is no "Close Window" item, so that one mistyped shortcut cannot stop reception. */
export function applicationMenu(language: Language): Menu {
  const menuOf = ({ title, items }: Section): MenuItemConstructorOptions => ({
    label: title[language],
    submenu: Object.entries(items).map(([role, label]) => ({ role: role as Role, label: label[language] })),
  });
  const first: MenuItemConstructorOptions = process.platform === 'darwin' ? { role: 'appMenu' } : menuOf(FILE);
  return Menu.buildFromTemplate([first, menuOf(EDIT), menuOf(VIEW)]);
}
