import { Brush } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { Actor, Layer } from '../../../shared/document/document.ts';
import { changeActor } from '../../../shared/editing/change.ts';
import { setMesh } from '../../../shared/editing/meshes/mesh.ts';
import { falloff } from '../../../shared/editing/rigging/neighbours.ts';
import { paintWeights, type Stroke } from '../../../shared/editing/rigging/paint.ts';
import { distanceToSegment } from '../../../shared/geometry/vector.ts';
import { posedNodes } from '../../../shared/runtime/nodeMotion.ts';
import { NumberField } from '../../core/controls/fields.tsx';
import { editActor, editLater, isUnlocked, selectedNodes, useEditor } from '../../core/state/editor.ts';
import { tell, tellError } from '../../core/state/messages.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { canDesignOn, designFor } from '../../meshes/design.ts';
import { circle } from '../../tools/circle.ts';
import { pickBone } from '../../tools/pick.ts';
import { inks, type Pen, Sketch } from '../../viewport/Sketch.tsx';
import { useHover } from '../../viewport/view.ts';
import { boneNear, flexDraft, flexPose, pressFlex } from '../flex.ts';
import { brushBone, useBrush } from '../weights/brush.ts';
import { WeightOverlay } from '../weights/WeightOverlay.tsx';
import { FlexedSkeleton } from './flexTool.tsx';

/** Fine enough to paint on, and for joints to bend roundly. */
const MESH_DENSITY = 0.85;
/** The share of the brush's radius within which it has its full strength. */
const CORE = 0.4;

async function fitMesh(actor: Actor, layer: Layer): Promise<void> {
  if (!isUnlocked(layer)) return;
  const edit = editLater();
  const mesh = await designFor(layer, { kind: 'content' }, MESH_DENSITY);
  await edit('Make mesh', (scene) => changeActor(scene, actor.id, (now) => setMesh(now, layer.id, mesh)));
}

function strokeOf({ shift, ctrl }: ToolPointer, actor: Actor): Stroke | null {
  const mode = shift ? 'smooth' : ctrl ? 'subtract' : useBrush.getState().mode;
  if (mode === 'smooth' || mode === 'erase') return { mode };
  const bone = brushBone(actor);
  return bone ? { mode, bone } : null;
}

/** Passing twice in one stroke adds nothing, so the result does not depend on how fast the pointer goes. */
function painter(press: ToolPointer, actor: Actor, layer: Layer): (pointer: ToolPointer) => void {
  const { size, strength } = useBrush.getState();
  const stroke = strokeOf(press, actor);
  const nodes = posedNodes(actor, layer, flexPose());
  const selected = selectedNodes(layer);
  const paintable = selected.length > 0 ? selected : [...nodes.keys()];
  const amounts = nodes.map(() => 0);
  let last = press.point;
  return ({ point, zoom }) => {
    if (!stroke) return tell('refusal', 'Click a bone first, to say whose weight to paint.');
    if (!isUnlocked(layer)) return;
    for (const node of paintable) {
      const away = (distanceToSegment(nodes[node], last, point) * zoom) / size;
      amounts[node] = Math.max(amounts[node], strength * falloff(away - CORE, 1 - CORE));
    }
    last = point;
    editActor('Paint weights', (now) => paintWeights(now, layer.id, stroke, amounts));
  };
}

function press(pointer: ToolPointer, { actor, layer }: ToolSubject): ToolDrag | null {
  if (!layer) return null;
  if (!layer.mesh) return { click: () => canDesignOn(layer) && fitMesh(actor, layer).catch(tellError) };
  const onBone = pressFlex(pointer, actor, pointer.alt ? boneNear : pickBone);
  if (onBone && pointer.alt) return onBone;
  const paint = painter(pointer, actor, layer);
  return { move: paint, click: () => (onBone ? useBrush.setState({ bone: onBone.bone }) : paint(pointer)) };
}

function BrushRing(): ReactNode {
  const point = useHover((state) => state.point);
  const size = useBrush((brush) => brush.size);
  function draw(pen: Pen): void {
    if (point) pen.lines([circle(point, size / pen.zoom)], { color: inks.hovered, closed: true });
  }
  return <Sketch draw={draw} />;
}

function Overlay({ actor, layer }: ToolSubject): ReactNode {
  const bone = brushBone(actor, useBrush().bone);
  const selection = useEditor((state) => state.selection);
  useEffect(() => {
    if (selection.kind === 'bone') useBrush.setState({ bone: selection.id });
  }, [selection]);
  return (
    <>
      {layer?.mesh && <WeightOverlay actor={actor} layer={layer} mesh={layer.mesh} bone={bone} />}
      <FlexedSkeleton actor={actor} marked={bone} pick={pickBone} />
      {layer?.mesh && <BrushRing />}
    </>
  );
}

function Options({ actor, layer }: ToolSubject): ReactNode {
  const { size, strength } = useBrush();
  if (layer && !layer.mesh) {
    return (
      <button
        type="button"
        className="button"
        disabled={!canDesignOn(layer)}
        onClick={() => fitMesh(actor, layer).catch(tellError)}
      >
        Make a mesh to paint on
      </button>
    );
  }
  return (
    <>
      <NumberField
        label="Size"
        unit="px"
        whole
        min={4}
        max={400}
        value={size}
        onChange={(value) => useBrush.setState({ size: value })}
      />
      <NumberField
        label="Strength"
        unit="%"
        whole
        min={1}
        max={100}
        value={100 * strength}
        onChange={(percent) => useBrush.setState({ strength: percent / 100 })}
      />
    </>
  );
}

export const weightsTool: Tool = {
  id: 'weights',
  label: 'Weights',
  icon: Brush,
  shortcut: 'I',
  cursor: 'crosshair',
  hint: ({ layer }) =>
    layer?.mesh
      ? 'Click a bone, then drag to paint its weight. Ctrl subtracts, Shift smooths, and Alt flexes a bone.'
      : `Weights are shown and painted on a mesh. Click to fit one to “${layer?.name}”.`,
  press,
  Overlay,
  Options,
  draft: flexDraft('weights'),
};
