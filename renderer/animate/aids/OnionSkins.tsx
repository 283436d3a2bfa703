import { type ReactNode, useContext } from 'react';
import { Shape } from 'react-konva';
import { type Silhouette, silhouettes } from '../../../shared/editing/animating/silhouette.ts';
import { distance, type Point } from '../../../shared/geometry/vector.ts';
import { samplePose } from '../../../shared/runtime/pose.ts';
import { sampleTrack } from '../../../shared/runtime/tracks.ts';
import { projectClock } from '../../core/state/clocks.ts';
import { useDocument } from '../../core/state/document.ts';
import type { ToolSubject } from '../../core/tool.ts';
import { ViewContext } from '../../viewport/Sketch.tsx';
import type { View } from '../../viewport/view.ts';
import { useAnimate } from '../state.ts';

export const timeInks = { before: '#ff6b81', after: '#3ddc97' };

/** In CSS pixels. A layer that lies nearer than this to where it is now leaves no skin. */
const LEAST_MOVE = 2;
/** The opacity of the nearest skin's rim, and the share of that with which it is filled. */
const RIM = 0.9;
const FILL = 0.3;

interface Skin {
  shapes: Silhouette[];
  ink: string;
  opacity: number;
}

function trace(context: CanvasRenderingContext2D, loops: Point[][], { x, y, zoom }: View): void {
  context.beginPath();
  for (const loop of loops) {
    loop.forEach((point, at) => {
      context[at === 0 ? 'moveTo' : 'lineTo'](point.x * zoom + x, point.y * zoom + y);
    });
    context.closePath();
  }
}

/** Each layer's skins lie just behind it: they are drawn back to front, and each layer then erases its own shape. */
function drawSkins(context: CanvasRenderingContext2D, now: Silhouette[], skins: Skin[], view: View): void {
  context.save();
  context.lineWidth = 1.25;
  context.lineJoin = 'round';
  for (const { layer, loops } of now) {
    context.globalCompositeOperation = 'source-over';
    for (const { shapes, ink, opacity } of skins) {
      const then = shapes.find((shape) => shape.layer === layer)?.loops ?? [];
      const hasMoved = then.some((loop, at) =>
        loop.some((point, on) => distance(point, loops[at][on]) * view.zoom > LEAST_MOVE),
      );
      if (!hasMoved) continue;
      trace(context, then, view);
      Object.assign(context, { fillStyle: ink, strokeStyle: ink, globalAlpha: opacity * FILL });
      context.fill('evenodd');
      context.globalAlpha = opacity;
      context.stroke();
    }
    trace(context, loops, view);
    Object.assign(context, { globalCompositeOperation: 'destination-out', fillStyle: '#000', globalAlpha: 1 });
    context.fill('evenodd');
  }
  context.restore();
}

/** The current actor's shape in the frames round the playhead. While playback loops, so do they. */
export function OnionSkins({ scene, actor, frame }: ToolSubject): ReactNode {
  const view = useContext(ViewContext);
  const { onionCount, onionStep } = useAnimate();
  const { looping } = projectClock.use();
  const { pictures } = useDocument.getState();
  const { first, last } = projectClock.range;
  const camera = sampleTrack('camera', scene.camera, frame);
  const shapesAt = (shown: number): Silhouette[] =>
    silhouettes(
      scene,
      { camera, actors: scene.actors.map((each) => (each.id === actor.id ? samplePose(actor, shown) : null)) },
      pictures,
    );
  const length = last - first + 1;
  const wraps = looping && frame >= first && frame <= last;

  const skins = Array.from({ length: onionCount }, (_, at) => onionCount - at).flatMap((away) =>
    [-1, 1].flatMap((direction): Skin[] => {
      const wanted = frame + direction * away * onionStep;
      const shown = wraps ? first + ((((wanted - first) % length) + length) % length) : wanted;
      if (shown < 0 || shown > projectClock.lastFrame) return [];
      const ink = direction < 0 ? timeInks.before : timeInks.after;
      return [{ shapes: shapesAt(shown), ink, opacity: RIM * (1 - (away - 1) / (onionCount + 0.5)) }];
    }),
  );
  const now = shapesAt(frame);
  return <Shape listening={false} sceneFunc={(context) => drawSkins(context._context, now, skins, view)} />;
}
