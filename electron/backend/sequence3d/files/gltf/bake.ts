import { InputError } from '../../../../../shared/errors.ts';
import { checkLimit, largestCoordinate } from '../../../../../shared/sequence3d/files/limits.ts';
import { defaultSequenceRate, type MeshSequence, type Positions } from '../../../../../shared/sequence3d/sequence.ts';
import { naming, readingNow } from '../../../files.ts';
import { type AccessorReader, readAccessors } from './accessors.ts';
import { readGltfFile } from './file.ts';
import { type Piece, placePiece } from './piece.ts';
import { createPoser, descendants, isMirror, type Matrix, multiply, type Pose } from './pose.ts';
import { joinPieces, readPieces } from './scene.ts';
import type { Gltf } from './schema.ts';
import { frameCountOf, keyRate, readTracks } from './tracks.ts';

type Warn = (message: string) => void;

export interface BakeOptions {
  /** Frames a second. */
  rate?: number;
  /** By name, or by number from 0. */
  animation?: string;
}

export interface Baked {
  sequence: MeshSequence;
  /** The names of all in the file, and of the one that was baked. */
  animations: string[];
  animation: string | null;
}

function quoted(names: string[]): string {
  return names.map((name) => `"${name}"`).join(', ');
}

/** -1 if there is none to choose. */
function chooseAnimation(names: string[], wanted: string | undefined, warn: Warn): number {
  if (wanted === undefined) {
    if (names.length === 0) warn('it has no animation, so there is one frame');
    if (names.length > 1) warn(`took the animation "${names[0]}"; the others are ${quoted(names.slice(1))}`);
    return names.length > 0 ? 0 : -1;
  }
  if (names.includes(wanted)) return names.indexOf(wanted);
  if (/^\d+$/.test(wanted) && Number(wanted) < names.length) return Number(wanted);
  throw new InputError(
    `it has no animation "${wanted}"${names.length > 0 ? `, only ${quoted(names)}` : ', nor any other'}`,
  );
}

function warnOfLosses({ images, materials, scenes, scene, extensionsUsed }: Gltf, warn: Warn): void {
  if (images.length > 0 || materials.some(({ pbrMetallicRoughness }) => pbrMetallicRoughness?.baseColorFactor)) {
    warn('materials and textures are not kept');
  }
  if (scenes.length > 1) warn(`of its ${scenes.length} scenes, only number ${scene} is kept`);
  if (extensionsUsed.includes('EXT_mesh_gpu_instancing'))
    warn('the copies made by EXT_mesh_gpu_instancing are not kept');
}

/** A skinned piece follows its joints alone, wherever its own node is. */
function matricesIn({ worlds }: Pose, { nodes, skins }: Gltf, read: AccessorReader): (piece: Piece) => Matrix[] {
  const known: Matrix[][] = [];
  return ({ node, influences }) => {
    const { skin } = nodes[node];
    if (skin === undefined || influences.length === 0) return [worlds[node]];
    const { joints, inverseBindMatrices } = skins[skin];
    const binds = inverseBindMatrices === undefined ? null : read(inverseBindMatrices, 'MAT4');
    if (binds && binds.length < 16 * joints.length) throw new InputError(`skin ${skin} has more joints than matrices`);
    known[skin] ??= joints.map((joint, at) =>
      binds ? multiply(worlds[joint], binds.subarray(16 * at)) : worlds[joint],
    );
    return known[skin];
  };
}

function bake(gltf: Gltf, read: AccessorReader, options: BakeOptions, warn: Warn): Baked {
  const animations = gltf.animations.map(({ name }, index) => name || String(index));
  const chosen = chooseAnimation(animations, options.animation, warn);
  const tracks = chosen < 0 ? [] : readTracks(gltf, gltf.animations[chosen], read, warn);
  const frameRate =
    options.rate ?? gltf.animations[chosen]?.extras?.frameRate ?? keyRate(tracks) ?? defaultSequenceRate;
  const frameCount = frameCountOf(tracks, frameRate);
  checkLimit('frames', frameCount);
  warnOfLosses(gltf, warn);

  const { roots, poseAt } = createPoser(gltf, tracks);
  const pieces = readPieces(gltf, descendants(gltf.nodes, gltf.scenes[gltf.scene]?.nodes ?? roots), read, warn);
  const atStart = matricesIn(poseAt(0), gltf, read);
  const topology = joinPieces(pieces, (piece) => atStart(piece).every(isMirror), gltf, read, warn);

  const bakeFrame = (frame: number): Positions => {
    const pose = poseAt(frame / frameRate);
    const matricesOf = matricesIn(pose, gltf, read);
    const positions = new Float64Array(3 * topology.vertexCount);
    let start = 0;
    for (const piece of pieces) {
      placePiece(piece, pose.weights[piece.node], matricesOf(piece), positions.subarray(start));
      start += 3 * piece.sources.length;
    }
    const bad = positions.findIndex((value) => !(Math.abs(value) <= largestCoordinate));
    if (bad >= 0)
      throw new InputError(`in frame ${frame}, vertex ${Math.floor(bad / 3)} has the coordinate ${positions[bad]}`);
    return positions;
  };
  function* frames(from = 0): Iterable<Positions> {
    for (let frame = from; frame < frameCount; frame++) yield bakeFrame(frame);
  }
  return { sequence: { topology, frameRate, frameCount, frames }, animations, animation: animations[chosen] ?? null };
}

/** The default scene of a glTF or GLB, as one mesh in the scene's coordinates. */
export async function bakeGltf(path: string, options: BakeOptions, warn: Warn): Promise<Baked> {
  const { gltf, buffers } = readingNow(path, () => readGltfFile(path));
  return naming(path, async () => bake(gltf, await readAccessors(gltf, buffers), options, warn));
}
