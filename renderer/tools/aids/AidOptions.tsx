import type { ReactNode } from 'react';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { NumberField } from '../../core/controls/fields.tsx';
import { useAids } from './aids.ts';
import { aidCommands } from './commands.ts';

export function AidOptions(): ReactNode {
  const { soft, radius } = useAids();
  return (
    <>
      <CommandButton command={aidCommands.lasso} text="Lasso" />
      <CommandButton command={aidCommands.snap} text="Snap" />
      <CommandButton command={aidCommands.soft} text="Soft" />
      {soft && (
        <NumberField
          label="Radius"
          unit="px"
          whole
          min={1}
          max={4096}
          value={radius}
          onChange={(value) => useAids.setState({ radius: value })}
        />
      )}
    </>
  );
}
