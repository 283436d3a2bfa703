import { BitReader } from '../../bits/bitReader.ts';
import type { FieldLog } from '../../bits/fieldLog.ts';
import { pictureId } from '../../document/create.ts';
import type { Bundle, Layer, Pictures } from '../../document/document.ts';
import { checkCount } from '../../document/limits.ts';
import { resolveReferences } from '../../document/references.ts';
import { InputError, placed, StreamError } from '../../errors.ts';
import type { Bitmap } from '../../image/bitmap.ts';
import { pngSize } from '../../image/pngSize.ts';
import { webpSize } from '../../image/webpSize.ts';
import { PlaneDecoder } from '../mesh2d/decode.ts';
import type { MeshSequence, Method } from '../mesh2d/sequence.ts';
import { NodeTally } from '../mesh2d/tally.ts';
import { letters, readBoxes, takeBytes } from './boxes.ts';
import { brand } from './format.ts';
import type { Manifest, TextureReference } from './manifest.ts';
import { decodeTrack, type HeldPose } from './meshTrack.ts';
import { type Movie, readFileType, readMovie, type SampleTable } from './readMovie.ts';
import { scopeOf } from './scope.ts';

/** From a WebP or PNG file. It throws an `InputError` for a damaged one. */
export type PictureDecoder = (bytes: Uint8Array) => Promise<Bitmap>;

export function isMeshpack(bytes: Uint8Array): boolean {
  return letters(`ftyp${brand}`).every((letter, at) => bytes[4 + at] === letter);
}

function readSamples(
  reader: BitReader,
  table: SampleTable,
  method: Method,
  firstFrame: number,
  tally: NodeTally,
): [MeshSequence, HeldPose[]] {
  if (8 * table.offset !== reader.position) {
    throw new StreamError(
      `the track's samples are said to start at byte ${table.offset}`,
      'chunk_offset',
      reader.position,
    );
  }
  const planes = new PlaneDecoder(method, tally);
  const durations = table.runs.flatMap(({ count, frames }) => new Array<number>(count).fill(frames));
  checkCount(
    'frames in a scene',
    durations.reduce((sum, frames) => sum + frames, firstFrame),
  );
  let frame = firstFrame;
  const poses = table.sizes.map((size, index) => {
    const sample = takeBytes(reader, size, 'sample');
    sample.log?.open('sample', sample.position, index);
    sample.log?.date(frame);
    do planes.read(sample);
    while (sample.bitsLeft > 0);
    sample.log?.close();
    frame += durations[index];
    if (planes.sequences.length > 1) throw new StreamError('the track holds a second mesh', 'sample', sample.position);
    const { frames } = planes.sequences[0];
    const nodes = frames[frames.length - 1];
    // A pose that holds becomes two keys.
    if (durations[index] > 1) tally.addPositions(nodes.length / 2);
    tally.foresee(((table.sizes.length - 1 - index) * nodes.length) / 2);
    return { nodes, frames: durations[index] };
  });
  return [planes.sequences[0], poses];
}

/** Gives the manifest's layers their meshes and node keys. */
function readTracks(reader: BitReader, tables: readonly SampleTable[], manifest: Manifest): void {
  const { project, tracks } = manifest;
  const layers = project.scenes
    .flatMap(({ actors }) => actors)
    .flatMap((actor) => actor.layers.map((layer) => ({ actor, layer })));
  if (layers.length !== tables.length || layers.length !== tracks.length) {
    throw new StreamError(
      `the scene has ${layers.length} layers, but there are ${tables.length} tracks`,
      'mdat',
      reader.position,
    );
  }
  const tally = new NodeTally();
  layers.forEach(({ actor, layer }, index) => {
    const { method, motionScale } = tracks[index];
    const firstFrame = layer.span?.first ?? 0;
    reader.log?.enter({ ...scopeOf(manifest, reader.position, (_, track) => (track === index ? 0 : -1)), motionScale });
    const samples = reader.group(
      'track',
      () => readSamples(reader, tables[index], method, firstFrame, tally),
      index + 1,
    );
    const { mesh, keys } = decodeTrack(tracks[index], ...samples, firstFrame);
    layer.mesh = mesh;
    if (keys.length > 0) actor.tracks.nodes[layer.id] = keys;
  });
}

function dress(layer: Layer, reference: TextureReference, { blocks }: Movie, sources: Layer['source'][]): void {
  if ('picture' in reference) {
    const source = sources[reference.picture];
    layer.source = source ? { ...source, x: reference.x, y: reference.y } : null;
  } else {
    layer.texture = blocks[reference.block]?.layers[reference.layer]?.texture ?? null;
  }
  if (!layer.source && !layer.texture) throw new InputError(`the texture of layer "${layer.name}" is missing`);
}

async function blame<Result>(field: string, bit: number, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw placed(error, field, bit);
  }
}

function readPackage(reader: BitReader): { movie: Movie; manifest: Manifest } {
  const found: { movie?: Movie; manifest?: Manifest } = {};
  readBoxes(reader, (type, body) => {
    if (type === 'ftyp') readFileType(body);
    if (type === 'moov' && !found.movie) found.movie = readMovie(body);
    if (type === 'mdat' && found.movie?.manifest) {
      found.manifest = found.movie.manifest;
      readTracks(body, found.movie.tables, found.manifest);
    }
  });
  const { movie, manifest } = found;
  if (movie && manifest) return { movie, manifest };
  const missing = movie ? (movie.manifest ? 'mdat' : 'scen') : 'moov';
  throw new StreamError('the stream is cut short, or lacks this box', missing, reader.position);
}

/** An editable project: every layer has a mesh, node keys, and its picture or primitives. */
export async function decodeMeshpack(
  bytes: Uint8Array,
  decodePicture: PictureDecoder,
  log?: FieldLog,
): Promise<Bundle> {
  if (!isMeshpack(bytes))
    throw new StreamError(bytes.length < 12 ? 'the stream is cut short' : 'this is not a mesh package', 'ftyp', 0);
  const { movie, manifest } = await blame('mdat', 0, () => readPackage(new BitReader(bytes, log)));
  let pixels = 0;
  for (const file of movie.pictures) {
    const { width = 0, height = 0 } = pngSize(file.bytes) ?? webpSize(file.bytes) ?? {};
    pixels += width * height;
    await blame('pict', file.bit, () => checkCount('pixels in its pictures', pixels));
  }

  const pictures: Pictures = {};
  const sources: Layer['source'][] = [];
  for (const file of movie.pictures) {
    const bitmap = await blame('pict', file.bit, () => decodePicture(file.bytes));
    const picture = pictureId(bitmap);
    pictures[picture] = bitmap;
    sources.push({ picture, x: 0, y: 0, width: bitmap.width, height: bitmap.height });
  }

  return blame('scen', 0, () => {
    const layers = manifest.project.scenes.flatMap(({ actors }) => actors).flatMap((actor) => actor.layers);
    for (const [index, { texture }] of manifest.tracks.entries())
      if (texture) dress(layers[index], texture, movie, sources);
    const warn = (message: string): unknown => log?.problems.push({ severity: 'warning', bit: 0, message });
    return { project: resolveReferences(manifest.project, pictures, warn), pictures };
  });
}
