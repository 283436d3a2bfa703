import type { ReactNode } from 'react';
import { CommandButton } from '../core/controls/CommandButton.tsx';
import { zoomCommands } from './commands.ts';
import { useView, viewOf } from './view.ts';

export function ZoomControls(): ReactNode {
  const percent = useView((state) => Math.round(viewOf(state).zoom * 100));
  return (
    <>
      <CommandButton command={zoomCommands.actualSize} text={`${percent}%`} className="quiet-button zoom" />
      <CommandButton command={zoomCommands.fit} />
    </>
  );
}
