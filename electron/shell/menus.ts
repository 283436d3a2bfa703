import { Menu as ElectronMenu, type MenuItemConstructorOptions } from 'electron';
import type { Menu, MenuEntry } from '../../shared/bridge/bridge.ts';

/**
 * Text fields on macOS get these keys only through a menu, and only if the page has not taken them for a command.
 * They come first, as the first item with a key is the one that gets it.
 */
const TEXT_EDITING = (['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const).map(
  (role): MenuItemConstructorOptions => ({ role, visible: false, acceleratorWorksWhenHidden: true }),
);

const QUIT: MenuItemConstructorOptions[] = [{ type: 'separator' }, { role: 'quit' }];

/** The page's menus, with what the platform expects around them. */
export function showMenus(menus: Menu[], run: (command: string) => void): void {
  const onMac = process.platform === 'darwin';
  const toItem = (entry: MenuEntry | 'separator'): MenuItemConstructorOptions => {
    if (entry === 'separator') return { type: 'separator' };
    return {
      // A single ampersand would mark a mnemonic.
      label: entry.label.replaceAll('&', '&&'),
      enabled: entry.enabled,
      accelerator: entry.shortcut ?? undefined,
      // The page handles keys in both hosts, and knows when a text field should have them. The menu only shows them.
      registerAccelerator: false,
      click: (_item, _window, { triggeredByAccelerator }) => {
        // macOS cannot show a key without registering it.
        if (!triggeredByAccelerator) run(entry.command);
      },
    };
  };
  const own = menus.map(({ label, entries }) => ({
    label,
    submenu: [
      ...(onMac && label === 'Edit' ? TEXT_EDITING : []),
      ...entries.map(toItem),
      ...(!onMac && label === 'File' ? QUIT : []),
    ],
  }));
  const template: MenuItemConstructorOptions[] = onMac ? [{ role: 'appMenu' }, ...own, { role: 'windowMenu' }] : own;
  ElectronMenu.setApplicationMenu(ElectronMenu.buildFromTemplate(template));
}
