import type { BitReader } from '../../../bits/bitReader.ts';
import type { BitWriter } from '../../../bits/bitWriter.ts';
import type { Key, Pose3d } from '../../../document/document.ts';
import { limits } from '../limits.ts';
import { SubStreamReader } from '../subStreams/subStreamReader.ts';
import { SubStreamWriter } from '../subStreams/subStreamWriter.ts';
import { channelsFor } from './channels.ts';
import { readTrack, writeTrack } from './track.ts';

/* 4.9, defined by Sinew: one track. */

export function writeCamera(writer: BitWriter, keys: readonly Key<Pose3d>[]): void {
  const stream = new SubStreamWriter();
  writeTrack(stream, keys, channelsFor('camera'));
  stream.pack(writer);
}

export function readCamera(reader: BitReader): Key<Pose3d>[] {
  const stream = new SubStreamReader(reader, 'tsCamera');
  const keys = readTrack(stream, channelsFor('camera'), limits.keys);
  stream.close();
  return keys;
}
