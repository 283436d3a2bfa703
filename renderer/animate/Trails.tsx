import type { ReactNode } from 'react';
import { nodeTrails } from '../../shared/editing/animating/summary.ts';
import { actorPlane } from '../../shared/runtime/projection.ts';
import { selectedNodes, useEditor } from '../core/state/editor.ts';
import type { ToolSubject } from '../core/tool.ts';
import { inks, type Pen, Sketch } from '../viewport/Sketch.tsx';

const SECONDS = 1;
/** From the oldest stretch of a trail to the newest. */
const FADES = ['30', '70', 'e0'];

/** Where the current layer's nodes have been in the last second. Selected nodes show their whole path. */
export function Trails({ scene, actor, layer, frame }: ToolSubject): ReactNode {
  const selected = selectedNodes(layer, useEditor());
  function draw(pen: Pen): void {
    if (!layer?.mesh) return;
    const { toFrame } = actorPlane(scene, actor, frame);
    const between = (first: number, last: number): ReturnType<typeof nodeTrails> =>
      nodeTrails(actor, layer, Math.max(0, first), Math.max(0, last));
    const stretch = Math.ceil((SECONDS * scene.frameRate) / FADES.length);
    FADES.forEach((alpha, at) => {
      const first = frame - (FADES.length - at) * stretch;
      const trails = between(first, first + stretch).map((trail) => trail.map(toFrame));
      pen.lines(trails, { color: `${inks.trail}${alpha}`, width: 1.5, bare: true });
    });
    if (selected.length === 0) return;
    const paths = between(0, scene.frameCount - 1);
    pen.lines(
      selected.map((node) => paths[node].map(toFrame)),
      { color: inks.selected, width: 1.5 },
    );
  }
  return <Sketch draw={draw} />;
}
