import type { BitReader } from '../../../bits/bitReader.ts';
import type { BitWriter } from '../../../bits/bitWriter.ts';
import type { PrimitiveKind } from '../../../bits/fieldLog.ts';
import type { Actor, Bone, Id, Key, Skeleton, Tracks } from '../../../document/document.ts';
import type { Budget } from '../budget.ts';
import { limits, requireWithin } from '../limits.ts';
import { SubStreamReader } from '../subStreams/subStreamReader.ts';
import { SubStreamWriter } from '../subStreams/subStreamWriter.ts';
import { boneChannels, type Channels, joiningPointChannels, placeChannels } from './channels.ts';
import { readTrack, writeTrack } from './track.ts';

/* 4.8, defined by Sinew: a track for the object's place, then one for each joining point and for each bone. */

function bonesOf({ polybones }: Skeleton): Bone[] {
  return polybones.flatMap(({ bones }) => bones);
}

export function keyCount({ skeleton, tracks }: Actor): number {
  const points = skeleton.joiningPoints.map(({ id }) => tracks.joiningPoints[id]);
  const bones = bonesOf(skeleton).map(({ id }) => tracks.bones[id]);
  return [tracks.place, ...points, ...bones].reduce((count, keys) => count + (keys?.length ?? 0), 0);
}

export function writeAnimation(writer: BitWriter, actor: Actor): void {
  const { skeleton, tracks } = actor;
  requireWithin(keyCount(actor), 0, limits.keys, `the number of keys of actor “${actor.name}”, with easing baked in,`);
  const stream = new SubStreamWriter();
  writeTrack(stream, tracks.place, placeChannels);
  for (const { id } of skeleton.joiningPoints) writeTrack(stream, tracks.joiningPoints[id] ?? [], joiningPointChannels);
  for (const { id } of bonesOf(skeleton)) writeTrack(stream, tracks.bones[id] ?? [], boneChannels);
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
  function nextTracks<Value>(
    kind: PrimitiveKind,
    owners: readonly { id: Id }[],
    channels: Channels<Value>,
  ): Record<Id, Key<Value>[]> {
    const tracks = owners.map(({ id }, index) => {
      stream.log?.about({ kind, layer: -1, index });
      return [id, nextTrack(channels)] as const;
    });
    stream.log?.about(undefined);
    return Object.fromEntries(tracks.filter(([, keys]) => keys.length > 0));
  }
  const place = nextTrack(placeChannels);
  const joiningPoints = nextTracks('joiningPoint', skeleton.joiningPoints, joiningPointChannels);
  const bones = nextTracks('bone', bonesOf(skeleton), boneChannels);
  stream.close();
  return { place, bones, joiningPoints, nodes: {} };
}
