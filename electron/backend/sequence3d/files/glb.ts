import { InputError } from '../../../../shared/errors.ts';
import { type Bounds, boundsOf, longestSide } from '../../../../shared/sequence3d/bounds.ts';
import type { MeshSequence, Positions } from '../../../../shared/sequence3d/sequence.ts';
import { writeAt, writeStaged } from '../../staging.ts';
import { linearFromByte } from './gltf/color.ts';
import { type Contents, describeGlb } from './gltf/describe.ts';
import { GLB } from './gltf/glbFormat.ts';
import { type Layout, layOut } from './gltf/layout.ts';

/** Every frame has a weight for every other, so the animation grows with the square of this. */
const MOST_FRAMES = 4096;
const MOST_TARGETS = 2 ** 18;
/** Within what `bakeGltf` reads back. */
const MOST_POSITION_BYTES = 2 ** 29;
/** WebGL gives a shader as few as 1,024 uniform vectors on common hardware, and three.js takes one for each target. */
const FRAMES_FOR_ANY_VIEWER = 1000;
/** In sizes of the mesh. Further from the origin, 32-bit floats would round off bits that a stream may hold. */
const FAR = 8;

const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
/** No 32-bit float takes more characters in JSON. */
const LONGEST_NUMBER = -0.0000012345678901234567;
const LONGEST_BOUNDS = { min: Array(3).fill(LONGEST_NUMBER), max: Array(3).fill(LONGEST_NUMBER) };

function checkSize({ spans, sources }: Layout, frameCount: number): void {
  if (spans.length === 0) throw new InputError('it has no triangles, which a GLB needs');
  const most = Math.floor(
    Math.min(MOST_FRAMES, MOST_TARGETS / spans.length, MOST_POSITION_BYTES / 12 / sources.length),
  );
  if (frameCount > most)
    throw new InputError(`a GLB of this mesh holds up to ${most} frames, not ${frameCount}: write a range of them`);
}

function originFor(first: Positions): number[] {
  const { min } = boundsOf(first);
  return Math.hypot(...min) > FAR * longestSide(first) ? min : [0, 0, 0];
}

/** All but the positions, in the order that `describeGlb` gives. */
function* fixedArrays(
  { layout, frameCount, frameRate }: Contents,
  colors: Uint8Array | null,
): Iterable<ArrayBufferView> {
  const { indices, uvs, sources } = layout;
  yield indices;
  if (uvs) yield uvs;
  if (colors) {
    yield new Float32Array(3 * sources.length).map((_, at) =>
      linearFromByte(colors[3 * sources[Math.floor(at / 3)] + (at % 3)]),
    );
  }
  if (frameCount === 1) return;
  yield new Float32Array(frameCount).map((_, frame) => frame / frameRate);
  for (let frame = 0; frame < frameCount; frame++) {
    yield new Float32Array(frameCount - 1).fill(1, Math.max(0, frame - 1), frame);
  }
}

/**
 * Each frame after the first is a morph target, and an animation fades from one to the next. Frames go to the disk as
 * they come. The JSON precedes them but needs their ranges, so room is left for it, and what remains is padding.
 * Complaints about the sequence do not name it. Gives warnings.
 */
export async function writeGlb(path: string, sequence: MeshSequence): Promise<string[]> {
  const { topology, frameCount, frameRate } = sequence;
  const layout = layOut(topology);
  const { spans, sources } = layout;
  checkSize(layout, frameCount);
  const contents: Contents = {
    layout,
    hasColors: topology.colors !== null,
    frameCount,
    frameRate,
    origin: Array(3).fill(LONGEST_NUMBER),
  };
  const room = 4 * Math.ceil(Buffer.byteLength(JSON.stringify(describeGlb(contents, () => LONGEST_BOUNDS))) / 4);
  const start = HEADER_BYTES + room + 2 * CHUNK_HEADER_BYTES;

  await writeStaged(path, async (file) => {
    let end = start;
    const append = async ({ buffer, byteOffset, byteLength }: ArrayBufferView): Promise<void> => {
      await writeAt(file, end, new Uint8Array(buffer, byteOffset, byteLength));
      end += byteLength;
    };
    for (const array of fixedArrays(contents, topology.colors)) await append(array);

    const bounds: Bounds[][] = [];
    const base = new Float32Array(3 * sources.length);
    for (const positions of sequence.frames()) {
      if (bounds.length === 0) contents.origin = originFor(positions);
      const values = new Float32Array(base.length);
      for (let vertex = 0, at = 0; vertex < sources.length; vertex++) {
        for (let axis = 0; axis < 3; axis++, at++) {
          values[at] = positions[3 * sources[vertex] + axis] - contents.origin[axis] - base[at];
        }
      }
      if (bounds.length === 0) base.set(values);
      bounds.push(
        spans.map(({ firstVertex, vertexCount }) =>
          boundsOf(values.subarray(3 * firstVertex, 3 * (firstVertex + vertexCount))),
        ),
      );
      await append(values);
    }

    const json = Buffer.alloc(room, ' ');
    json.write(JSON.stringify(describeGlb(contents, (frame, span) => bounds[frame][span])));
    const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);
    await writeAt(
      file,
      0,
      Buffer.concat([words(GLB.magic, GLB.version, end, room, GLB.json), json, words(end - start, GLB.binary)]),
    );
  });
  return frameCount > FRAMES_FOR_ANY_VIEWER
    ? [`some viewers cannot play a GLB of more than ${FRAMES_FOR_ANY_VIEWER} frames`]
    : [];
}
