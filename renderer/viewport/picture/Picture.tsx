import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import type { Size } from '../../../shared/geometry/vector.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import { usePixelRatio } from '../pixelRatio.ts';
import type { View } from '../view.ts';
import { Display } from './Display.ts';
import { showBitmap } from './renderInWorker.ts';
import { expose, type Shot } from './shot.ts';

interface PictureProps {
  label?: string;
  shot: Shot;
  backdrop?: Bitmap | null;
  view: View;
  area: Size;
  moving: boolean;
  pending?: boolean;
}

export function Picture({ label = 'Picture', shot, backdrop, view, area, moving, pending }: PictureProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const behind = useRef<HTMLCanvasElement>(null);
  const display = useRef<Display>(null);
  const pixelRatio = usePixelRatio();
  const [exact, setExact] = useState(false);

  useLayoutEffect(() => {
    const created = new Display(frame.current as HTMLElement, setExact);
    display.current = created;
    return () => created.dispose();
  }, []);
  useLayoutEffect(() => display.current?.show(expose(shot, view, area, pixelRatio), moving));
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
        overflow: shot.bleeds ? 'visible' : undefined,
        background: background ? `rgb(${background.join(' ')})` : undefined,
      }}
    >
      <canvas ref={behind} hidden={!backdrop} style={{ width: onPixels((backdrop?.width ?? 0) * view.zoom) }} />
    </div>
  );
}
