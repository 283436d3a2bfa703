import { Check } from 'lucide-react';
import { Menubar } from 'radix-ui';
import { Fragment, type ReactNode } from 'react';
import { type Command, runCommand, useCommand } from '../../core/command.ts';
import { describeShortcut } from '../../core/shortcut.ts';
import { menus } from '../commands/registry.ts';

/** Stands in for the native menus in a browser. */
export function MenuBar(): ReactNode {
  return (
    <Menubar.Root className="row tight" aria-label="Menus">
      {menus.map(({ label, groups }) => (
        <Menubar.Menu key={label}>
          <Menubar.Trigger className="quiet-button">{label}</Menubar.Trigger>
          <Menubar.Portal>
            {/* Were the focus to return to the title, Space and Enter would open the menu again. */}
            <Menubar.Content
              className="menu"
              align="start"
              sideOffset={4}
              collisionPadding={8}
              onCloseAutoFocus={(event) => event.preventDefault()}
            >
              {groups.map((group, index) => (
                <Fragment key={group[0].id}>
                  {index > 0 && <Menubar.Separator className="menu-separator" />}
                  {group.map((command) => (
                    <MenuItem key={command.id} command={command} />
                  ))}
                </Fragment>
              ))}
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}

function MenuItem({ command }: { command: Command }): ReactNode {
  const { label, enabled, active } = useCommand(command);
  return (
    <Menubar.Item className="menu-item" disabled={!enabled} onSelect={() => runCommand(command)}>
      {active && <Check />}
      <span className="grow">{label}</span>
      {command.shortcuts && <kbd aria-hidden>{describeShortcut(command.shortcuts[0])}</kbd>}
    </Menubar.Item>
  );
}
