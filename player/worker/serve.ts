import type { Bundle } from '../../shared/document/document.ts';
import { renderFrame } from '../../shared/render/renderFrame.ts';
import type { Contents, FrameRequest, Reply } from '../protocol.ts';
import { withMoves } from './moves.ts';

function contentsOf({ project: { metadata, scenes } }: Bundle): Contents {
  return {
    title: metadata.title,
    scenes: scenes.map(({ name, width, height, frameRate, frameCount, actors }) => {
      return { name, width, height, frameRate, frameCount, actors: actors.map((actor) => actor.name) };
    }),
    posters: scenes.map(({ width, height, scaledSize, previewFrame }) => {
      return { width, height, ...scaledSize, frame: previewFrame ?? 0 };
    }),
  };
}

function paint({ project, pictures }: Bundle, { scene, frame, scale, moves }: FrameRequest): Promise<ImageBitmap> {
  const { width, data } = renderFrame(withMoves(project.scenes[scene], frame, moves), frame, pictures, { scale });
  return createImageBitmap(new ImageData(new Uint8ClampedArray(data.buffer as ArrayBuffer), width));
}

/** Makes this worker the other end of a `Painter`. */
export function serve(decode: (bytes: Uint8Array) => Bundle | Promise<Bundle>): void {
  let bundle: Bundle;
  const reply = <Value>(message: Reply<Value>, ...transfer: Transferable[]): void => postMessage(message, { transfer });
  self.onmessage = async ({ data }: MessageEvent<Uint8Array | FrameRequest>): Promise<void> => {
    try {
      if (data instanceof Uint8Array) {
        bundle = await decode(data);
        reply({ value: contentsOf(bundle) });
      } else {
        const image = await paint(bundle, data);
        reply({ value: image }, image);
      }
    } catch (error) {
      reply({ error: (error as Error).message });
    }
  };
}
