import { Menu as ElectronMenu, type MenuItemConstructorOptions } from 'electron';
import type { Menu, MenuEntry } from '../../shared/bridge.ts';

/** Text fields on macOS get these keys only through a menu. */
const CLIPBOARD: MenuItemConstructorOptions[] = [
  { type: 'separator' },
  { role: 'cut' },
  { role: 'copy' },
  { role: 'paste' },
];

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
  const extras: Record<string, MenuItemConstructorOptions[]> = onMac
    ? { Edit: CLIPBOARD }
    : { File: [{ type: 'separator' }, { role: 'quit' }] };
  const own = menus.map(({ label, entries }) => ({
    label,
    submenu: [...entries.map(toItem), ...(extras[label] ?? [])],
  }));
  const template: MenuItemConstructorOptions[] = onMac ? [{ role: 'appMenu' }, ...own, { role: 'windowMenu' }] : own;
  ElectronMenu.setApplicationMenu(ElectronMenu.buildFromTemplate(template));
}
