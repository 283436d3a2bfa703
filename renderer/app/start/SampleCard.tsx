import { Box, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Sample } from '../../../shared/bridge/bridge.ts';
import { openFile } from '../open.ts';

function showBytes(image: HTMLImageElement | null, bytes: Uint8Array): (() => void) | undefined {
  if (!image) return undefined;
  const url = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'image/webp' }));
  image.src = url;
  return () => URL.revokeObjectURL(url);
}

export function SampleCard({ name, path, thumbnail, isSequence }: Sample): ReactNode {
  return (
    <button type="button" className="sample" onClick={() => openFile({ path }, { sample: true })}>
      {thumbnail && <img alt="" draggable={false} ref={(image) => showBytes(image, thumbnail)} />}
      <span className="row">
        {isSequence ? <Box /> : <Play />} {name}
      </span>
    </button>
  );
}
