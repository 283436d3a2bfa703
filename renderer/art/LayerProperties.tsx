import { type ReactNode, useMemo } from 'react';
import type { Layer, Look } from '../../shared/document/document.ts';
import { setLayerDepth } from '../../shared/editing/art/layers.ts';
import { isPending } from '../../shared/editing/art/pending.ts';
import { patch } from '../../shared/editing/change.ts';
import { isTranslucentInside } from '../../shared/image/translucency.ts';
import { CommandButton } from '../core/controls/CommandButton.tsx';
import { ChoiceField, Fact, NumberField, TextField } from '../core/controls/fields.tsx';
import { count } from '../core/controls/format.ts';
import { Hint, Section } from '../core/controls/panels.tsx';
import { useDocument } from '../core/state/document.ts';
import { editLayer } from '../core/state/editor.ts';
import { artCommands } from './commands.ts';
import { PrimitiveProperties } from './primitives/PrimitiveProperties.tsx';
import { useVectorizing } from './vectorizing.ts';

const LOOKS: { value: Look; label: string }[] = [
  { value: 'synthesized', label: 'Synthesized' },
  { value: 'picture', label: 'Picture' },
];

/** Along a picture's longer side: enough to find a glow or a shadow, in no time. */
const PROBES = 100;

function useIsSeeThrough({ source }: Layer): boolean {
  const picture = useDocument(({ pictures }) => source && pictures[source.picture]);
  return useMemo(
    () => picture !== null && isTranslucentInside(picture, Math.ceil(Math.max(picture.width, picture.height) / PROBES)),
    [picture],
  );
}

/** Whether its corners are painted. Only then is there a button to remove the background; the menu has it always. */
export function useHasBackground(layer: Layer | undefined): boolean {
  return useDocument(({ pictures }) => {
    const data = layer?.source && pictures[layer.source.picture].data;
    return data?.[3] === 255 && data.at(-1) === 255;
  });
}

export function LayerProperties({ layer, offersLifting = true }: { layer: Layer; offersLifting?: boolean }): ReactNode {
  const { id, texture, source } = layer;
  const paused = useVectorizing((state) => state.status === 'paused');
  const hasBackground = useHasBackground(layer);
  const isSeeThrough = useIsSeeThrough(layer);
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
        {isSeeThrough && layer.look === 'synthesized' && (
          <Hint>
            Primitives draw see-through paint solid or not at all. The look Picture keeps it, but not in .sts.
          </Hint>
        )}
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
        {hasBackground && offersLifting && (
          <CommandButton command={artCommands.removeBackground} text="Remove background" className="button" />
        )}
      </Section>
    </>
  );
}
