import { memo, type ReactNode } from 'react';
import type { Id, Polybone } from '../../shared/document/document.ts';
import { setDriven } from '../../shared/editing/rigging/skeleton.ts';
import { artCommands } from '../art/commands.ts';
import { CommandButton } from '../core/controls/CommandButton.tsx';
import { CheckField } from '../core/controls/fields.tsx';
import { count } from '../core/controls/format.ts';
import { Hint, Section } from '../core/controls/panels.tsx';
import { editActor } from '../core/state/editor.ts';
import { rigCommands } from './commands.ts';

/** The ways to a whole skeleton. `selected` counts the joints that a region has caught. */
export function RiggingProperties({ hasBones, selected = 0 }: { hasBones: boolean; selected?: number }): ReactNode {
  return (
    <Section title="Rigging">
      <div className="actions">
        <CommandButton command={rigCommands.suggest} text="Suggest" className="button" />
        <CommandButton command={rigCommands.humanoid} text="Humanoid" className="button" />
      </div>
      {hasBones && <CommandButton command={rigCommands.assign} text="Assign layers" className="button" />}
      <Hint>
        {selected > 0
          ? `${count(selected, 'joint')} selected. Drag one to move them all.`
          : hasBones
            ? 'Drag joints to where the figure should bend, try them with Flex, and go on to Animate.'
            : 'Get a skeleton from the silhouette in one click, or click one out with the Bone tool.'}
      </Hint>
    </Section>
  );
}

/** In place of `RiggingProperties` while there is no silhouette to go by. */
export function LiftingProperties(): ReactNode {
  return (
    <Section title="Rigging">
      <CommandButton command={artCommands.removeBackground} text="Remove background" className="button" />
      <Hint>
        Lift the figure off its paper, and Sinew can suggest a skeleton. On a busier ground, use Cut, or click bones out
        with the Bone tool.
      </Hint>
    </Section>
  );
}

export const DriverProperties = memo(function DriverProperties(props: { layer: Id; polybones: Polybone[] }): ReactNode {
  const { layer, polybones } = props;
  if (polybones.length === 0) return null;
  return (
    <Section title="Moved by">
      {polybones.map(({ id, name, layers }) => (
        <CheckField
          key={id}
          label={name}
          value={layers.includes(layer)}
          onChange={(moves) => editActor('Assign layers', (actor) => setDriven(actor, id, layer, moves))}
        />
      ))}
    </Section>
  );
});
