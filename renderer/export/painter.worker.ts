import { createBirpc } from 'birpc';
import type { Rendering } from '../../shared/export/rendering.ts';
import { drawVideoFrame } from '../../shared/export/videoFrame.ts';
import { channelTo } from '../core/state/workers.ts';

/* Draws some of the frames of one video. */

let rendering: Rendering;

const functions = {
  begin(given: Rendering): void {
    rendering = given;
  },
  draw: (frame: number): Uint8Array => drawVideoFrame(rendering, frame),
};

export type PainterFunctions = typeof functions;

createBirpc(functions, channelTo(self));
