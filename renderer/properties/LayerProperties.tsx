import type { ReactNode } from 'react';
import { isPending } from '../../shared/art/pending.ts';
import type { Layer, Look } from '../../shared/project/document.ts';
import { patch } from '../../shared/project/edits/change.ts';
import { setLayerDepth } from '../../shared/project/edits/layers.ts';
import { PrimitiveProperties } from '../art/primitives/PrimitiveProperties.tsx';
import { useVectorizing } from '../art/vectorizing.ts';
import { artCommands } from '../commands/artCommands.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { ChoiceField, Fact, NumberField, TextField } from '../controls/fields.tsx';
import { count } from '../controls/format.ts';
import { Section } from '../controls/panels.tsx';
import { useDocument } from '../state/document.ts';
import { editLayer } from '../state/editor.ts';

const LOOKS: { value: Look; label: string }[] = [
  { value: 'synthesized', label: 'Synthesized' },
  { value: 'picture', label: 'Picture' },
];

export function LayerProperties({ layer }: { layer: Layer }): ReactNode {
  const { id, texture, source } = layer;
  const paused = useVectorizing((state) => state.status === 'paused');
  // The button is offered where the corners are painted; the menu has it for every layer.
  const hasBackground = useDocument(({ pictures }) => {
    const data = source && pictures[source.picture].data;
    return data?.[3] === 255 && data.at(-1) === 255;
  });
  const set = (label: string, fields: Partial<Layer>): void => editLayer(label, id, (now) => patch(now, fields));
  return (
    <>
      <PrimitiveProperties layer={layer} />
      <Section key={id} title="Layer">
        <TextField label="Name" value={layer.name} onChange={(name) => name.trim() && set('Rename layer', { name })} />
        <ChoiceField
          label="Look"
          value={layer.look}
          choices={LOOKS}
          disabled={!source}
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
        {isPending(layer) && <Fact label="Primitives">{paused ? 'Not vectorized' : 'On their way…'}</Fact>}
        {paused && <CommandButton command={artCommands.resume} text="Go on vectorizing" className="button" />}
        {hasBackground && (
          <CommandButton command={artCommands.removeBackground} text="Remove background" className="button" />
        )}
      </Section>
    </>
  );
}
