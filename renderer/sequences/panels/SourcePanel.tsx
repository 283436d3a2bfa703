import type { ReactNode } from 'react';
import { printable } from '../../../shared/printable.ts';
import { SEGMENTS } from '../../../shared/sequence3d/upconvert/rig.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { ChoiceField, Fact, NumberField } from '../../core/controls/fields.tsx';
import { figure } from '../../core/controls/figures.ts';
import { count } from '../../core/controls/format.ts';
import { Hint, Pane, Section } from '../../core/controls/panels.tsx';
import { sequenceCommands } from '../commands.ts';
import { type Coloring, useLook } from '../look.ts';
import { chooseAnimation } from '../open.ts';
import { adjust, type Source, useSequences } from '../state.ts';
import { css, tint } from '../view/paints.ts';
import { Warnings } from './Warnings.tsx';

const MOST_ROWS = 200;

/** What the colours in the view stand for. */
function Key({
  title,
  entries,
}: {
  title: string;
  entries: readonly { name: string; triangleCount?: number }[];
}): ReactNode {
  return (
    <Section title={title}>
      <ul className="color-key">
        {entries.slice(0, MOST_ROWS).map(({ name, triangleCount }, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: names may repeat, and the list never changes its order.
          <li key={index} className="row">
            <span className="swatch" style={{ background: css(tint(index)) }} />
            <span className="truncate grow">{printable(name) || 'Unnamed'}</span>
            {triangleCount !== undefined && <span className="tally">{figure(triangleCount)}</span>}
          </li>
        ))}
      </ul>
      {entries.length > MOST_ROWS && <Hint>And {figure(entries.length - MOST_ROWS)} more.</Hint>}
    </Section>
  );
}

export function SourcePanel({ source }: { source: Source }): ReactNode {
  const { name, take, isCapture, vertexCount, triangles, colors, hasUvs, parts, animations, animation } = source;
  const frameRate = useSequences((state) => state.coding.frameRate);
  const isBody = useSequences((state) => state.mode === 'upconvert');
  const coloring = useLook((state) => state.coloring);
  const colorings: { value: Coloring; label: string }[] = [{ value: 'own', label: colors ? 'Its own' : 'Clay' }];
  if (colors) colorings.push({ value: 'plain', label: 'Clay' });
  if (!isCapture && parts.length > 1) colorings.push({ value: 'parts', label: 'By part' });
  const { openFolder, openFile, close } = sequenceCommands;
  return (
    <Pane
      title={isCapture ? 'Capture' : 'Sequence'}
      actions={[openFolder, openFile, close].map((command) => <CommandButton key={command.id} command={command} />)}
    >
      <Section title={name}>
        {animations.length > 1 && (
          <ChoiceField
            label="Animation"
            value={animation}
            choices={animations.map((label, value) => ({ value, label: printable(label) }))}
            onChange={chooseAnimation}
          />
        )}
        <Fact label="Length">{count(take.frameCount, 'frame')}</Fact>
        <NumberField
          label="Rate"
          unit="fps"
          min={1}
          max={1000}
          value={frameRate}
          onChange={(rate) => adjust('coding', { frameRate: rate })}
        />
        <Fact label="Vertices">{figure(vertexCount) + (isCapture ? ' at first' : '')}</Fact>
        <Fact label="Triangles">{figure(triangles.length / 3) + (isCapture ? ' at first' : '')}</Fact>
        {hasUvs && <Fact label="UVs">Kept, not drawn</Fact>}
        {colorings.length > 1 && (
          <ChoiceField
            label="Colours"
            value={coloring}
            choices={colorings}
            onChange={(chosen) => useLook.setState({ coloring: chosen })}
          />
        )}
        {isCapture && (
          <Hint>Its topology changes from frame to frame, so it can be up-converted but not compressed.</Hint>
        )}
        <Warnings warnings={source.warnings} />
      </Section>
      {isBody ? <Key title="Segments" entries={SEGMENTS} /> : parts.length > 1 && <Key title="Parts" entries={parts} />}
    </Pane>
  );
}
