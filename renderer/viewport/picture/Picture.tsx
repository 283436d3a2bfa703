import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import type { Size } from '../../../shared/geometry/vector.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import type { Shot } from '../../../shared/runtime/drawList.ts';
import type { ScenePose } from '../../../shared/runtime/pose.ts';
import type { Clock } from '../../core/state/playback.ts';
import { usePixelRatio } from '../pixelRatio.ts';
import type { View } from '../view.ts';
import { Canvases } from './Canvases.ts';
import { inView } from './shot.ts';
import { showBitmap } from './showBitmap.ts';

/** What a picture shows. */
export interface PictureContent {
  shot: Shot;
  /** While that clock plays, the picture follows it between the frames, with the poses that `poseAt` gives. */
  playing?: { clock: Clock; poseAt(position: number): ScenePose };
  /** What lies beyond the frame is shown too. */
  bleeds?: boolean;
  /** Drawn behind the shot, pixel for pixel. */
  backdrop?: Bitmap | null;
  /** While playing or dragging, the exact picture is not waited for. */
  moving: boolean;
  /** What is shown is about to be replaced. */
  pending?: boolean;
}

interface PictureProps extends PictureContent {
  label?: string;
  view: View;
  area: Size;
}

export function Picture(props: PictureProps): ReactNode {
  const { label = 'Picture', shot, playing, bleeds, backdrop, view, area, moving, pending } = props;
  const frame = useRef<HTMLDivElement>(null);
  const behind = useRef<HTMLCanvasElement>(null);
  const canvases = useRef<Canvases>(null);
  const pixelRatio = usePixelRatio();
  const [exact, setExact] = useState(false);

  useLayoutEffect(() => {
    const created = new Canvases(frame.current as HTMLElement, setExact);
    canvases.current = created;
    return () => created.dispose();
  }, []);
  useLayoutEffect(() => {
    const show = (pose: ScenePose): void =>
      canvases.current?.show(inView({ ...shot, pose }, view, area, pixelRatio, bleeds), moving);
    if (!playing?.clock.use.getState().playing) return show(shot.pose);
    return playing.clock.follow((position) => show(playing.poseAt(position)));
  });
  useLayoutEffect(() => {
    if (backdrop) showBitmap(behind.current as HTMLCanvasElement, backdrop);
  }, [backdrop]);

  const { width, height, background } = shot.scene;
  const onPixels = (length: number): number => Math.round(length * pixelRatio) / pixelRatio;
  return (
    <div
      ref={frame}
      className="frame"
      role="img"
      aria-label={label}
      aria-busy={pending || !exact}
      style={{
        left: onPixels(view.x),
        top: onPixels(view.y),
        width: onPixels(width * view.zoom),
        height: onPixels(height * view.zoom),
        overflow: bleeds ? 'visible' : undefined,
        background: background ? `rgb(${background.join(' ')})` : undefined,
      }}
    >
      <canvas ref={behind} hidden={!backdrop} style={{ width: onPixels((backdrop?.width ?? 0) * view.zoom) }} />
    </div>
  );
}
