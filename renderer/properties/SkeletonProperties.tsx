import type { ReactNode } from 'react';
import type { Actor, Id, Polybone } from '../../shared/project/document.ts';
import { byId } from '../../shared/project/edits/change.ts';
import { snapToHalfPixel } from '../../shared/project/edits/mesh.ts';
import {
  carrierOf,
  findBone,
  moveJoint,
  patchPolybone,
  possibleBonds,
  setBond,
  setBoneHeight,
} from '../../shared/project/edits/skeleton.ts';
import { CheckField, ChoiceField, Fact, NumberField, PointFields, TextField } from '../controls/fields.tsx';
import { Hint, Section } from '../controls/panels.tsx';
import { editActor } from '../state/editor.ts';

/** `id` names a polybone, a bone or a joining point. */
export function SkeletonProperties({ actor, id }: { actor: Actor; id: Id }): ReactNode {
  const { skeleton } = actor;
  const found = findBone(skeleton, id);
  const joint = found?.bone ?? byId(skeleton.joiningPoints, id);
  const polybone =
    found?.polybone ?? skeleton.polybones.find((candidate) => candidate.id === id || candidate.start === id);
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
          max={4096}
          value={polybone.influence}
          onChange={(influence) => set('Change influence', { influence })}
        />
        {polybone.influence === 0 && (
          <Hint>At 0 it moves the whole of its layers. Give it a range to move only what is near.</Hint>
        )}
      </Section>
      <Section title="Moves these layers">
        {actor.layers.toReversed().map((layer) => (
          <CheckField
            key={layer.id}
            label={layer.name}
            value={layers.includes(layer.id)}
            onChange={(moves) =>
              set('Assign layers', {
                layers: moves ? [...layers, layer.id] : layers.filter((other) => other !== layer.id),
              })
            }
          />
        ))}
      </Section>
    </>
  );
}
