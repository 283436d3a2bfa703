import { Tooltip } from 'radix-ui';
import { memo, type ReactNode } from 'react';
import { type Command, runCommand, useCommand } from '../command.ts';
import { describeShortcut } from '../shortcut.ts';

interface CommandButtonProps {
  command: Command;
  /** Shown beside the icon. Without it the command's label is the button's accessible name. */
  text?: string;
  className?: string;
  tooltipSide?: 'bottom' | 'right';
}

export const CommandButton = memo(function CommandButton(props: CommandButtonProps): ReactNode {
  const { command, text, className, tooltipSide = 'bottom' } = props;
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
        {text && <span>{text}</span>}
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tooltip" side={tooltipSide} sideOffset={6} collisionPadding={8}>
          {label}
          {command.shortcuts && <kbd>{describeShortcut(command.shortcuts[0])}</kbd>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
});
