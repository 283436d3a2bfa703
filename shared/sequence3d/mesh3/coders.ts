import { best } from './best/coder.ts';
import { dpcm } from './dpcm/coder.ts';
import type { CoderName, MotionCoder } from './format.ts';
import { vertexwise } from './vertexwise/coder.ts';

export const motionCoders: Record<CoderName, MotionCoder> = { vertexwise, dpcm, best };
