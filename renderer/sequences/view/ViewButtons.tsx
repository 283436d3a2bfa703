import type { ReactNode } from 'react';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { fitCommand, sequenceCommands } from '../commands.ts';
import { useLook } from '../look.ts';

export function ViewButtons(): ReactNode {
  const up = useLook((state) => state.up);
  return (
    <>
      <CommandButton command={sequenceCommands.wireframe} />
      <CommandButton command={sequenceCommands.up} text={`${up.toUpperCase()} up`} />
      <CommandButton command={sequenceCommands.follow} />
      <CommandButton command={fitCommand} />
    </>
  );
}
