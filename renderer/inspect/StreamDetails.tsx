import { CircleCheck, CircleX, TriangleAlert } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { Inspection } from '../../shared/bridge.ts';
import type { Scene } from '../../shared/project/document.ts';
import { CheckField, ChoiceField, Fact } from '../controls/fields.tsx';
import { count, trimNumber } from '../controls/format.ts';
import { MethodField } from '../controls/MethodField.tsx';
import { Pane, Section } from '../controls/panels.tsx';
import { inspectByMethod } from '../files/open.ts';
import { useInspector } from '../state/inspector.ts';
import { overlays } from './overlays.ts';
import { revealBit } from './SyntaxTree.tsx';

const FORMAT_NAMES: Record<Inspection['format'], string> = {
  sts: 'Synthesized Texture',
  mesh2: '2D mesh',
  meshpack: 'Mesh package',
};

export function StreamDetails({ inspection, scene }: { inspection: Inspection; scene: Scene | null }): ReactNode {
  const { format, bytes, decoded } = inspection;
  const method = useInspector((state) => state.file?.method);
  const scenes = decoded?.project.scenes ?? [];
  return (
    <Pane title="Stream">
      <Section title="Summary">
        <Fact label="Format">{FORMAT_NAMES[format]}</Fact>
        <Fact label="Size">{count(bytes.length, 'byte')}</Fact>
        {format === 'mesh2' && method && <MethodField value={method} onChange={inspectByMethod} />}
        {scene && scenes.length > 1 && (
          <ChoiceField
            label="Scene"
            value={scenes.indexOf(scene)}
            choices={scenes.map(({ name }, index) => ({ value: index, label: `${index + 1} · ${name}` }))}
            onChange={(sceneIndex) => useInspector.setState({ sceneIndex })}
          />
        )}
        {scene && (
          <>
            <Fact label="Frame">
              {scene.width} × {scene.height} px
            </Fact>
            <Fact label="Length">
              {count(scene.frameCount, 'frame')} at {trimNumber(scene.frameRate)} fps
            </Fact>
          </>
        )}
      </Section>
      <Problems inspection={inspection} />
      {scene && <OverlayToggles scene={scene} />}
    </Pane>
  );
}

function Problems({ inspection: { problems, fields } }: { inspection: Inspection }): ReactNode {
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
          title="Show in the syntax tree"
          onClick={() => revealBit(fields, bit)}
        >
          {severity === 'error' ? (
            <CircleX className="error" aria-label="Error" />
          ) : (
            <TriangleAlert className="warning" aria-label="Warning" />
          )}
          {message}
        </button>
      ))}
    </Section>
  );
}

function OverlayToggles({ scene }: { scene: Scene }): ReactNode {
  const shown = useInspector((state) => state.overlays);
  const present = useMemo(
    () =>
      overlays
        .map((overlay) => ({
          ...overlay,
          total: scene.actors.reduce((total, actor) => total + overlay.count(actor), 0),
        }))
        .filter(({ total }) => total > 0),
    [scene],
  );
  if (present.length === 0) return null;
  return (
    <Section title="Overlays">
      {present.map(({ id, label, color, total }) => (
        <CheckField
          key={id}
          label={label}
          value={shown.includes(id)}
          onChange={(on) =>
            useInspector.setState({ overlays: on ? [...shown, id] : shown.filter((other) => other !== id) })
          }
        >
          <span className="tally">{total.toLocaleString('en-US')}</span>
          <span className="swatch" style={{ background: color }} />
        </CheckField>
      ))}
    </Section>
  );
}
