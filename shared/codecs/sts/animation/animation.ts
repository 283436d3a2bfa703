import type { BitReader } from '../../../bits/bitReader.ts';
import type { BitWriter } from '../../../bits/bitWriter.ts';
import type { Actor, Key, Skeleton, Tracks } from '../../../document/document.ts';
import { ownersOf } from '../../../runtime/tracks.ts';
import type { Budget } from '../budget.ts';
import { limits, requireWithin } from '../limits.ts';
import { SubStreamReader } from '../subStreams/subStreamReader.ts';
import { SubStreamWriter } from '../subStreams/subStreamWriter.ts';
import { type Channels, channelsFor } from './channels.ts';
import { readTrack, writeTrack } from './track.ts';

/* 4.8, defined by Sinew: a track for the object's place, then one for each joining point and for each bone. */

/** After the place's, in the stream's order, with what the log calls their owners. */
const OWNED = [
  ['joiningPoints', 'joiningPoint'],
  ['bones', 'bone'],
] as const;

export function keyCount(actor: Actor): number {
  const owned = OWNED.flatMap(([kind]) => ownersOf(kind, actor).map(({ id }) => actor.tracks[kind][id]?.length ?? 0));
  return owned.reduce((count, length) => count + length, actor.tracks.place.length);
}

export function writeAnimation(writer: BitWriter, actor: Actor): void {
  const { tracks } = actor;
  requireWithin(keyCount(actor), 0, limits.keys, `the number of keys of actor “${actor.name}”, with easing baked in,`);
  const stream = new SubStreamWriter();
  writeTrack(stream, tracks.place, channelsFor('place'));
  for (const [kind] of OWNED) {
    const channels = channelsFor(kind);
    for (const { id } of ownersOf(kind, actor)) writeTrack(stream, tracks[kind][id] ?? [], channels);
  }
  stream.pack(writer);
}

export function readAnimation(reader: BitReader, skeleton: Skeleton, budget: Budget): Tracks {
  const stream = new SubStreamReader(reader, 'tsAnimation');
  let keysLeft: number = limits.keys;
  function nextTrack<Value>(channels: Channels<Value>): Key<Value>[] {
    const keys = readTrack(stream, channels, keysLeft);
    keysLeft -= keys.length;
    budget.spend(keys.length);
    return keys;
  }

  const tracks: Tracks = { place: nextTrack(channelsFor('place')), bones: {}, joiningPoints: {}, nodes: {} };
  for (const [kind, owner] of OWNED) {
    const channels = channelsFor(kind);
    ownersOf(kind, { skeleton, layers: [] }).forEach(({ id }, index) => {
      stream.log?.about({ kind: owner, layer: -1, index });
      const keys = nextTrack(channels);
      if (keys.length > 0) Object.assign(tracks[kind], { [id]: keys });
    });
  }
  stream.log?.about(undefined);
  stream.close();
  return tracks;
}
