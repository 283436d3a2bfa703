import { type ReactNode, useState } from 'react';
import type { Actor, Scene } from '../../shared/project/document.ts';
import { type Level, levels } from '../../shared/texture/quantizers.ts';
import { ChoiceField, Fact } from '../controls/fields.tsx';
import { Hint, Section } from '../controls/panels.tsx';
import { changeQuality } from '../rig/layerJobs.ts';

const QUALITIES = ['Smallest', 'Small', 'Balanced', 'Fine', 'Finest'];

export function ActorProperties({ scene, actor }: { scene: Scene; actor: Actor }): ReactNode {
  const [coming, setComing] = useState<Level | null>(null);
  const hasSources = actor.layers.every((layer) => layer.source);

  async function vectorizeAt(quality: Level): Promise<void> {
    setComing(quality);
    await changeQuality(scene, actor, quality);
    setComing(null);
  }

  return (
    <Section title="Actor">
      <Fact label="Size">
        {actor.width} × {actor.height} px
      </Fact>
      <ChoiceField
        label="Quality"
        value={coming ?? actor.quality}
        disabled={!hasSources || coming !== null}
        choices={levels.map((level) => ({ value: level, label: `${level} · ${QUALITIES[level]}` }))}
        onChange={vectorizeAt}
      />
      {!hasSources && <Hint>Without its source pictures, this actor cannot be vectorized again.</Hint>}
    </Section>
  );
}
