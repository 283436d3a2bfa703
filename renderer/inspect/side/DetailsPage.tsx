import { CircleCheck, CircleX, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { guides } from '../../../shared/inspect/guides/guides.ts';
import { printable } from '../../../shared/printable.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { ChoiceField, Fact } from '../../core/controls/fields.tsx';
import { figure } from '../../core/controls/figures.ts';
import { count, trimNumber } from '../../core/controls/format.ts';
import { MethodField } from '../../core/controls/MethodField.tsx';
import { Hint, Section } from '../../core/controls/panels.tsx';
import { inspectedScene, inspectedSceneIndex, useInspector } from '../../core/state/inspector.ts';
import { inspectByMethod } from '../../files/streams.ts';
import { inspectCommands } from '../commands.ts';
import type { Session } from '../session.ts';
import { FieldDetails } from './FieldDetails.tsx';
import { PrimitiveDetails } from './PrimitiveDetails.tsx';
import './details.css';

const GRADES = {
  error: <CircleX className="error" aria-label="Error" />,
  warning: <TriangleAlert className="warning" aria-label="Warning" />,
  note: <Info className="muted" aria-label="Note" />,
};

function Problems({ session }: { session: Session }): ReactNode {
  const { problems } = session.inspection;
  return (
    <Section title="Problems">
      {problems.length === 0 && (
        <p className="remark">
          <CircleCheck className="good" /> None found.
        </p>
      )}
      {problems.map(({ severity, bit, message }) => (
        <button
          key={`${bit} ${message}`}
          type="button"
          className="remark"
          title={`Go to bit ${bit}`}
          onClick={() => session.selectBit(bit)}
        >
          {GRADES[severity]}
          {printable(message)}
        </button>
      ))}
    </Section>
  );
}

function Summary({ session }: { session: Session }): ReactNode {
  const { format, bytes, fields, decoded, sequence } = session.inspection;
  const { file } = useInspector();
  const scenes = decoded?.project.scenes ?? [];
  const scene = inspectedScene();
  const timing = scene ?? sequence;
  return (
    <Section title="Stream">
      <Fact label="Format">{guides[format].title}</Fact>
      <Fact label="Size">{count(bytes.length, 'byte')}</Fact>
      <Fact label="Fields">{figure(fields.bit.length)}</Fact>
      {format === 'mesh2' && file && <MethodField value={file.method} onChange={inspectByMethod} />}
      {scenes.length > 1 && (
        <ChoiceField
          label="Scene"
          value={inspectedSceneIndex()}
          choices={scenes.map(({ name }, index) => ({ value: index, label: `${index + 1} · ${printable(name)}` }))}
          onChange={(sceneIndex) => useInspector.setState({ sceneIndex })}
        />
      )}
      {scene && (
        <Fact label="Frame">
          {scene.width} × {scene.height} px
        </Fact>
      )}
      {timing && (
        <Fact label="Length">
          {count(timing.frameCount, 'frame')} at {trimNumber(timing.frameRate)} fps
        </Fact>
      )}
      {sequence && (
        <>
          <Fact label="Vertices">{figure(sequence.vertexCount)}</Fact>
          <Fact label="Triangles">{figure(sequence.triangleCount)}</Fact>
          <Fact label="Coder">
            {sequence.coder} at {sequence.bits} bits
          </Fact>
          <Fact label="Bit rate">
            {figure((8 * bytes.length) / (sequence.vertexCount * sequence.frameCount))} a vertex a frame
          </Fact>
        </>
      )}
      <div className="actions">
        <CommandButton command={inspectCommands.json} text="JSON…" className="button" />
        <CommandButton command={inspectCommands.csv} text="CSV…" className="button" />
        {format !== 'mesh3' && <CommandButton command={inspectCommands.svg} text="SVG…" className="button" />}
      </div>
    </Section>
  );
}

export function DetailsPage({ session }: { session: Session }): ReactNode {
  const { field, primitive } = session.use();
  const hasFaults = session.inspection.problems.some(({ severity }) => severity !== 'note');
  return (
    <>
      {hasFaults && <Problems session={session} />}
      {field >= 0 && <FieldDetails inspection={session.inspection} field={field} />}
      {primitive && <PrimitiveDetails key={primitive.id} session={session} primitive={primitive} />}
      <Summary session={session} />
      {!hasFaults && <Problems session={session} />}
      {field < 0 && !primitive && (
        <Hint>
          Click a field, a bit or {session.inspection.sequence ? 'the bar of a frame' : 'something in the picture'}. The
          other two views follow.
        </Hint>
      )}
    </>
  );
}
