import { type ReactNode, useState } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { showsProject, useEditor } from '../../core/state/editor.ts';
import { useLayout } from '../../core/state/layout.ts';
import { HistoryPanel } from './HistoryPanel.tsx';

interface WorkspaceProps {
  left: ReactNode;
  right: ReactNode;
  below?: ReactNode;
  /** The width in pixels with which the left panel starts. Workspaces that start alike are resized alike. */
  leftWidth?: number;
  children: ReactNode;
}

const DEFAULT_SIZES = { right: 264, below: Math.round(window.innerHeight * 0.28) };
const chosenSizes = new Map<string, number>();

/** A panel beside the canvas. It keeps its size when the window or the tab changes. */
function Side({ name, size, children }: { name: string; size: number; children: ReactNode }): ReactNode {
  const key = `${name} ${size}`;
  const [defaultSize] = useState(chosenSizes.get(key) ?? size);
  return (
    <Panel
      defaultSize={defaultSize}
      minSize={name === 'below' ? 100 : 180}
      maxSize="60%"
      groupResizeBehavior="preserve-pixel-size"
      onResize={({ inPixels }) => inPixels > 0 && chosenSizes.set(key, inPixels)}
    >
      {children}
    </Panel>
  );
}

export function Workspace({ left, right, below, leftWidth = 232, children }: WorkspaceProps): ReactNode {
  const editing = useEditor((state) => showsProject(state.tab));
  const showHistory = useLayout((state) => state.showHistory) && editing;
  return (
    <Group orientation="vertical">
      <Panel minSize={200}>
        <Group orientation="horizontal">
          <Side name="left" size={leftWidth}>
            {left}
          </Side>
          <Separator className="divider" aria-label="Resize the left panel" />
          <Panel minSize={320}>{children}</Panel>
          <Separator className="divider" aria-label="Resize the right panel" />
          <Side name="right" size={DEFAULT_SIZES.right}>
            <div className="column stack">
              {right}
              {showHistory && <HistoryPanel />}
            </div>
          </Side>
        </Group>
      </Panel>
      {below && (
        <>
          <Separator className="divider" aria-label="Resize the timeline" />
          <Side name="below" size={DEFAULT_SIZES.below}>
            {below}
          </Side>
        </>
      )}
    </Group>
  );
}
