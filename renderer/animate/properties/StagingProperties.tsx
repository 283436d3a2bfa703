import type { ReactNode } from 'react';
import type { Actor, ActorFlags, Scene } from '../../../shared/document/document.ts';
import { pivotOf, scaleActor, setDistance } from '../../../shared/editing/animating/staging.ts';
import { patch } from '../../../shared/editing/change.ts';
import { sizeOf } from '../../../shared/runtime/pose.ts';
import { sampleTrack } from '../../../shared/runtime/tracks.ts';
import { CheckField, NumberField } from '../../core/controls/fields.tsx';
import { Section } from '../../core/controls/panels.tsx';
import { editActor, editScene } from '../../core/state/editor.ts';
import { useAnimate } from '../state.ts';

function setFlags(label: string, fields: Partial<ActorFlags>): void {
  editActor(label, (actor) => patch(actor, { flags: patch(actor.flags, fields) }));
}

/** What holds for an actor in all frames. */
export function StagingProperties({ scene, actor }: { scene: Scene; actor: Actor }): ReactNode {
  return (
    <Section title="In all frames">
      <NumberField
        label="Size"
        unit="%"
        min={1}
        max={2000}
        value={sizeOf(actor) * 100}
        onChange={(percent) => editScene('Resize actor', (now) => scaleActor(now, actor.id, percent / 100))}
      />
      <NumberField
        label="Distance"
        unit="px"
        step={5}
        value={Math.round(pivotOf(scene, actor, sampleTrack('place', actor.tracks.place, 0)).z)}
        onChange={(depth) => editScene('Change distance', (now) => setDistance(now, actor.id, depth))}
      />
      <div className="fields in-columns">
        <CheckField
          label="Flipped"
          value={actor.flags.flipped}
          onChange={(flipped) => setFlags('Flip actor', { flipped })}
        />
        <CheckField
          label="Locked"
          value={actor.flags.locked}
          onChange={(locked) => setFlags(locked ? 'Lock actor' : 'Unlock actor', { locked })}
        />
      </div>
    </Section>
  );
}

export function OnionProperties(): ReactNode {
  const { showOnion, onionCount, onionStep } = useAnimate();
  if (!showOnion) return null;
  return (
    <Section title="Onion skins">
      <div className="fields in-columns">
        <NumberField
          label="Skins"
          whole
          min={1}
          max={6}
          value={onionCount}
          onChange={(count) => useAnimate.setState({ onionCount: count })}
        />
        <NumberField
          label="Every"
          whole
          min={1}
          max={60}
          value={onionStep}
          onChange={(step) => useAnimate.setState({ onionStep: step })}
        />
      </div>
    </Section>
  );
}
