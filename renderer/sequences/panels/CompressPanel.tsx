import type { ReactNode } from 'react';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { CheckField, ChoiceField, NumberField } from '../../core/controls/fields.tsx';
import { count } from '../../core/controls/format.ts';
import { Section } from '../../core/controls/panels.tsx';
import { sequenceCommands } from '../commands.ts';
import { coderNames, coders } from '../curves.ts';
import { percent } from '../figures.ts';
import { adjust, currentEncoding, useSequences } from '../state.ts';
import { RatePlot } from './RatePlot.tsx';
import { Readings } from './Readings.tsx';

export function BitsField(): ReactNode {
  const bits = useSequences((state) => state.coding.bits);
  return (
    <NumberField
      whole
      label="Bits"
      min={4}
      max={20}
      value={bits}
      onChange={(next) => adjust('coding', { bits: next })}
    />
  );
}

export function CompressPanel(): ReactNode {
  const state = useSequences();
  const { coding, encoding, points } = state;
  return (
    <>
      <Section title="Coding">
        <ChoiceField
          label="Coder"
          value={coding.coder}
          choices={coderNames.map((value) => ({ value, label: coders[value].label }))}
          onChange={(coder) => adjust('coding', { coder })}
        />
        <BitsField />
        <CheckField
          label="Keep the order of vertices"
          value={coding.keepOrder}
          onChange={(keepOrder) => adjust('coding', { keepOrder })}
        />
      </Section>
      <Section title="Result">
        <Readings
          stale={!currentEncoding(state)}
          readings={{
            Size: encoding && count(encoding.bytes, 'byte'),
            'Bit rate': encoding && `${encoding.rate.toFixed(2)} a vertex a frame`,
            'RMS error': encoding && `${percent(encoding.rmsError)} · ${encoding.stepError.toFixed(2)} step`,
            'Largest error': encoding && percent(encoding.largestError),
          }}
        />
        <CommandButton command={sequenceCommands.inspect} text="Inspect the bits" className="button" />
      </Section>
      <Section title="Rate and distortion">
        <RatePlot points={points} coding={coding} />
        <CommandButton command={sequenceCommands.measure} text="Measure all coders" className="button" />
      </Section>
    </>
  );
}
