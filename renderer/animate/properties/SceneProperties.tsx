import type { ReactNode } from 'react';
import type { Metadata, Scene } from '../../../shared/document/document.ts';
import { LONGEST_SIDE, resizeScene } from '../../../shared/editing/animating/framing.ts';
import { patch } from '../../../shared/editing/change.ts';
import type { Size } from '../../../shared/geometry/vector.ts';
import { ColorField } from '../../core/controls/ColorField.tsx';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { ChoiceField, NumberField, TextField } from '../../core/controls/fields.tsx';
import { Section } from '../../core/controls/panels.tsx';
import { editProject } from '../../core/state/document.ts';
import { editScene } from '../../core/state/editor.ts';
import { MOST_FRAMES } from '../../timeline/RetimeDialog.tsx';
import { stageCommands } from '../commands/stageCommands.ts';

const SIDE = { whole: true, min: 1, max: LONGEST_SIDE, unit: 'px' };
const BACKGROUNDS = [
  { value: false, label: 'Transparent' },
  { value: true, label: 'Solid' },
];
const TEXTS = { title: 'Title', artist: 'Artist', copyright: 'Copyright', description: 'Description' } as const;

function set(label: string, fields: Partial<Scene>): void {
  editScene(label, (scene) => patch(scene, fields));
}

function resize(size: Partial<Size>): void {
  editScene('Resize scene', (scene) => resizeScene(scene, { ...scene, ...size }));
}

export function SceneProperties({ scene }: { scene: Scene }): ReactNode {
  return (
    <Section title="Scene">
      <NumberField label="Width" {...SIDE} value={scene.width} onChange={(width) => resize({ width })} />
      <NumberField label="Height" {...SIDE} value={scene.height} onChange={(height) => resize({ height })} />
      <NumberField
        label="Rate"
        unit="fps"
        whole
        min={1}
        max={120}
        value={scene.frameRate}
        onChange={(frameRate) => set('Change rate', { frameRate })}
      />
      <NumberField
        label="Length"
        unit="frames"
        whole
        min={1}
        max={MOST_FRAMES}
        value={scene.frameCount}
        onChange={(frameCount) => set('Change length', { frameCount })}
      />
      <ChoiceField
        label="Background"
        value={scene.background !== null}
        choices={BACKGROUNDS}
        onChange={(filled) => set('Change background', { background: filled ? [255, 255, 255] : null })}
      />
      {scene.background && (
        <ColorField
          label="Colour"
          value={scene.background}
          onChange={(background) => set('Change background', { background })}
        />
      )}
      {!scene.footage && (
        <CommandButton className="button" command={stageCommands.fitFrame} text="Fit frame to motion" />
      )}
    </Section>
  );
}

export function MetadataProperties({ metadata }: { metadata: Metadata }): ReactNode {
  const setText = (name: keyof typeof TEXTS, text: string): void =>
    editProject(`Change ${name}`, (project) => patch(project, { metadata: patch(project.metadata, { [name]: text }) }));
  return (
    <Section title="Metadata">
      {(Object.keys(TEXTS) as (keyof typeof TEXTS)[]).map((name) => (
        <TextField key={name} label={TEXTS[name]} value={metadata[name]} onChange={(text) => setText(name, text)} />
      ))}
    </Section>
  );
}
