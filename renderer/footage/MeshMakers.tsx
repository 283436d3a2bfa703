import type { ReactNode } from 'react';
import { CommandButton } from '../core/controls/CommandButton.tsx';
import { motionCommands } from './commands.ts';

export function MeshMakers(): ReactNode {
  return (
    <div className="actions">
      <CommandButton command={motionCommands.fitMesh} text="Fit mesh" className="button" />
      <CommandButton command={motionCommands.gridMesh} text="Grid" className="button" />
    </div>
  );
}
