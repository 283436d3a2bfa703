import type { BitReader } from '../../bits/bitReader.ts';
import type { BitWriter } from '../../bits/bitWriter.ts';
import type { Actor, Id, Skeleton } from '../../document/document.ts';
import { keyCount, readAnimation, writeAnimation } from './animation/animation.ts';
import type { Budget } from './budget.ts';
import { readLastMore, readPositive, writeFlags } from './flags.ts';
import { readSkeleton, writeSkeleton } from './skeleton/skeleton.ts';
import { readText, textBytes, type Warn } from './text.ts';

/* The 'C' block (4.5). */

const NAME_BYTES = 63;
const TEXT_TYPE = 2;

/** An actor but for what its texture block tells. */
export type ObjectBlock = Pick<Actor, 'id' | 'name' | 'flags' | 'skeleton' | 'tracks'>;

function jointCount({ joiningPoints, polybones }: Skeleton): number {
  return polybones.reduce((count, { bones }) => count + bones.length, joiningPoints.length);
}

/** Returns the units that a reader will spend on it. */
export function writeObjectBlock(writer: BitWriter, actor: Actor, warn: Warn): number {
  const { flipped, locked, movable, flippable, text, scaledHeight } = actor.flags;
  const { skeleton } = actor;
  const name = textBytes(actor.name, NAME_BYTES, 'an actor’s name', warn);
  const hasSkeleton = skeleton.joiningPoints.length > 0 || /[^\0]/.test(skeleton.name) || skeleton.orientation !== 0;
  const hasAnimation = keyCount(actor) > 0;
  const hasMore = locked || movable || flippable;
  writeFlags(writer, name.length > 1, text, scaledHeight !== null, hasSkeleton, hasAnimation, flipped, text, hasMore);
  if (hasMore) {
    writeFlags(writer, locked, movable, flippable);
    writer.unsigned(0, 5);
  }
  if (name.length > 1) writer.bytes(name);
  if (text) writer.unsigned(TEXT_TYPE, 4);
  if (scaledHeight !== null) writer.unsigned(scaledHeight, 10);
  if (hasSkeleton) writeSkeleton(writer, actor, warn);
  if (hasAnimation) writeAnimation(writer, actor);
  return jointCount(skeleton) + keyCount(actor);
}

export function readObjectBlock(reader: BitReader, id: Id, budget: Budget): ObjectBlock {
  const hasName = reader.flag('bHasName');
  const hasType = reader.flag('bHasType');
  const hasScaledHeight = reader.flag('bHasScaledHeight');
  const hasSkeleton = reader.flag('bHasSkeleton');
  const hasAnimation = reader.flag('bHasAnimation');
  const flipped = reader.flag('bFlip');
  const hasText = reader.flag('bText');
  const hasMore = reader.flag('bMore');
  const locked = hasMore && reader.flag('bLocked');
  const movable = hasMore && reader.flag('bMovable');
  const flippable = hasMore && reader.flag('bFlipable');
  if (hasMore) {
    // The standard gives no syntax for interaction or for text, so nothing follows either flag.
    reader.flag('bHasInteraction');
    reader.unsigned('spare12_14', 3);
    readLastMore(reader, 'bMore1');
  }
  const name = hasName ? readText(reader, 'name', NAME_BYTES) : '';
  const isText = hasType && reader.unsigned('type', 4) === TEXT_TYPE;
  const scaledHeight = hasScaledHeight ? readPositive(reader, 'scaledHeight', 10) : null;
  const skeleton = hasSkeleton
    ? readSkeleton(reader, id)
    : { name: '', orientation: 0 as const, joiningPoints: [], polybones: [] };
  budget.spend(jointCount(skeleton));
  const tracks = hasAnimation
    ? readAnimation(reader, skeleton, budget)
    : { place: [], bones: {}, joiningPoints: {}, nodes: {} };
  const flags = { flipped, locked, movable, flippable, text: hasText || isText, scaledHeight };
  return { id, name, flags, skeleton, tracks };
}
