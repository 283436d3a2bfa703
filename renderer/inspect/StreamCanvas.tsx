import type { ReactNode } from 'react';
import type { Pictures, Scene } from '../../shared/project/document.ts';
import { stageLayers } from '../../shared/rig/stage.ts';
import { Ruler } from '../animate/timeline/Ruler.tsx';
import { Transport } from '../animate/timeline/Transport.tsx';
import { streamClock } from '../state/clocks.ts';
import { useInspector } from '../state/inspector.ts';
import { type Pen, Sketch } from '../viewport/Sketch.tsx';
import { Viewport } from '../viewport/Viewport.tsx';
import { overlays } from './overlays.ts';

export function StreamCanvas({
  scene,
  pictures,
  pending,
}: {
  scene: Scene;
  pictures: Pictures;
  pending: boolean;
}): ReactNode {
  const { frame, playing } = streamClock.use();
  const shown = useInspector((state) => state.overlays);

  function draw(pen: Pen): void {
    const moment = { scene, frame, staged: stageLayers(scene, frame) };
    for (const overlay of overlays) if (shown.includes(overlay.id)) overlay.draw(pen, moment);
  }

  // A bare mesh has no picture but its own wireframe, which the overlays draw better and can switch off.
  const hasPicture = scene.actors.some(({ layers }) => layers.some((layer) => layer.texture ?? layer.source));
  return (
    <>
      <Viewport
        shot={{ scene: hasPicture ? scene : { ...scene, actors: [] }, frame, pictures }}
        moving={playing}
        pending={pending}
      >
        <Sketch draw={draw} />
      </Viewport>
      {scene.frameCount > 1 && (
        <div className="bar player">
          <Transport clock={streamClock} frameCount={scene.frameCount} frameRate={scene.frameRate} />
          <Ruler clock={streamClock} frameCount={scene.frameCount} />
        </div>
      )}
    </>
  );
}
