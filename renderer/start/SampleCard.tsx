import { Play } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import { newId } from '../../shared/project/create.ts';
import type { Bitmap } from '../../shared/raster/bitmap.ts';
import { useAnswer } from '../controls/useAnswer.ts';
import { openFile } from '../files/open.ts';
import { backend } from '../state/bridge.ts';
import { renderInWorker, showBitmap } from '../viewport/picture/renderInWorker.ts';

/** In CSS pixels. */
const THUMBNAIL_SIDE = 168;

async function drawThumbnail(path: string): Promise<Bitmap | null> {
  const opened = await backend.open(newId(), { path }, null);
  if (opened.kind === 'stream') return null;
  const [scene] = opened.bundle.project.scenes;
  const scale = (THUMBNAIL_SIDE * devicePixelRatio) / Math.max(scene.width, scene.height);
  const window = { x: 0, y: 0, width: Math.round(scene.width * scale), height: Math.round(scene.height * scale) };
  return renderInWorker(scene, scene.previewFrame ?? 0, opened.bundle.pictures, { scale, window, look: 'picture' });
}

export function SampleCard({ name, path }: { name: string; path: string }): ReactNode {
  const thumbnail = useAnswer(useCallback(() => drawThumbnail(path), [path])).value;
  return (
    <button type="button" className="sample" onClick={() => openFile({ path }, { sample: true })}>
      <canvas
        style={{ width: THUMBNAIL_SIDE, height: THUMBNAIL_SIDE }}
        ref={(canvas) => {
          if (canvas && thumbnail) showBitmap(canvas, thumbnail);
        }}
      />
      <span className="row">
        <Play /> {name}
      </span>
    </button>
  );
}
