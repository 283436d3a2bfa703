import { memo, type ReactNode } from 'react';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import type { Tab } from '../../core/state/editor.ts';
import { motionCommands } from '../../footage/commands.ts';
import { ZoomControls } from '../../viewport/ZoomControls.tsx';
import { toolCommands } from '../commands/toolCommands.ts';
import { canvasModeCommands, viewCommands } from '../commands/viewCommands.ts';
import { canvasToggles } from './canvasToggles.ts';

interface BarProps {
  tab: Tab;
  hasFootage: boolean;
}

/** The tools, down the left of the canvas. In a low window they take a second column. */
export const ToolRail = memo(function ToolRail({ tab, hasFootage }: BarProps): ReactNode {
  return (
    <div role="toolbar" aria-label="Tools" aria-orientation="vertical" className="tool-rail">
      {toolCommands[tab]
        .filter(({ tool }) => hasFootage || !tool.onFootage)
        .map((command) => (
          <CommandButton key={command.id} command={command} text={command.tool.label} tooltipSide="right" />
        ))}
    </div>
  );
});

/** What the canvas shows, whichever the tool. */
export const CanvasControls = memo(function CanvasControls({ tab, hasFootage }: BarProps): ReactNode {
  const toggles = [...canvasToggles[tab], ...(hasFootage ? [motionCommands.footage] : []), viewCommands.handles];
  return (
    <div className="row tight canvas-controls">
      <fieldset className="segments" aria-label="Canvas shows">
        {canvasModeCommands.map((command) => (
          <CommandButton key={command.id} command={command} text={command.name} />
        ))}
      </fieldset>
      {toggles.map((command) => (
        <CommandButton key={command.id} command={command} />
      ))}
      <ZoomControls />
    </div>
  );
});
