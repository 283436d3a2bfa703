import { Tooltip } from 'radix-ui';
import type { ReactNode } from 'react';
import { type Command, runCommand, useCommand } from '../commands/command.ts';
import { describeShortcut } from '../commands/shortcut.ts';

interface CommandButtonProps {
  command: Command;
  /** Shown beside the icon. Without it the command's label is the button's accessible name. */
  text?: string;
  className?: string;
}

export function CommandButton({ command, text, className }: CommandButtonProps): ReactNode {
  const { label, enabled, active, icon: Icon } = useCommand(command);
  return (
    <Tooltip.Root>
      <Tooltip.Trigger
        className={className ?? 'quiet-button'}
        aria-label={text ? undefined : label}
        aria-pressed={active}
        disabled={!enabled}
        onClick={() => runCommand(command)}
      >
        {Icon && <Icon />}
        {text}
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tooltip" side="bottom" sideOffset={6} collisionPadding={8}>
          {label}
          {command.shortcuts && <kbd>{describeShortcut(command.shortcuts[0])}</kbd>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
