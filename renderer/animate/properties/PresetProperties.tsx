import type { ReactNode } from 'react';
import { presets } from '../../../shared/editing/animating/presets.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { CheckField, NumberField } from '../../core/controls/fields.tsx';
import { Section } from '../../core/controls/panels.tsx';
import { type Subject, useEditor } from '../../core/state/editor.ts';
import { presetCommands } from '../commands/stageCommands.ts';
import { selectedPolybone } from '../keying.ts';
import { isAdjustable, presetNames, runPreset, useLastPreset } from '../presetting.ts';
import { useAnimate } from '../state.ts';

/** The preset that was just applied can be adjusted, until something else is edited. */
export function PresetProperties({ subject }: { subject: Subject }): ReactNode {
  const { scene, actor } = subject;
  const selection = useEditor((state) => state.selection);
  const { applied } = useLastPreset();
  const onLimb = useAnimate((state) => state.presetsOnLimb);
  const limb = selectedPolybone(subject, selection);
  if (!actor || scene.footage) return null;
  return (
    <Section title="Motion presets">
      <div className="presets">
        {presets.map((preset, at) => (
          <CommandButton key={preset} className="button" command={presetCommands[at]} text={presetNames[preset]} />
        ))}
      </div>
      {limb && (
        <CheckField
          label={`Only on “${limb.name}”`}
          value={onLimb}
          onChange={(presetsOnLimb) => useAnimate.setState({ presetsOnLimb })}
        />
      )}
      {applied && isAdjustable(applied, scene) && (
        <div className="fields in-columns">
          <NumberField
            label="Amount"
            unit="%"
            min={10}
            max={400}
            step={5}
            value={applied.amount * 100}
            onChange={(percent) => runPreset({ ...applied, amount: percent / 100 })}
          />
          <NumberField
            label="Repeats"
            whole
            min={1}
            max={Math.max(1, scene.frameCount >> 2)}
            value={applied.beats}
            onChange={(beats) => runPreset({ ...applied, beats })}
          />
        </div>
      )}
    </Section>
  );
}
