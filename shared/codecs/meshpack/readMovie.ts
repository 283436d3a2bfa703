import type { BitReader } from '../../bits/bitReader.ts';
import { StreamError } from '../../errors.ts';
import { Budget } from '../sts/budget.ts';
import { readTextureBlock, type TextureBlock } from '../sts/texture/textureBlock.ts';
import { readBoxes, readLetters, readRest } from './boxes.ts';
import { brand, ticksPerFrame, version } from './format.ts';
import { type Manifest, readManifest } from './manifest.ts';
import { scopeOf } from './scope.ts';

/** Where a track's samples lie, and for how many frames each holds. */
export interface SampleTable {
  offset: number;
  sizes: number[];
  runs: { count: number; frames: number }[];
}

/** What the `moov` box holds. */
export interface Movie {
  tables: SampleTable[];
  manifest: Manifest | null;
  blocks: TextureBlock[];
  pictures: { bytes: Uint8Array; bit: number }[];
}

export function readFileType(reader: BitReader): void {
  const bit = reader.position;
  if (readLetters(reader, 'major_brand') !== brand)
    throw new StreamError('this is not a mesh package', 'major_brand', bit);
  const found = reader.unsigned('minor_version', 32);
  if (found !== version) {
    throw new StreamError(
      `the package has version ${found}, and this Sinew reads version ${version}`,
      'minor_version',
      bit + 32,
    );
  }
  while (reader.bitsLeft > 0) readLetters(reader, 'compatible_brand');
}

function expectWord(reader: BitReader, name: string, expected: number): void {
  const value = reader.unsigned(name, 32);
  if (value !== expected)
    throw new StreamError(`the value is ${value}, but must be ${expected}`, name, reader.position - 32);
}

/** The count is not trusted with an allocation: a false one runs into the end of the box. */
function readList<Entry>(reader: BitReader, countName: string, read: () => Entry): Entry[] {
  const entries: Entry[] = [];
  for (let left = reader.unsigned(countName, 32); left > 0; left--) entries.push(read());
  return entries;
}

function readTimeRun(reader: BitReader): SampleTable['runs'][number] {
  const count = reader.unsigned('sample_count', 32);
  const frames = reader.unsigned('sample_delta', 32) / ticksPerFrame;
  if (frames >= 1 && Number.isInteger(frames)) return { count, frames };
  throw new StreamError('a sample must last a whole number of frames', 'sample_delta', reader.position - 32);
}

function readTableBox(type: string, reader: BitReader, table: SampleTable): void {
  if (!['stts', 'stsz', 'stco'].includes(type)) return;
  expectWord(reader, 'version_and_flags', 0);
  if (type === 'stts') {
    table.runs = readList(reader, 'entry_count', () => readTimeRun(reader));
  } else if (type === 'stsz') {
    expectWord(reader, 'sample_size', 0);
    table.sizes = readList(reader, 'sample_count', () => reader.unsigned('entry_size', 32));
  } else {
    expectWord(reader, 'entry_count', 1);
    table.offset = reader.unsigned('chunk_offset', 32);
  }
}

/** `path` names the boxes that lead from here down to the sample table. */
function readTrack(reader: BitReader, path: readonly string[], table: SampleTable): void {
  readBoxes(reader, (type, body) => {
    if (path.length === 0) readTableBox(type, body, table);
    else if (type === path[0]) readTrack(body, path.slice(1), table);
  });
}

function readUserData(reader: BitReader, movie: Movie, budget: Budget): void {
  readBoxes(reader, (type, body) => {
    if (type === 'scen') movie.manifest = readManifest(body);
    const { log, position: bit } = body;
    const { manifest, blocks, pictures } = movie;
    if (type === 'stxr') {
      log?.enter(
        scopeOf(manifest, bit, (worn) => (worn && 'block' in worn && worn.block === blocks.length ? worn.layer : -1)),
      );
      budget.earn(body.bitsLeft / 8);
      blocks.push(readTextureBlock(body, budget));
    }
    if (type === 'pict') {
      log?.enter(
        scopeOf(manifest, bit, (worn) => (worn && 'picture' in worn && worn.picture === pictures.length ? 0 : -1)),
      );
      log?.about({ kind: 'layer', layer: 0, index: 0 });
      pictures.push({ bit, bytes: readRest(body, 'picture_file') });
      log?.about(undefined);
    }
  });
}

export function readMovie(reader: BitReader): Movie {
  const movie: Movie = { tables: [], manifest: null, blocks: [], pictures: [] };
  const start = reader.position;
  const budget = new Budget((cause) => {
    throw new StreamError(cause, 'stxr', start);
  });
  readBoxes(reader, (type, body) => {
    if (type === 'udta') readUserData(body, movie, budget);
    if (type !== 'trak') return;
    const bit = body.position;
    const table: SampleTable = { offset: 0, sizes: [], runs: [] };
    readTrack(body, ['mdia', 'minf', 'stbl'], table);
    if (table.sizes.length === 0 || table.runs.reduce((sum, { count }) => sum + count, 0) !== table.sizes.length) {
      throw new StreamError("the track's tables of times and sizes do not agree", 'trak', bit);
    }
    movie.tables.push(table);
  });
  return movie;
}
