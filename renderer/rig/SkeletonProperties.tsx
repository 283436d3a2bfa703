import type { ReactNode } from 'react';
import type { Actor, Id, Polybone } from '../../shared/document/document.ts';
import { byId } from '../../shared/editing/change.ts';
import { snapToHalfPixel } from '../../shared/editing/meshes/mesh.ts';
import {
  carrierOf,
  findBone,
  moveJoint,
  patchPolybone,
  polyboneOf,
  possibleBonds,
  setBond,
  setBoneHeight,
  setDriven,
} from '../../shared/editing/rigging/skeleton.ts';
import { CommandButton } from '../core/controls/CommandButton.tsx';
import { CheckField, ChoiceField, Fact, NumberField, PointFields, TextField } from '../core/controls/fields.tsx';
import { Hint, Section } from '../core/controls/panels.tsx';
import { editActor } from '../core/state/editor.ts';
import { rigCommands } from './commands.ts';
import { MOST_INFLUENCE } from './influence.ts';

/** `id` names a polybone, a bone or a joining point. */
export function SkeletonProperties({ actor, id }: { actor: Actor; id: Id }): ReactNode {
  const { skeleton } = actor;
  const found = findBone(skeleton, id);
  const joint = found?.bone ?? byId(skeleton.joiningPoints, id);
  const polybone = polyboneOf(skeleton, id);
  if (!polybone) return <Hint>Select a layer or a bone, on the canvas or in the outline.</Hint>;
  return (
    <>
      <PolyboneProperties key={polybone.id} actor={actor} polybone={polybone} />
      {joint && (
        <Section key={id} title={found ? 'Bone' : 'Joining point'}>
          <PointFields
            value={joint}
            onChange={(to) => editActor('Move joint', (now) => moveJoint(now, id, snapToHalfPixel(to)))}
          />
          {found && (
            <NumberField
              label="Curve"
              unit="px"
              value={found.bone.height}
              onChange={(height) => editActor('Curve bone', (now) => setBoneHeight(now, id, height))}
            />
          )}
          {found && <CommandButton command={rigCommands.split} text="Split" className="button" />}
        </Section>
      )}
    </>
  );
}

function PolyboneProperties({ actor, polybone }: { actor: Actor; polybone: Polybone }): ReactNode {
  const { id, start, layers } = polybone;
  const set = (label: string, fields: Parameters<typeof patchPolybone>[2]): void =>
    editActor(label, (now) => patchPolybone(now, id, fields));
  const carrier = carrierOf(actor.skeleton, polybone);
  const bonds = possibleBonds(actor.skeleton, start).map((other) => ({ value: other.id, label: other.name }));
  return (
    <>
      <Section title="Polybone">
        <TextField
          label="Name"
          value={polybone.name}
          onChange={(name) => name.trim() && set('Rename polybone', { name })}
        />
        {carrier?.end === start ? (
          <Fact label="Branch of">{carrier.name}</Fact>
        ) : (
          <ChoiceField<Id | null>
            label="Bonded to"
            value={carrier?.id ?? null}
            choices={[{ value: null, label: 'Nothing' }, ...bonds]}
            onChange={(bond) => editActor('Change bond', (now) => setBond(now, start, bond))}
          />
        )}
        <NumberField
          label="Influence"
          unit="px"
          whole
          min={0}
          max={MOST_INFLUENCE}
          value={polybone.influence}
          onChange={(influence) => set('Change influence', { influence })}
        />
        {polybone.influence === 0 && (
          <Hint>At 0 it moves the whole of its layers. Drag the round knob beside it to give it a range.</Hint>
        )}
        <CommandButton command={rigCommands.mirror} text="Mirror" className="button" />
      </Section>
      <Section title="Moves these layers">
        {actor.layers.toReversed().map((layer) => (
          <CheckField
            key={layer.id}
            label={layer.name}
            value={layers.includes(layer.id)}
            onChange={(moves) => editActor('Assign layers', (now) => setDriven(now, id, layer.id, moves))}
          />
        ))}
      </Section>
    </>
  );
}
