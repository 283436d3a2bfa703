import { deflateSync, inflateSync, unzipSync, zipSync } from 'fflate';
import { box, words } from '../../shared/codecs/meshpack/boxes.ts';
import { SIGNATURE_BYTES } from '../../shared/codecs/sts/signature.ts';
import {
  joinBytes,
  packChunk,
  packOpening,
  readChunks,
  readOpening,
  sourceOf,
} from '../../shared/sequence3d/mesh3/container.ts';
import { readReference } from '../../shared/sequence3d/mesh3/reference.ts';
import { below, type Damage } from './damage.ts';

/* Damage inside a container, whose sizes and checksums are then put right, so that it reaches the decoder behind. */

/** The signature with the header, and then each block. */
export function stsBlocks(bytes: Uint8Array) {
  const file = Buffer.from(bytes);
  const ends = [SIGNATURE_BYTES + 8 + file.readUIntBE(SIGNATURE_BYTES + 1, 3)];
  for (let [at] = ends; at < file.length; ends.push(at)) at += 4 + file.readUIntBE(at + 1, 3);
  return ends.map((end, block) => bytes.subarray(ends[block - 1] ?? 0, end));
}

export function joinSts(blocks: Uint8Array[]) {
  const file = Buffer.concat(blocks);
  file.writeUInt32BE(file.length, SIGNATURE_BYTES + 4);
  return file;
}

export const stsBlock = (type: number, body: Uint8Array) => Buffer.concat([words([(type << 24) + body.length]), body]);

export const inStsBlock =
  (damage: Damage): Damage =>
  (bytes, random) => {
    const blocks = stsBlocks(bytes);
    const victim = 1 + below(blocks.length - 1, random);
    return joinSts(blocks.with(victim, stsBlock(blocks[victim][0], damage(blocks[victim].subarray(4), random))));
  };

/** Half of it falls on the reference model. */
export const inMesh3Chunk =
  (damage: Damage): Damage =>
  (bytes, random) => {
    const reference = readReference(bytes);
    const model = bytes.subarray(readOpening(sourceOf(bytes)).reader.position / 8, reference.size);
    const chunks = [...readChunks(bytes, reference)];
    const victim = random() < 0.5 ? undefined : chunks[below(chunks.length, random)];
    const motion = chunks.map((chunk) =>
      packChunk(chunk === victim ? { ...chunk, payload: damage(chunk.payload, random) } : chunk, chunk.firstFrame),
    );
    return joinBytes([packOpening(victim ? model : damage(model, random)), ...motion]);
  };

const holdsBoxes = ['moov', 'udta', 'trak', 'mdia', 'minf', 'stbl'];

function withBox(bytes: Uint8Array, wanted: string, change: (body: Uint8Array) => Uint8Array): Uint8Array {
  const file = Buffer.from(bytes);
  const boxes: Uint8Array[] = [];
  for (let at = 0; at < file.length; at += file.readUInt32BE(at)) {
    const type = file.toString('latin1', at + 4, at + 8);
    const body = file.subarray(at + 8, at + file.readUInt32BE(at));
    boxes.push(
      box(type, type === wanted ? change(body) : holdsBoxes.includes(type) ? withBox(body, wanted, change) : body),
    );
  }
  return Buffer.concat(boxes);
}

/** For a box that comes before the samples, which move with its size. */
export const inPackageBox =
  (type: string, damage: Damage): Damage =>
  (bytes, random) => {
    const damaged = withBox(bytes, type, (body) => damage(body, random));
    return withBox(damaged, 'stco', (body) =>
      words([0, 1, Buffer.from(body).readUInt32BE(8) + damaged.length - bytes.length]),
    );
  };

export const inPackageScene = (damage: Damage) =>
  inPackageBox('scen', (body, random) => {
    const text = damage(inflateSync(body.subarray(4)), random);
    return Buffer.concat([words([text.length]), deflateSync(text)]);
  });

export const inZipEntry =
  (extension: string, damage: Damage, level: 0 | 1 = 0): Damage =>
  (bytes, random) => {
    const entries = Object.entries(unzipSync(bytes)).map(([name, entry]) => [
      name,
      name.endsWith(extension) ? damage(entry, random) : entry,
    ]);
    return zipSync(Object.fromEntries(entries), { level, mtime: new Date(2000, 0, 1) });
  };
