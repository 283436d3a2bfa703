import { deflateSync } from 'fflate';
import { packProject } from '../../electron/backend/projectFile.ts';
import { BitWriter } from '../../shared/bits/bitWriter.ts';
import { encodePlanes } from '../../shared/codecs/mesh2d/encode.ts';
import { startCodes } from '../../shared/codecs/mesh2d/syntax.ts';
import { words } from '../../shared/codecs/meshpack/boxes.ts';
import { encodeMeshpack } from '../../shared/codecs/meshpack/encode.ts';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import { writeTextureBlock } from '../../shared/codecs/sts/texture/textureBlock.ts';
import { createActor, createLayer, createProject, createScene } from '../../shared/document/create.ts';
import type { Scene } from '../../shared/document/document.ts';
import { gridNodes } from '../../shared/document/mesh/uniform.ts';
import { chunk, pngHeader } from '../../shared/image/png.ts';
import { restCamera } from '../../shared/runtime/tracks.ts';
import { packOpening } from '../../shared/sequence3d/mesh3/container.ts';
import { writeHeader } from '../../shared/sequence3d/mesh3/header.ts';
import { cellCenter } from '../../shared/texture/areaGrid.ts';
import type { AreaPoint, Texture } from '../../shared/texture/primitives.ts';
import { emptyTexture } from '../support/rigs.ts';
import { inPackageBox, inZipEntry, joinSts, stsBlock, stsBlocks } from './containers.ts';
import { everything } from './specimens.ts';

/* Files that are well formed, mostly tiny, and ask for more than a limit allows. No encoder of ours writes them. */

interface Excessive {
  /** Its extension gives the format. */
  name: string;
  /** The part of the refusal that names the limit. */
  limit: string;
  /** Whether making or refusing it takes too long for the tests, so that only the benchmark has it. */
  slow?: boolean;
  make(): Uint8Array | Promise<Uint8Array>;
}

const first = () => 0;
const times = <Item>(count: number, item: Item): Item[] => Array(count).fill(item);
const size = { width: 16, height: 16 };
export const vastActor = createActor('', { width: 65535, height: 65535 }, 2);
const blankPng = (side: number) =>
  Buffer.concat([pngHeader({ width: side, height: side }), chunk('IDAT', new Uint8Array(99)), chunk('IEND')]);

/** The stream of one scene, with the blocks after its header changed. */
function sts(scene: Scene, change: (blocks: Uint8Array[]) => Uint8Array[]) {
  const [opening, ...blocks] = stsBlocks(encodeSts(createProject([scene])).bytes);
  return joinSts([opening, ...change(blocks)]);
}

function flatColor(side: number, scenes: number) {
  const areaPoints = Array.from({ length: side * side }, (_, at): AreaPoint => {
    return { ...cellCenter(at % side, Math.floor(at / side), 4), color: [0, 0, 0], subLayer: 0, depth: 0 };
  });
  const texture: Texture = { ...emptyTexture, width: 4 * side, height: 4 * side, areaCell: 4, areaPoints };
  const actor = createActor('', texture, 2);
  const writer = new BitWriter();
  writeTextureBlock(writer, { ...actor, level: 2, layers: [{ ...createLayer(''), texture }] }, () => {});
  const block = stsBlock('A'.charCodeAt(0), writer.finish());
  return sts(createScene('', size, { actors: [actor] }), (blocks) => times(scenes, blocks.with(-1, block)).flat());
}

function stillCameras() {
  const camera = Array.from({ length: 2000 }, (_, frame) => ({ frame, value: restCamera, easing: 'linear' as const }));
  return sts(createScene('', size, { camera }), (blocks) => times(1000, blocks).flat());
}

function mesh2(planes: Uint8Array[]) {
  return Buffer.concat([
    words([startCodes.mesh_object_start_code]),
    ...planes,
    words([startCodes.mesh_object_end_code]),
  ]);
}

/** The intra plane of a grid, and a plane in which it stands still. */
function gridPlanes(side: number) {
  const frames = times(2, gridNodes(side, side, size));
  return encodePlanes({ boundary: null, grid: { columns: side, rows: side, split: 0 }, frames }, 1);
}

function stillGrid(side: number, frames: number) {
  const [intra, still] = gridPlanes(side);
  return mesh2([intra, ...times(frames, still)]);
}

async function meshpack(type: string, change: (body: Uint8Array) => Uint8Array) {
  const { bytes } = await encodeMeshpack(everything(), { encodePicture: async () => blankPng(1) });
  return inPackageBox(type, change)(bytes, first);
}

async function project(change: (text: string) => string) {
  const rewrite = (bytes: Uint8Array) => Buffer.from(change(Buffer.from(bytes).toString()));
  return inZipEntry('.json', rewrite, 1)(await packProject(everything()), first);
}

const projectWith = (list: string, count: number) =>
  project((text) => text.replace(`"${list}":[`, `$&${'{},'.repeat(count)}`));

function mesh3(vertexCount: number, frameCount: number) {
  const writer = new BitWriter();
  const contents = { vertexCount, pointCount: vertexCount, triangleCount: 0, parts: [] };
  writeHeader(
    writer,
    { coder: 'dpcm', bits: 12, keepOrder: false, frameCount, frameRate: 30, step: 1, origin: [0, 0, 0] },
    { ...contents, hasUvs: false, hasColors: false, halves: false },
  );
  return packOpening(writer.finish());
}

const units = 'more primitives and keys than the limit of 262,144';
const positions = 'more node positions (nodes × frames) than the limit of 16,777,216';
const frames = 'more frames in a scene than the limit of 1,048,576';
const plyHeader =
  'ply\nformat ascii 1.0\nelement vertex 999999999\nproperty float x\nproperty float y\nproperty float z\nend_header\n';

export const excessiveFiles: Excessive[] = [
  { name: '360,000 area points.sts', limit: units, slow: true, make: () => flatColor(600, 1) },
  { name: '1,000 scenes of 10,000 area points.sts', limit: units, slow: true, make: () => flatColor(100, 1000) },
  { name: '2 million keys.sts', limit: units, slow: true, make: stillCameras },
  {
    name: '1,000 vast, empty actors.sts',
    limit: units,
    make: () => sts(createScene('', size, { actors: [vastActor] }), (blocks) => times(1000, blocks).flat()),
  },
  {
    name: '5,000 scenes.sts',
    limit: 'more scenes than the limit of 4,096',
    make: () => sts(createScene('', size), (blocks) => times(5000, blocks).flat()),
  },
  {
    name: '10 million nodes.mesh2',
    limit: 'more mesh nodes than the limit of 1,048,576',
    make: () => mesh2(times(1000, gridPlanes(100)[0])),
  },
  {
    name: '10,000 meshes.mesh2',
    limit: 'more layers in an actor than the limit of 8,192',
    make: () => mesh2(times(10_000, gridPlanes(2)[0])),
  },
  { name: '10,000 nodes in 2,000 frames.mesh2', limit: positions, slow: true, make: () => stillGrid(100, 2000) },
  { name: '1.1 million frames.mesh2', limit: frames, slow: true, make: () => stillGrid(2, 1_100_000) },
  {
    name: '4 million frames.meshpack',
    limit: frames,
    make: () => meshpack('stts', (body) => Buffer.concat([body.subarray(0, -4), words([4e9])])),
  },
  {
    name: '4 GB of scene.meshpack',
    limit: 'unpacks to more than 100 times its size',
    make: () => meshpack('scen', () => Buffer.concat([words([4e9]), deflateSync(new Uint8Array(99))])),
  },
  {
    name: '10 gigapixels.meshpack',
    limit: 'more pixels in its pictures than the limit of 1,073,741,824',
    make: () => meshpack('pict', () => blankPng(100_000)),
  },
  { name: '16 million frames.mesh3', limit: 'limits of 1 to 1048576', make: () => mesh3(3, 16e6) },
  { name: 'A million vertices and frames.mesh3', limit: 'limit of 4,294,967,296', make: () => mesh3(1e6, 1e6) },
  { name: '100,000 layers.sinew', limit: 'limit of 8,192', make: () => projectWith('layers', 100_000) },
  { name: '100,000 actors.sinew', limit: 'limit of 4,096', make: () => projectWith('actors', 100_000) },
  { name: '100,000 joints.sinew', limit: 'limit of 1,024', make: () => projectWith('joiningPoints', 100_000) },
  { name: '1.1 million nodes.sinew', limit: 'limit of 1,048,576', slow: true, make: () => projectWith('nodes', 1.1e6) },
  { name: 'A million brackets.sinew', limit: 'more than 64 deep', make: () => project(() => '['.repeat(1e6)) },
  {
    name: '100 MB of spaces.sinew',
    limit: 'more than 100 times its size',
    slow: true,
    make: () => project((text) => text + ' '.repeat(1e8)),
  },
  {
    name: 'A frame of 4 gigapixels.sinew',
    limit: 'limit of 67,108,864',
    slow: true,
    make: () =>
      project((text) => text.replace(/"width":96/g, '"width":65536').replace(/"height":64/g, '"height":65536')),
  },
  { name: '10 gigapixels.png', limit: 'the limit is 268 megapixels', make: () => blankPng(100_000) },
  { name: 'A billion vertices.ply', limit: 'limit of 2,097,152', slow: true, make: () => Buffer.from(plyHeader) },
  {
    name: '3 million vertices.obj',
    limit: 'limit of 2,097,152',
    slow: true,
    make: () => Buffer.from('v 0 0 0\n'.repeat(3e6)),
  },
];
