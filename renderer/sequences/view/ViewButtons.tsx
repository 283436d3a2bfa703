import type { ReactNode } from 'react';
import { viewCommands } from '../../app/commands/viewCommands.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { sequenceCommands } from '../commands.ts';
import { useLook } from '../look.ts';

export function ViewButtons(): ReactNode {
  const up = useLook((state) => state.up);
  return (
    <>
      <CommandButton command={sequenceCommands.wireframe} />
      <CommandButton command={sequenceCommands.up} text={`${up.toUpperCase()} up`} />
      <CommandButton command={sequenceCommands.follow} />
      <CommandButton command={viewCommands.fit} />
    </>
  );
}
