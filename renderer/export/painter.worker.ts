import { createBirpc } from 'birpc';
import type { Clip } from '../../shared/export/rendering.ts';
import { drawVideoFrame } from '../../shared/export/videoFrame.ts';
import { channelTo } from '../core/state/workers.ts';

/* Draws some of the frames of one video. */

let clip: Clip;

const functions = {
  begin(given: Clip): void {
    clip = given;
  },
  draw: (frame: number): Uint8Array => drawVideoFrame(clip, frame),
};

export type PainterFunctions = typeof functions;

createBirpc(functions, channelTo(self));
