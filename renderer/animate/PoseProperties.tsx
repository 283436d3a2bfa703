import type { ReactNode } from 'react';
import type { Actor, BonePose, Id } from '../../shared/project/document.ts';
import { findBone } from '../../shared/project/edits/skeleton.ts';
import { NumberField, PointFields } from '../controls/fields.tsx';
import { Section } from '../controls/panels.tsx';
import { projectClock } from '../state/clocks.ts';
import { type Subject, useEditor } from '../state/editor.ts';
import { keyTracks, selectedTracks, valueAt } from './keying.ts';
import { boneName } from './timeline/rows.ts';
import { stretchRange } from './tools/stretchTool.ts';

const DEGREES = 180 / Math.PI;

interface PoseProps {
  actor: Actor;
  id: Id;
  frame: number;
}

/** The selection's values at the playhead. Changing one sets a key. */
export function PoseProperties({ subject }: { subject: Subject }): ReactNode {
  const frame = projectClock.use((state) => state.frame);
  const tracks = selectedTracks(
    subject,
    useEditor((state) => state.selection),
  );
  if (!subject.actor || tracks.length !== 1 || tracks[0].kind === 'nodes') return null;
  const Fields = { bones: BoneFields, place: PlaceFields, joiningPoints: JointFields }[tracks[0].kind];
  return <Fields actor={subject.actor} id={tracks[0].id} frame={frame} />;
}

function BoneFields({ actor, id, frame }: PoseProps): ReactNode {
  const track = { kind: 'bones', id } as const;
  const polybone = findBone(actor.skeleton, id)?.polybone;
  const { rotation, stretch, bend } = valueAt(actor, track, frame);
  const set = (fields: Partial<BonePose>): void => keyTracks('Pose bone', [track], (pose) => ({ ...pose, ...fields }));
  return (
    <Section title={`${polybone ? boneName(polybone, id) : 'Bone'} at frame ${frame}`}>
      <NumberField
        label="Rotation"
        unit="°"
        value={rotation * DEGREES}
        onChange={(value) => set({ rotation: value / DEGREES })}
      />
      <NumberField
        label="Stretch"
        unit="×"
        step={0.01}
        {...stretchRange}
        value={stretch}
        onChange={(value) => set({ stretch: value })}
      />
      <NumberField label="Bend" unit="px" value={bend} onChange={(value) => set({ bend: value })} />
    </Section>
  );
}

function PlaceFields({ actor, id, frame }: PoseProps): ReactNode {
  const track = { kind: 'place', id } as const;
  const place = valueAt(actor, track, frame);
  const turnTo = (degrees: number): void =>
    keyTracks('Turn actor', [track], (now) => ({ ...now, rotation: { ...now.rotation, z: degrees / DEGREES } }));
  return (
    <Section title={`Place at frame ${frame}`}>
      <PointFields
        value={place.offset}
        onChange={(offset) => keyTracks('Move actor', [track], (now) => ({ ...now, offset }))}
      />
      <NumberField label="Rotation" unit="°" value={place.rotation.z * DEGREES} onChange={turnTo} />
    </Section>
  );
}

function JointFields({ actor, id, frame }: PoseProps): ReactNode {
  const track = { kind: 'joiningPoints', id } as const;
  return (
    <Section title={`Joint at frame ${frame}`}>
      <PointFields
        value={valueAt(actor, track, frame)}
        onChange={(offset) => keyTracks('Move joint', [track], () => offset)}
      />
    </Section>
  );
}
