import type { ReactNode } from 'react';
import type { Actor, Scene } from '../../shared/document/document.ts';
import { QualityField } from '../art/QualityField.tsx';
import { Fact } from '../controls/fields.tsx';
import { Section } from '../controls/panels.tsx';

export function ActorProperties({ actor }: { scene: Scene; actor: Actor }): ReactNode {
  return (
    <Section title="Actor">
      <Fact label="Size">
        {actor.width} × {actor.height} px
      </Fact>
      <QualityField key={actor.id} actor={actor} />
    </Section>
  );
}
