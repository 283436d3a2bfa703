import { distance, lerpPoint, type Point } from '../../geometry/vector.ts';
import type { Lattice } from '../../runtime/lattice.ts';
import { type Disc, girthOf, isWithin, LEAST_PROTRUSION, lengthOf, type MedialAxis, medialAxis } from './medialAxis.ts';
import { elbowOf, limbOf, type SketchedPolybone } from './sketch.ts';

/** The trunk goes on for as long as it keeps this share of the root's thickness. */
const TRUNK = 0.66;
/** Where the radius falls faster than this, the axis is running into a corner. */
const CORNER = 0.42;
/** A limb ends at a fork if what follows is thinner than this share of it, as antennae are on a head. */
const TWIG = 0.55;
/** Of the figure's size. */
const [SHORTEST_BONE, LONGEST_BONE] = [0.06, 0.22];
const MOST_POLYBONES = 16;
const BEARINGS = ['Right', 'Lower right', 'Bottom', 'Lower left', 'Left', 'Upper left', 'Top', 'Upper right'];

interface Part extends SketchedPolybone {
  discs: Disc[];
}

/** Bones are split where the path bends out of them, and where they are long for their thickness. */
function jointsAlong(path: Disc[], size: number): Point[] {
  const [length, girth] = [lengthOf(path), girthOf(path)];
  const { at, bend } = elbowOf(path);
  const hasRoom = length >= 2.4 * Math.max(SHORTEST_BONE * size, 0.6 * girth);
  const isWanted = bend > 0.12 * length || length > Math.min(LONGEST_BONE * size, 8 * girth);
  if (!hasRoom || !isWanted || at === 0 || at === path.length - 1) return [path[0], path[path.length - 1]];
  return [...jointsAlong(path.slice(0, at + 1), size), ...jointsAlong(path.slice(at), size).slice(1)];
}

/** Through the root, between the two ends of the thick part that lie farthest apart. A round body gets an upright one. */
function trunkOf({ root, branches, size }: MedialAxis): Part {
  const stubs = branches.map(({ discs }) => {
    const thin = discs.findIndex(
      (disc) => disc.radius < Math.max(TRUNK * root.radius, 0.92 * root.radius - CORNER * distance(disc, root)),
    );
    return thin < 0 ? discs : discs.slice(0, thin);
  });
  let path = [root];
  for (const one of stubs) {
    for (const other of [[root], ...stubs]) {
      const shared = one.findLastIndex((disc, at) => disc === other[at]);
      const joined = [...one.slice(shared).reverse(), ...other.slice(shared + 1)];
      if (distance(joined[0], joined[joined.length - 1]) > distance(path[0], path[path.length - 1])) path = joined;
    }
  }
  const [first, last] = [path[0], path[path.length - 1]];
  const part = { name: 'Body', carrier: null, discs: [root, ...path] };
  if (distance(first, last) < 1.3 * root.radius) {
    return { ...part, joints: [0.6, 0, -0.6].map((share) => ({ x: root.x, y: root.y + share * root.radius })) };
  }
  // It starts from its foot if it stands, and from its heavier end if it lies.
  const stands = Math.abs(first.y - last.y) > Math.abs(first.x - last.x);
  if (stands ? first.y < last.y : distance(first, root) > distance(last, root)) path.reverse();
  const joints = jointsAlong(path, size);
  return { ...part, joints: joints.length > 2 ? joints : [joints[0], path[path.length >> 1], joints[1]] };
}

/** The index of the fork at which a limb hands over to thinner ones, or −1. */
function forkOf(limb: Disc[], forks: Set<Disc>): number {
  return limb.findIndex((disc, at) => {
    if (!forks.has(disc) || distance(disc, limb[0]) < 0.7 * disc.radius) return false;
    const onward = limb.slice(at).filter((other) => !isWithin(other, [disc]));
    return onward.length > 0 && girthOf(onward) < TWIG * disc.radius;
  });
}

/** By where its tip lies from the root: "Lower left limb". */
function nameOf(tip: Point, root: Point, others: readonly Part[]): string {
  const eighths = Math.round((4 * Math.atan2(tip.y - root.y, tip.x - root.x)) / Math.PI);
  const stem = `${BEARINGS.at(eighths)} limb`;
  const namesakes = others.filter(({ name }) => name.startsWith(stem)).length;
  return namesakes > 0 ? `${stem} ${namesakes + 1}` : stem;
}

/** A body with limbs bonded to it, and to each other, along the medial axis of a silhouette. */
export function suggestSkeleton(silhouette: Lattice): SketchedPolybone[] {
  const axis = medialAxis(silhouette);
  const { branches, size } = axis;
  const paths = branches.map(({ discs }) => discs);
  const forks = new Set(
    paths.flatMap((one) => paths.flatMap((other) => one.findLast((disc, at) => disc === other[at]) ?? [])),
  );
  const parts = [trunkOf(axis)];

  function grow(path: Disc[]): void {
    const body = parts.flatMap(({ discs }) => discs);
    const whole = limbOf(path, body);
    const outside = whole.filter((disc) => !isWithin(disc, body));
    if (parts.length === MOST_POLYBONES || lengthOf(outside) < 0.8 * LEAST_PROTRUSION * size) return;
    const fork = forkOf(whole, forks);
    const discs = fork < 0 ? whole : whole.slice(0, fork + 1);
    const joints = jointsAlong(discs, size);
    if (fork >= 0) {
      const [from, to] = joints.slice(-2);
      joints[joints.length - 1] = lerpPoint(from, to, 1 + (0.5 * whole[fork].radius) / distance(from, to));
    }
    const carrier = parts.find((part) => isWithin(whole[0], part.discs)) ?? parts[0];
    parts.push({ name: nameOf(joints[joints.length - 1], axis.root, parts), joints, carrier, discs });
    if (fork >= 0) grow(path);
  }
  paths.forEach(grow);
  return parts;
}
