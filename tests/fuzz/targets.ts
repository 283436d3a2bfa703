import assert from 'node:assert/strict';
import { loadBundle } from '../../electron/backend/load.ts';
import { encodePng } from '../../electron/backend/pictures/png.ts';
import { packProject, readProject } from '../../electron/backend/projectFile.ts';
import { readerFor } from '../../electron/backend/streams.ts';
import { decodeMesh2 } from '../../shared/codecs/mesh2d/decode.ts';
import { encodeMesh2 } from '../../shared/codecs/mesh2d/encode.ts';
import { formatMeshJson, parseMeshJson } from '../../shared/codecs/mesh2d/meshJson.ts';
import type { Method } from '../../shared/codecs/mesh2d/sequence.ts';
import { sequencesToBundle } from '../../shared/codecs/mesh2d/toBundle.ts';
import { encodeMeshpack } from '../../shared/codecs/meshpack/encode.ts';
import { decodeSts } from '../../shared/codecs/sts/decode.ts';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import type { Bundle } from '../../shared/document/document.ts';
import { parsePly } from '../../shared/sequence3d/files/ply.ts';
import { triangulate } from '../../shared/sequence3d/files/polygons.ts';
import { writePly } from '../../shared/sequence3d/files/writePly.ts';
import { decodeMesh3 } from '../../shared/sequence3d/mesh3/decode.ts';
import { encodeMesh3Bytes } from '../../shared/sequence3d/mesh3/encode.ts';
import type { CoderName } from '../../shared/sequence3d/mesh3/format.ts';
import { readReference } from '../../shared/sequence3d/mesh3/reference.ts';
import { Concealer } from '../../shared/sequence3d/rtp/concealer.ts';
import { writeControl } from '../../shared/sequence3d/rtp/control.ts';
import { seededRandom } from '../../shared/sequence3d/rtp/gilbert.ts';
import { packetize } from '../../shared/sequence3d/rtp/packetizer.ts';
import { Receiver } from '../../shared/sequence3d/rtp/receiver.ts';
import type { Mesh3 } from '../../shared/sequence3d/sequence.ts';
import { meshesOf, paintedRing, readObj } from '../support/sequences.ts';
import { inMesh3Chunk, inPackageBox, inPackageScene, inStsBlock, inZipEntry } from './containers.ts';
import { below, type Damage, damageBytes, damageJson, damageWords, oneOf } from './damage.ts';
import type { Format } from './formats.ts';
import { everything, obj, textPly, twoMeshes } from './specimens.ts';
import { drawAndSave, inspect, playAndRecode, playSequence, recode, unlessRefused } from './uses.ts';

export interface Target {
  file: Uint8Array;
  damages: Damage[];
  /** False if the bytes are refused. It throws on a find. A `quick` one does not inspect them. */
  attempt(bytes: Uint8Array, quick?: boolean): Promise<boolean>;
}

/** Baking longer scenes is slow by rights. */
const MOST_BAKED_FRAMES = 300;

function stream(name: string, file: Uint8Array, damages: Damage[], method?: Method): Target {
  async function attempt(bytes: Uint8Array, quick = false) {
    const bundle = await unlessRefused(() => readerFor({ name, bytes }).toBundle({ name, bytes }, { method }));
    if (!quick) await inspect(name, bytes, Boolean(bundle), method);
    if (bundle) await drawAndSave(bundle);
    return Boolean(bundle);
  }
  return { file, damages: [damageBytes, ...damages], attempt };
}

const mesh2 = (method: Method) => stream('a.mesh2', encodeMesh2(twoMeshes.sequences, method), [], method);
const packaged = async (bundle: Bundle) => (await encodeMeshpack(bundle, { encodePicture: encodePng })).bytes;

/** Every cut among a package's samples costs the decoding of its textures, and a layer that bends has many samples. */
function fewNodes() {
  const bundle = everything();
  for (const polybone of bundle.project.scenes[0].actors[0].skeleton.polybones) polybone.layers = ['photo'];
  return bundle;
}

function mesh3(coder: CoderName): Target {
  async function attempt(bytes: Uint8Array, quick = false) {
    const decodes = Boolean(await unlessRefused(() => playSequence(decodeMesh3(bytes)) ?? true));
    if (!quick) await inspect('a.mesh3', bytes, decodes);
    return decodes;
  }
  const file = encodeMesh3Bytes(paintedRing(5, 4, 3), { coder, intra: 3, keepOrder: coder === 'dpcm' }).bytes;
  return { file, damages: [damageBytes, ...Array(4).fill(inMesh3Chunk(damageBytes))], attempt };
}

/** The file is the datagrams, each behind a byte with its length. Whatever befalls them, every frame is shown. */
function rtp(): Target {
  const { bytes } = encodeMesh3Bytes(paintedRing(5, 4, 3), { coder: 'dpcm', intra: 3 });
  const reference = readReference(bytes);
  const session = { source: 7, sequenceNumber: 65534, timestamp: 2 ** 32 - 7000 };
  const packets = [...packetize(bytes, reference, session, { mtu: 256 })].flatMap((frame) => frame.packets);
  const counts = { packetCount: packets.length, payloadBytes: 0 };
  const datagrams = [...packets, writeControl({ ...session, ...counts, name: 'a', date: 0, leaving: true })];
  const joined = (all: Uint8Array[]) => Buffer.concat(all.flatMap((one) => [Uint8Array.of(one.length), one]));
  const inDatagram: Damage = (_, random) => {
    const victim = below(datagrams.length, random);
    return joined(datagrams.with(victim, damageBytes(datagrams[victim], random).subarray(0, 255)));
  };
  async function attempt(file: Uint8Array) {
    const receiver = new Receiver(reference);
    const concealer = new Concealer(reference);
    const played = [];
    for (let at = 0; at < file.length; at += 1 + file[at]) {
      played.push(...receiver.receive(file.subarray(at + 1, at + 1 + file[at]), at / 4));
    }
    const healths = [...played, ...receiver.finish(true)].map((frame) => concealer.show(frame));
    assert.equal(healths.length, reference.model.header.frameCount);
    assert(concealer.positions().every(Number.isFinite));
    return healths.every(({ exact }) => exact);
  }
  return { file: joined(datagrams), damages: [damageBytes, inDatagram, inDatagram], attempt };
}

function mesh(file: Uint8Array, read: (bytes: Uint8Array) => Mesh3): Target {
  async function attempt(bytes: Uint8Array) {
    const found = await unlessRefused(() => read(bytes));
    if (found) await playAndRecode(found);
    return Boolean(found);
  }
  return { file, damages: [damageBytes, damageWords], attempt };
}

const readPly = (bytes: Uint8Array) => triangulate(parsePly(bytes));

async function project(): Promise<Target> {
  async function attempt(bytes: Uint8Array) {
    const bundle = await unlessRefused(() => readProject(bytes));
    if (!bundle) return false;
    await drawAndSave(bundle);
    if (bundle.project.scenes.every(({ frameCount }) => frameCount <= MOST_BAKED_FRAMES)) {
      await recode(() => encodeSts(bundle.project).bytes, decodeSts);
      const open = (bytes: Uint8Array) => loadBundle({ name: 'a.meshpack', bytes }, { warn() {} });
      await recode(() => packaged(bundle), open);
    }
    return true;
  }
  const inside = [inZipEntry('.png', damageBytes), inZipEntry('.json', damageWords)];
  const damages = [damageBytes, ...inside, ...Array(6).fill(inZipEntry('.json', damageJson))];
  return { file: await packProject(everything()), damages, attempt };
}

function meshJson(): Target {
  async function attempt(bytes: Uint8Array) {
    const meshes = await unlessRefused(() => parseMeshJson(bytes));
    if (!meshes) return false;
    await recode(
      () => encodeMesh2(meshes.sequences, 2),
      (stream) => drawAndSave(sequencesToBundle('a', { frameRate: 25, sequences: decodeMesh2(stream, 2) })),
    );
    return true;
  }
  return { file: Buffer.from(formatMeshJson(twoMeshes)), damages: [damageBytes, damageWords, damageJson], attempt };
}

export const targets: Record<Format, () => Target | Promise<Target>> = {
  sts: () => stream('a.sts', encodeSts(everything().project).bytes, [inStsBlock(damageBytes)]),
  'mesh2-1': () => mesh2(1),
  'mesh2-2': () => mesh2(2),
  meshpack: async () =>
    stream('a.meshpack', await packaged(fewNodes()), [
      ...['stxr', 'pict', 'stts', 'stsz'].map((type) => inPackageBox(type, damageBytes)),
      ...Array(4).fill(inPackageScene(damageJson)),
    ]),
  'mesh3-best': () => mesh3('best'),
  'mesh3-vertexwise': () => mesh3('vertexwise'),
  'mesh3-dpcm': () => mesh3('dpcm'),
  rtp,
  obj: () => mesh(obj, readObj),
  'ply-text': () => mesh(textPly, readPly),
  'ply-binary': () => mesh(writePly(meshesOf(paintedRing(1, 3, 3))[0]), readPly),
  sinew: project,
  json: meshJson,
};

/** The cases below 0 cut that many bytes off the file. Each of the others depends only on the seed and its number. */
export function caseOf({ file, damages }: Target, seed: number, number: number) {
  if (number < 0) return file.subarray(0, number);
  const random = seededRandom(seededRandom(seed)() * 2 ** 32 + number);
  return new Uint8Array(oneOf(damages, random)(file, random));
}
