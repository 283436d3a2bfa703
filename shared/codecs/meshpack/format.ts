import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { z } from 'zod';
import type { BitReader } from '../../bits/bitReader.ts';
import { InputError, StreamError } from '../../errors.ts';
import { checkCounts } from '../../project/limits.ts';
import { pointSchema, projectSchema, validate } from '../../project/schema.ts';
import { isTooDense, zipLimits } from '../../zip.ts';
import { joined, readRest, words } from './boxes.ts';

export const brand = 'mshp';
export const version = 1;
export const ticksPerFrame = 1000;

/** The planes that lead to one pose, and the number of frames for which it holds. */
export interface Sample {
  bytes: Uint8Array;
  frames: number;
}

const index = z.int().nonnegative();
const scale = z
  .number()
  .min(2 ** -40)
  .max(2 ** 8);

/** How a track's numbers become pixels on the actor. */
const trackCoding = z.object({
  method: z.literal([1, 2]),
  origin: pointSchema,
  /** The stream's pixels for one of the actor's: in the intra plane, and in motion away from it. */
  scale,
  motionScale: scale,
});

const textureReference = z.union([pointSchema.extend({ picture: index }), z.object({ block: index, layer: index })]);

const manifestSchema = z.object({
  /** Without meshes, textures, pictures, skeletons and their keys. */
  project: projectSchema,
  /** One for each layer, in the order of scenes, actors and layers, which is also that of the tracks. */
  tracks: z.array(trackCoding.extend({ texture: textureReference.nullable() })),
});

export type TrackCoding = z.infer<typeof trackCoding>;
export type TextureReference = z.infer<typeof textureReference>;
export type Manifest = z.infer<typeof manifestSchema>;

/** The body of the `scen` box. */
export function writeManifest(manifest: Manifest): Uint8Array {
  checkCounts(manifest.project);
  // The schema puts the members in one order, so that equal projects give equal bytes.
  const text = strToU8(JSON.stringify(validate(manifestSchema, manifest, 'the scene')));
  const packed = deflateSync(text, { level: 9 });
  return joined([
    words([text.length]),
    isTooDense(packed.length, text.length) ? deflateSync(text, { level: 0 }) : packed,
  ]);
}

export function readManifest(reader: BitReader): Manifest {
  const bit = reader.position;
  const length = reader.unsigned('json_length', 32);
  const packed = readRest(reader, 'deflated_json');
  try {
    if (isTooDense(packed.length, length)) {
      throw new InputError(`the scene unpacks to more than ${zipLimits.ratio} times its size`);
    }
    const stored = JSON.parse(strFromU8(inflateSync(packed, { out: new Uint8Array(length) })));
    checkCounts(stored?.project);
    return validate(manifestSchema, stored, 'the scene');
  } catch (error) {
    throw new StreamError(error instanceof InputError ? error.message : 'the scene is damaged', 'scen', bit);
  }
}
