import type { BitReader } from '../../../bits/bitReader.ts';
import type { BitWriter } from '../../../bits/bitWriter.ts';
import type { PrimitiveKind } from '../../../bits/fieldLog.ts';
import type { Actor, Bone, Id, JoiningPoint, Polybone, Skeleton } from '../../../document/document.ts';
import type { Point } from '../../../geometry/vector.ts';
import { gridExponent, MAX_EXPONENT, MAX_STEPS } from '../binaryGrid.ts';
import { decodedId } from '../decodedId.ts';
import { limits } from '../limits.ts';
import { anyOf, flag, type NumberGuess } from '../subStreams/guess.ts';
import { SubStreamReader } from '../subStreams/subStreamReader.ts';
import { SubStreamWriter } from '../subStreams/subStreamWriter.ts';
import { readText, type Warn, writeText } from '../text.ts';
import { skeletonLengths } from './grid.ts';

/* 4.7, defined by Sinew. */

const SKELETON_NAME_BYTES = 16;
const POLYBONE_NAME_BYTES = 63;
const LAST_LAYER = 254;
const origin: Point = { x: 0, y: 0 };

/** What writer and reader expect of each token. Lengths are given in pixels and coded in steps of the grid. */
class Guesses {
  static readonly exponent: NumberGuess = { low: 0, high: MAX_EXPONENT };
  static readonly pointCount: NumberGuess = { low: 0, high: limits.joiningPoints, spread: 8 };
  static readonly polyboneCount: NumberGuess = { low: 0, high: limits.polybones, spread: 8 };
  readonly steps: number;

  constructor(exponent: number) {
    this.steps = 2 ** exponent;
  }

  /** An index into `count` things, or −1 for none. */
  static optional(count: number): NumberGuess {
    return { low: -1, high: count - 1, predicted: -1, spread: 2 };
  }

  static layer(previous: number): NumberGuess {
    return { low: -1, high: LAST_LAYER, predicted: previous + 1, spread: 2 };
  }

  static boneCount(bonesSoFar: number): NumberGuess {
    return { low: 0, high: limits.bones - bonesSoFar, predicted: 2, spread: 1 };
  }

  coordinate(near: number, isLikelyThere = false): NumberGuess {
    const bounds = { low: -MAX_STEPS, high: MAX_STEPS, predicted: near * this.steps };
    return isLikelyThere
      ? { ...bounds, spread: 0.1, model: 'tip' }
      : { ...bounds, spread: 64 * this.steps, model: 'xy' };
  }

  get height(): NumberGuess {
    return { low: -MAX_STEPS, high: MAX_STEPS, spread: this.steps };
  }

  influence(previous: number): NumberGuess {
    return { low: 0, high: MAX_STEPS, predicted: previous * this.steps, spread: this.steps };
  }
}

/** The standard gives a polybone one layer, so one that drives several is followed by a copy for each further layer. */
export function writeSkeleton(writer: BitWriter, { skeleton, layers }: Actor, warn: Warn): void {
  const { joiningPoints, polybones } = skeleton;
  const indexOf = (things: readonly { id: Id }[], id: Id | null): number =>
    things.findIndex((thing) => thing.id === id);
  const records = polybones.flatMap((polybone) => {
    const driven = layers.flatMap(({ id }, index) => (polybone.layers.includes(id) ? [index] : []));
    return (driven.length > 0 ? driven : [-1]).map((layer, copy) => ({ polybone, layer, isCopy: copy > 0 }));
  });
  const exponent = gridExponent(skeletonLengths(skeleton));
  const guesses = new Guesses(exponent);
  const stream = new SubStreamWriter();
  const putPoint = ({ x, y }: Point, near: Point, isLikelyThere?: boolean): void => {
    stream.put('x', x * guesses.steps, guesses.coordinate(near.x, isLikelyThere));
    stream.put('y', y * guesses.steps, guesses.coordinate(near.y, isLikelyThere));
  };

  stream.put('qExp', exponent, Guesses.exponent);
  stream.put('nJP', joiningPoints.length, Guesses.pointCount);
  for (const [index, point] of joiningPoints.entries()) putPoint(point, joiningPoints[index - 1] ?? origin);
  stream.put('nPB', records.length, Guesses.polyboneCount);
  let boneCount = 0;
  for (const [index, { polybone, layer, isCopy }] of records.entries()) {
    const previous = records[index - 1];
    if (previous) stream.put('bCopy', isCopy, flag(0.5));
    stream.put('iLY', layer, Guesses.layer(previous?.layer ?? -1));
    if (isCopy) continue;
    const start = indexOf(joiningPoints, polybone.start);
    const end = indexOf(joiningPoints, polybone.end);
    stream.put('iBegJP', start, anyOf(0, joiningPoints.length - 1));
    stream.put('iEndJP', end, Guesses.optional(joiningPoints.length));
    stream.put('influence', polybone.influence * guesses.steps, guesses.influence(previous?.polybone.influence ?? 0));
    stream.put('nBN', polybone.bones.length, Guesses.boneCount(boneCount));
    boneCount += polybone.bones.length;
    for (const [at, bone] of polybone.bones.entries()) {
      const isAtEnd = end >= 0 && at === polybone.bones.length - 1;
      putPoint(bone, isAtEnd ? joiningPoints[end] : (polybone.bones[at - 1] ?? joiningPoints[start]), isAtEnd);
      stream.put('hgt', bone.height * guesses.steps, guesses.height);
    }
  }
  for (const { bond } of joiningPoints)
    stream.put('iBond', indexOf(polybones, bond), Guesses.optional(polybones.length));

  writeText(writer, skeleton.name, SKELETON_NAME_BYTES, 'a skeleton’s name', warn);
  writer.unsigned(skeleton.orientation, 1);
  stream.pack(writer);
  for (const { name } of polybones) writeText(writer, name, POLYBONE_NAME_BYTES, 'a polybone’s name', warn);
}

function readParts(stream: SubStreamReader, actor: Id): Pick<Skeleton, 'joiningPoints' | 'polybones'> {
  const guesses = new Guesses(stream.next('qExp', Guesses.exponent));
  const nextPoint = (near: Point, isLikelyThere?: boolean): Point => ({
    x: stream.next('x', guesses.coordinate(near.x, isLikelyThere)) / guesses.steps,
    y: stream.next('y', guesses.coordinate(near.y, isLikelyThere)) / guesses.steps,
  });
  const about = (kind: PrimitiveKind, index: number): void => stream.log?.about({ kind, layer: -1, index });
  const joiningPoints: JoiningPoint[] = [];
  for (let index = 0, count = stream.next('nJP', Guesses.pointCount); index < count; index++) {
    about('joiningPoint', index);
    joiningPoints.push({
      id: decodedId(actor, 'point', index),
      ...nextPoint(joiningPoints.at(-1) ?? origin),
      bond: null,
    });
  }

  const polybones: Polybone[] = [];
  stream.log?.about(undefined);
  const recordCount = stream.next('nPB', Guesses.polyboneCount);
  if (recordCount > 0 && joiningPoints.length === 0) stream.fail('a polybone has no joining point to start at');
  for (let record = 0, layer = -1, boneCount = 0; record < recordCount; record++) {
    const previous = polybones.at(-1);
    stream.log?.about(undefined);
    const isCopy = previous && stream.next('bCopy', flag(0.5)) === 1;
    about('polybone', polybones.length - (isCopy ? 1 : 0));
    const previousLayer = layer;
    layer = stream.next('iLY', Guesses.layer(layer));
    const layers = layer < 0 ? [] : [decodedId(actor, 'layer', layer)];
    if (isCopy) {
      if (layer <= previousLayer) stream.fail('the copies of a polybone are out of order');
      previous.layers.push(...layers);
      continue;
    }
    const start = joiningPoints[stream.next('iBegJP', anyOf(0, joiningPoints.length - 1))];
    const end: JoiningPoint | undefined = joiningPoints[stream.next('iEndJP', Guesses.optional(joiningPoints.length))];
    const influence = stream.next('influence', guesses.influence(previous?.influence ?? 0)) / guesses.steps;
    const bones: Bone[] = [];
    for (let left = stream.next('nBN', Guesses.boneCount(boneCount)); left > 0; left--) {
      about('bone', boneCount);
      const tip = end && left === 1 ? nextPoint(end, true) : nextPoint(bones.at(-1) ?? start);
      const height = stream.next('hgt', guesses.height) / guesses.steps;
      bones.push({ id: decodedId(actor, 'bone', boneCount++), ...tip, height });
    }
    const id = decodedId(actor, 'polybone', polybones.length);
    polybones.push({ id, name: '', start: start.id, end: end?.id ?? null, bones, layers, influence });
  }
  for (const [index, point] of joiningPoints.entries()) {
    about('joiningPoint', index);
    point.bond = polybones[stream.next('iBond', Guesses.optional(polybones.length))]?.id ?? null;
  }
  stream.log?.about(undefined);
  stream.close();
  return { joiningPoints, polybones };
}

/** Copies are merged into the polybone that they follow. Whether its layers exist shows only with the texture. */
export function readSkeleton(reader: BitReader, actor: Id): Skeleton {
  return reader.group('skeleton', () => {
    const name = readText(reader, 'name', SKELETON_NAME_BYTES);
    const orientation = reader.flag('orientation') ? 1 : 0;
    const parts = readParts(new SubStreamReader(reader, 'tsSkeleton'), actor);
    for (const [index, polybone] of parts.polybones.entries()) {
      reader.log?.about({ kind: 'polybone', layer: -1, index });
      polybone.name = readText(reader, 'polyboneName', POLYBONE_NAME_BYTES);
    }
    reader.log?.about(undefined);
    return { name, orientation, ...parts };
  });
}
