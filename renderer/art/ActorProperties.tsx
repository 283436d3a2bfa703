import type { ReactNode } from 'react';
import type { Actor, Scene } from '../../shared/document/document.ts';
import { Fact } from '../core/controls/fields.tsx';
import { Section } from '../core/controls/panels.tsx';
import { QualityField } from './QualityField.tsx';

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
