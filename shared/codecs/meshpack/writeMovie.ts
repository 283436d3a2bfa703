import { strToU8 } from 'fflate';
import { startCodes } from '../mesh2d/syntax.ts';
import { box, joined, letters, words } from './boxes.ts';
import { brand, type Sample, ticksPerFrame, version } from './format.ts';

export interface Track {
  name: string;
  frameRate: number;
  /** In seconds from the start of the file. */
  start: number;
  samples: Sample[];
}

/** Ticks a second. */
const movieTimescale = 1000;
const identityMatrix = [0x10000, 0, 0, 0, 0x10000, 0, 0, 0, 0x40000000];
/** Both are user-private in ISO/IEC 14496-1, so that no player takes a mesh for video. */
const [objectType, streamType] = [0xc1, 0x20];
/** The language `und`, then 16 reserved bits. */
const undetermined = 0x55c40000;

function descriptor(tag: number, ...parts: Uint8Array[]): Uint8Array {
  const body = joined(parts);
  return joined([Uint8Array.of(tag, body.length), body]);
}

function sampleEntry(): Uint8Array {
  const decoderConfig = descriptor(
    4,
    Uint8Array.of(objectType, (streamType << 2) | 1, 0, 0, 0),
    words([0, 0]),
    descriptor(5, words([startCodes.mesh_object_start_code])),
  );
  const stream = descriptor(3, new Uint8Array(3), decoderConfig, descriptor(6, Uint8Array.of(2)));
  return box('mp4s', words([0, 1]), box('esds', words([0]), stream));
}

/** A track's samples are one chunk, and only the first can be decoded alone. */
function sampleTable(samples: readonly Sample[], offset: number): Uint8Array {
  const runs: [count: number, ticks: number][] = [];
  for (const { frames } of samples) {
    const run = runs.at(-1);
    if (run?.[1] === frames * ticksPerFrame) run[0]++;
    else runs.push([1, frames * ticksPerFrame]);
  }
  return box(
    'stbl',
    box('stsd', words([0, 1]), sampleEntry()),
    box('stts', words([0, runs.length, ...runs.flat()])),
    box('stss', words([0, 1, 1])),
    box('stsc', words([0, 1, 1, samples.length, 1])),
    box('stsz', words([0, 0, samples.length, ...samples.map(({ bytes }) => bytes.length)])),
    box('stco', words([0, 1, offset])),
  );
}

function frameCountOf({ samples }: Track): number {
  return samples.reduce((sum, { frames }) => sum + frames, 0);
}

function endOf(track: Track): number {
  return Math.round((track.start + frameCountOf(track) / track.frameRate) * movieTimescale);
}

function trackBox(track: Track, id: number, offset: number): Uint8Array {
  const start = Math.round(track.start * movieTimescale);
  const timescale = Math.max(1, Math.round(track.frameRate * ticksPerFrame));
  const delay = box('edts', box('elst', words([0, 2, start, -1, 0x10000, endOf(track) - start, 0, 0x10000])));
  return box(
    'trak',
    box('tkhd', words([3, 0, 0, id, 0, endOf(track), 0, 0, 0, 0, ...identityMatrix, 0, 0])),
    ...(start > 0 ? [delay] : []),
    box(
      'mdia',
      box('mdhd', words([0, 0, 0, timescale, frameCountOf(track) * ticksPerFrame, undetermined])),
      box('hdlr', words([0, 0]), letters('mesh'), words([0, 0, 0]), strToU8(`${track.name}\0`)),
      box(
        'minf',
        box('nmhd', words([0])),
        box('dinf', box('dref', words([0, 1]), box('url ', words([1])))),
        sampleTable(track.samples, offset),
      ),
    ),
  );
}

/** A whole ISO base media file, with `userData` as the boxes of its `udta`. */
export function writeMovie(tracks: readonly Track[], userData: readonly Uint8Array[]): Uint8Array {
  const fileType = box('ftyp', letters(brand), words([version]), letters(`${brand}isom`));
  const chunks = tracks.map(({ samples }) => joined(samples.map(({ bytes }) => bytes)));
  const duration = Math.max(0, ...tracks.map(endOf));
  const header = [0, 0, 0, movieTimescale, duration, 0x10000, 0x1000000, 0, 0, ...identityMatrix, 0, 0, 0, 0, 0, 0];
  const movie = (firstOffset: number): Uint8Array => {
    let offset = firstOffset;
    const trackBoxes = tracks.map((track, index) => {
      offset += chunks[index - 1]?.length ?? 0;
      return trackBox(track, index + 1, offset);
    });
    return box('moov', box('mvhd', words([...header, tracks.length + 1])), ...trackBoxes, box('udta', ...userData));
  };
  return joined([fileType, movie(fileType.length + movie(0).length + 8), box('mdat', ...chunks)]);
}
