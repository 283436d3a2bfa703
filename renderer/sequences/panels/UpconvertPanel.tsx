import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { ChoiceField, Fact, NumberField } from '../../core/controls/fields.tsx';
import { count, trimNumber } from '../../core/controls/format.ts';
import { Hint, Section } from '../../core/controls/panels.tsx';
import { sequenceCommands } from '../commands.ts';
import { adjust, type Source, useSequences } from '../state.ts';
import { Warnings } from './Warnings.tsx';

function Result(): ReactNode {
  const { upconversion, rig, smoothing } = useSequences();
  if (!upconversion) return null;
  const isStale = upconversion.rig !== rig?.present || upconversion.smoothing !== smoothing;
  return (
    <Section title="Result">
      {isStale && <p className="warning-text">It was made before the last change of joints or settings.</p>}
      {upconversion.warnings.length === 0 && (
        <p className="remark">
          <CircleCheck className="good" /> Every frame was followed.
        </p>
      )}
      <Warnings warnings={upconversion.warnings} />
      <CommandButton command={sequenceCommands.export} text="Export frames…" className="button" />
    </Section>
  );
}

export function UpconvertPanel({ source }: { source: Source }): ReactNode {
  const { smoothing, coding } = useSequences();
  const { factor, method } = smoothing;
  return (
    <>
      <Section title="Joints">
        <Hint>
          Drag each joint into the middle of its limb, until the colours part where the body bends. Orbit to the side to
          set its depth.
        </Hint>
        <div className="actions">
          <CommandButton command={sequenceCommands.propose} text="Propose" className="button" />
          <CommandButton command={sequenceCommands.loadRig} text="Load…" className="button" />
          <CommandButton command={sequenceCommands.saveRig} text="Save…" className="button" />
        </div>
      </Section>
      <Section title="Up-conversion">
        <NumberField
          whole
          label="Factor"
          unit="×"
          min={1}
          max={1000}
          value={factor}
          onChange={(next) => adjust('smoothing', { factor: next })}
        />
        <ChoiceField<typeof method>
          label="Method"
          value={method}
          choices={[
            { value: 'refined', label: 'Refined' },
            { value: 'plain', label: 'Plain: rigid segments' },
          ]}
          onChange={(next) => adjust('smoothing', { method: next })}
        />
        <Fact label="Gives">
          {count((source.take.frameCount - 1) * factor + 1, 'frame')} at {trimNumber(factor * coding.frameRate)} fps
        </Fact>
        <CommandButton command={sequenceCommands.upconvert} text="Make the frames between" className="button primary" />
      </Section>
      <Result />
    </>
  );
}
