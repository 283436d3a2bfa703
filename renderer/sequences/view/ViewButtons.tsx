import type { ReactNode } from 'react';
import { sequenceCommands } from '../../commands/sequenceCommands.ts';
import { viewCommands } from '../../commands/viewCommands.ts';
import { CommandButton } from '../../controls/CommandButton.tsx';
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
