import type { ReactNode } from 'react';
import { motionCommands } from '../commands/motionCommands.ts';
import { CommandButton } from '../controls/CommandButton.tsx';

export function MeshMakers(): ReactNode {
  return (
    <div className="actions">
      <CommandButton command={motionCommands.fitMesh} text="Fit mesh" className="button" />
      <CommandButton command={motionCommands.gridMesh} text="Grid" className="button" />
    </div>
  );
}
