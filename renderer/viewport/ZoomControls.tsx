import type { ReactNode } from 'react';
import { viewCommands } from '../app/commands/viewCommands.ts';
import { CommandButton } from '../core/controls/CommandButton.tsx';
import { useView, viewOf } from './view.ts';

export function ZoomControls(): ReactNode {
  const percent = useView((state) => Math.round(viewOf(state).zoom * 100));
  return (
    <>
      <CommandButton command={viewCommands.actualSize} text={`${percent}%`} className="quiet-button zoom" />
      <CommandButton command={viewCommands.fit} />
    </>
  );
}
