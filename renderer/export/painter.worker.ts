import { serve } from '../../player/workers.ts';
import type { Rendering } from '../../shared/export/rendering.ts';
import { drawVideoFrame } from '../../shared/export/videoFrame.ts';

/* Draws some of the frames of one video. */

let rendering: Rendering;

const functions = {
  begin(given: Rendering): void {
    rendering = given;
  },
  draw: (frame: number): Uint8Array => drawVideoFrame(rendering, frame),
};

export type PainterFunctions = typeof functions;

serve(functions);
