import { z } from 'zod';
import type { Upconversion } from '../../../../shared/bridge/sequenceBridge.ts';
import { coderNames, limits } from '../../../../shared/sequence3d/mesh3/format.ts';
import type { Mesh3 } from '../../../../shared/sequence3d/sequence.ts';
import { proposeRig } from '../../../../shared/sequence3d/upconvert/propose.ts';
import { parseRig, rigSchema } from '../../../../shared/sequence3d/upconvert/rigFile.ts';
import { METHODS, upconvert } from '../../../../shared/sequence3d/upconvert/upconvert.ts';
import { naming, readBytes } from '../../files.ts';
import { pathSchema } from '../../parameters.ts';
import { task } from '../../task.ts';
import { writeGlb } from '../files/glb.ts';
import { writeFrames } from '../files/write.ts';
import { encodeTake, receiveTake } from './coding.ts';
import { openTake } from './opening.ts';
import { TakeReader, TakeWriter } from './take.ts';

/* What worker threads do with 3D sequences. A task reads the take in `from`, and leaves a new one in `folder`. */

const frameRateSchema = z.number().positive().max(100_000);

const codingSchema = z.object({
  coder: z.enum(coderNames),
  bits: z.int().min(limits.leastBits).max(limits.bits),
  keepOrder: z.boolean(),
  frameRate: frameRateSchema,
});

const channelSchema = z.object({
  loss: z.number().min(0).max(0.5),
  burst: z.number().min(1).max(1000),
  intra: z.int().min(0).max(limits.frames),
  seed: z.int32(),
});

const smoothingSchema = z.object({ factor: z.int().min(1).max(1000), method: z.enum(METHODS) });

const derivation = z.object({ from: pathSchema, folder: pathSchema });

export const sequenceTasks = {
  openTake: task(z.object({ folder: pathSchema, path: pathSchema, animation: z.int().min(0).nullable() }), openTake),
  encodeTake: task(derivation.extend({ coding: codingSchema }), encodeTake),
  receiveTake: task(derivation.extend({ channel: channelSchema }), receiveTake),
  proposeRig: task(pathSchema, (from) => proposeRig(new TakeReader(from).frame(0))),
  readRig: task(pathSchema, async (path) => {
    const bytes = await readBytes(path);
    return naming(path, () => parseRig(bytes));
  }),
  upconvertTake: task(
    derivation.extend({ rig: rigSchema, smoothing: smoothingSchema }),
    ({ from, folder, rig, smoothing }, onProgress): Upconversion => {
      const capture = new TakeReader(from);
      const writer = new TakeWriter(folder, null);
      const [lostFrames, warnings]: [number[], string[]] = [[], []];
      const warn = (message: string, frame?: number): void => {
        warnings.push(message);
        if (frame !== undefined) lostFrames.push(frame);
      };
      for (const mesh of upconvert(capture, { ...smoothing, rig }, warn, onProgress)) writer.add(mesh);
      return { take: writer.finish(capture.origin), lostFrames, warnings };
    },
  ),
  writeGlb: task(
    z.object({ from: pathSchema, path: pathSchema, frameRate: frameRateSchema }),
    ({ from, path, frameRate }, onProgress) => writeGlb(path, new TakeReader(from).sequence(frameRate, onProgress)),
  ),
  writeFrames: task(z.object({ from: pathSchema, path: pathSchema }), ({ from, path }, onProgress) => {
    const take = new TakeReader(from);
    function* meshes(): Generator<Mesh3> {
      for (let index = 0; index < take.frameCount; index++) {
        onProgress(index / take.frameCount);
        yield take.frame(index);
      }
    }
    return writeFrames(path, meshes());
  }),
};
