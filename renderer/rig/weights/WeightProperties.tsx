import type { ReactNode } from 'react';
import type { Actor, Id, Layer } from '../../../shared/document/document.ts';
import { type Stroke, setWeight, weightsInForce } from '../../../shared/editing/rigging/paint.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { ChoiceField, NumberField } from '../../core/controls/fields.tsx';
import { count } from '../../core/controls/format.ts';
import { Hint, Section } from '../../core/controls/panels.tsx';
import { editActor, isUnlocked, select, selectedNodes, useEditor } from '../../core/state/editor.ts';
import { rigCommands } from '../commands.ts';
import { bonesOf, brushBone, colorOf, useBrush } from './brush.ts';

const MODES: { value: Stroke['mode']; label: string }[] = [
  { value: 'add', label: 'Adds' },
  { value: 'subtract', label: 'Subtracts' },
  { value: 'smooth', label: 'Smooths' },
  { value: 'erase', label: 'Makes automatic' },
];

export function WeightProperties({ actor, layer }: { actor: Actor; layer: Layer }): ReactNode {
  const brush = useBrush();
  const chosen = brushBone(actor, brush.bone);
  const nodes = selectedNodes(layer, useEditor());
  const bones = bonesOf(actor, layer);
  const weights = nodes.length > 0 ? weightsInForce(actor, layer) : [];
  const percentOf = (bone: Id): number =>
    Math.round((100 * nodes.reduce((sum, node) => sum + (weights[node][bone] ?? 0), 0)) / nodes.length);

  return (
    <Section title="Weights">
      <Hint>
        {bones.length === 0
          ? `No bone moves “${layer.name}” yet. Click a bone on the canvas and paint, or tick one below.`
          : layer.weights
            ? 'Painted in part, and automatic elsewhere. A .meshpack keeps the painting; an .sts does not.'
            : 'Automatic: they follow the shape of the layer, and the joints as you move them. Choose a bone to paint.'}
      </Hint>
      <ChoiceField label="Brush" value={brush.mode} choices={MODES} onChange={(mode) => useBrush.setState({ mode })} />
      {layer.weights && (
        <CommandButton command={rigCommands.automaticWeights} text="All automatic" className="button" />
      )}
      {nodes.length > 0 && chosen && (
        <NumberField
          label="Weight"
          unit="%"
          min={0}
          max={100}
          value={percentOf(chosen)}
          onChange={(percent) =>
            isUnlocked(layer) &&
            editActor('Set weight', (now) => setWeight(now, layer.id, nodes, chosen, percent / 100))
          }
        />
      )}
      {nodes.length > 0 && (
        <button type="button" className="button" onClick={() => select({ kind: 'layer' })}>
          Deselect {count(nodes.length, 'node')}
        </button>
      )}
      <ul className="weighted-bones" aria-label="Bones">
        {bones.map((bone) => (
          <li key={bone.id}>
            <button
              type="button"
              className="list-row"
              aria-pressed={bone.id === chosen}
              onClick={() => useBrush.setState({ bone: bone.id === chosen ? null : bone.id })}
            >
              <span className="bone-color" style={{ background: colorOf(bone) }} />
              <span className="truncate grow">{bone.name}</span>
              {nodes.length > 0 && percentOf(bone.id) > 0 && <span className="tally">{percentOf(bone.id)}%</span>}
            </button>
          </li>
        ))}
      </ul>
    </Section>
  );
}
