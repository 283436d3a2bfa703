import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { primitiveAt, primitivesOf } from '../../../shared/inspect/primitive.ts';
import { CheckField, ChoiceField } from '../../core/controls/fields.tsx';
import { figure } from '../../core/controls/figures.ts';
import { Hint, Section } from '../../core/controls/panels.tsx';
import { Switch } from '../../core/controls/Switch.tsx';
import { inspectedScene, inspectedSceneIndex, type Showing, show, useInspector } from '../../core/state/inspector.ts';
import type { Census } from '../canvas/overlay.ts';
import { overlays } from '../canvas/overlays.ts';
import type { Session } from '../session.ts';

export const GAINS = [1, 2, 4, 8, 16].map((value) => ({ value, label: `${value}×` }));

const VIEWS: { value: Showing; label: string; isStage?: boolean }[] = [
  { value: 'picture', label: 'Picture' },
  { value: 'heat', label: 'Heat map' },
  { value: 'background', label: 'Background', isStage: true },
  { value: 'lines', label: 'Lines', isStage: true },
  { value: 'patches', label: 'Patches', isStage: true },
  { value: 'weights', label: 'Weights', isStage: true },
];

/** Walks a mesh in the order in which its vectors are coded. The step is the selected node's, so all views follow. */
function TraversalSteps({ session, sceneIndex }: { session: Session; sceneIndex: number }): ReactNode {
  const { inspection } = session;
  const selected = session.use((state) => state.primitive);
  const meshes = inspection.predictions.filter(
    ({ firstNode }) => primitiveAt(inspection, firstNode)?.run.scene === sceneIndex,
  );
  const own = meshes.find(({ firstNode }) => firstNode === selected?.run.first);
  const { firstNode, steps } = own ?? meshes[0];
  const count = steps.length / 3;
  const step = own ? steps.findIndex((node, at) => at % 3 === 0 && node === selected?.index) / 3 : -1;
  const goTo = (next: number): void => {
    const node = primitiveAt(inspection, firstNode + steps[3 * next]);
    if (node) session.selectPrimitive(node);
  };
  const sources =
    step < 0 ? [] : [...new Set(steps.subarray(3 * step + 1, 3 * step + 3))].filter((node) => node < count);
  return (
    <Section title="Traversal">
      <div className="row tight">
        <button
          type="button"
          className="quiet-button"
          aria-label="Previous step"
          disabled={step <= 0}
          onClick={() => goTo(step - 1)}
        >
          <ChevronLeft />
        </button>
        <input
          type="range"
          aria-label="Step"
          max={count - 1}
          value={Math.max(0, step)}
          onChange={(event) => goTo(event.target.valueAsNumber)}
        />
        <button
          type="button"
          className="quiet-button"
          aria-label="Next step"
          disabled={step === count - 1}
          onClick={() => goTo(step + 1)}
        >
          <ChevronRight />
        </button>
      </div>
      <p className="hint">
        {step < 0
          ? 'Step through the order in which vectors are coded, or click a node.'
          : `Step ${step + 1} of ${figure(count)}: node ${steps[3 * step]}, predicted by ${sources.map((node) => `node ${node}`).join(' and ') || 'zero'}.`}
      </p>
    </Section>
  );
}

export function OverlaysPage({ session }: { session: Session }): ReactNode {
  const { inspection } = session;
  const { showing, overlays: chosen, vectorGain } = useInspector();
  const [scene, sceneIndex] = [inspectedScene(), inspectedSceneIndex()];
  const offered = useMemo(() => {
    const census: Census = {};
    for (const { category } of primitivesOf(inspection, sceneIndex)) census[category] = (census[category] ?? 0) + 1;
    const counted = overlays.map((overlay) => ({
      ...overlay,
      total: scene ? overlay.count(census, scene, inspection) : 0,
    }));
    return counted.filter(({ total }) => total > 0);
  }, [inspection, scene, sceneIndex]);
  if (!scene) return <Hint>There is no picture to draw on.</Hint>;

  const isSynthesized = scene.actors.some(({ layers }) => layers.some(({ texture }) => texture));
  const isOn = (id: string): boolean => chosen.includes(id) && offered.some((overlay) => overlay.id === id);
  const toggle = (id: string, on: boolean): void =>
    useInspector.setState({
      overlays: on ? [...chosen, id] : chosen.filter((other) => other !== id),
      overlaysHidden: false,
    });
  return (
    <>
      <Section title="Show">
        <Switch
          label="Canvas shows"
          className="grid"
          value={showing}
          choices={VIEWS.filter(({ isStage }) => isSynthesized || !isStage)}
          onChange={show}
        />
      </Section>
      <Section title="Draw over it">
        {offered.map(({ id, label, color, total }) => (
          <CheckField key={id} label={label} value={chosen.includes(id)} onChange={(on) => toggle(id, on)}>
            <span className="tally">{figure(total)}</span>
            <span className="swatch" style={{ background: color }} />
          </CheckField>
        ))}
        {isOn('vectors') && (
          <ChoiceField
            label="Vector size"
            value={vectorGain}
            choices={GAINS}
            onChange={(vectorGain) => useInspector.setState({ vectorGain })}
          />
        )}
      </Section>
      {isOn('traversal') && <TraversalSteps session={session} sceneIndex={sceneIndex} />}
    </>
  );
}
