import type { ReactNode } from 'react';
import type { Layer, Look } from '../../shared/project/document.ts';
import { patch } from '../../shared/project/edits/change.ts';
import { setLayerDepth } from '../../shared/project/edits/layers.ts';
import { ChoiceField, Fact, NumberField, TextField } from '../controls/fields.tsx';
import { count } from '../controls/format.ts';
import { Section } from '../controls/panels.tsx';
import { editLayer } from '../state/editor.ts';

const LOOKS: { value: Look; label: string }[] = [
  { value: 'synthesized', label: 'Synthesized' },
  { value: 'picture', label: 'Picture' },
];

export function LayerProperties({ layer }: { layer: Layer }): ReactNode {
  const { id, texture, source } = layer;
  const set = (label: string, fields: Partial<Layer>): void => editLayer(label, id, (now) => patch(now, fields));
  return (
    <Section key={id} title="Layer">
      <TextField label="Name" value={layer.name} onChange={(name) => name.trim() && set('Rename layer', { name })} />
      <ChoiceField
        label="Look"
        value={layer.look}
        choices={LOOKS}
        disabled={!source || !texture}
        onChange={(look) => set('Change look', { look })}
      />
      <NumberField
        label="Opacity"
        unit="%"
        min={0}
        max={100}
        value={layer.opacity * 100}
        onChange={(percent) => set('Change opacity', { opacity: percent / 100 })}
      />
      <NumberField
        label="Depth"
        step={0.01}
        min={-0.9}
        max={100}
        value={layer.planes[0].depth}
        onChange={(depth) => editLayer('Change depth', id, (now) => setLayerDepth(now, depth))}
      />
      {texture && (
        <Fact label="Primitives">
          <span>{count(texture.lines.length, 'line')}</span>
          <span>{count(texture.patches.length, 'patch', 'patches')}</span>
          <span>{count(texture.areaPoints.length, 'area point')}</span>
        </Fact>
      )}
    </Section>
  );
}
