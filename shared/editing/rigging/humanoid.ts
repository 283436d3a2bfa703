import { distance, lerpPoint, type Point } from '../../geometry/vector.ts';
import type { Lattice } from '../../runtime/lattice.ts';
import { type Branch, type Disc, isWithin, type MedialAxis, medialAxis } from './medialAxis.ts';
import { elbowOf, limbOf, type SketchedPolybone } from './sketch.ts';

/** As seen on screen. */
const SIDES = [
  { name: 'Left', sign: -1 },
  { name: 'Right', sign: 1 },
];
/** Shares of the figure's height, from its top: the head lies above the first, and feet below the second. */
const [HEAD_ZONE, FOOT_ZONE] = [0.28, 0.7];
/** Likewise for the middle of a head that is thicker than its body, which keeps at least the second share of that. */
const [LARGE_HEAD_ZONE, SLIMMEST_TORSO] = [0.35, 0.35];
/** The torso takes in all round the root that keeps this share of its thickness. */
const TORSO = 0.7;
/** Of the figure's size. What stands out farther is no more like an arm for that, or a tail would win. */
const LONG_ARM = 0.2;

function best<Item>(items: readonly Item[], merit: (item: Item) => number): Item | undefined {
  return items.reduce<Item | undefined>((most, item) => (most && merit(most) >= merit(item) ? most : item), undefined);
}

function tipOf({ discs }: Branch): Disc {
  return discs[discs.length - 1];
}

/** The axis from the thickest place or, if that is a cartoon's large head, from the body under it. */
function axisFromTorso(silhouette: Lattice): MedialAxis {
  const axis = medialAxis(silhouette);
  const { root, bounds } = axis;
  if (root.y > bounds.y + LARGE_HEAD_ZONE * bounds.height) return axis;
  const under = silhouette.sites().filter((site) => {
    const { x, y } = silhouette.pointOf(site);
    const isThick = silhouette.depths[site] * silhouette.cell > SLIMMEST_TORSO * root.radius;
    return isThick && y > root.y + 1.3 * root.radius && Math.abs(x - root.x) < root.radius;
  });
  return under.length > 0 ? medialAxis(silhouette, under) : axis;
}

/** From the root to the middle of the head: the disc that is high, large and central, unlike a raised hand. */
function pathToHead({ root, branches, bounds }: MedialAxis): Disc[] {
  const high = branches.flatMap(({ discs }) => discs).filter(({ y }) => y < bounds.y + HEAD_ZONE * bounds.height);
  const head = best(high, ({ x, y, radius }) => 4 * radius - y - 0.5 * Math.abs(x - root.x));
  const path = head && branches.find(({ discs }) => discs.includes(head))?.discs;
  if (head && path?.indexOf(head)) return path.slice(0, path.indexOf(head) + 1);
  return [root, { x: root.x, y: root.y - 0.6 * root.radius - 1, radius: 0.3 * root.radius }];
}

/** The narrowest place about where the head ends. */
function neckOf(toHead: Disc[]): Disc {
  const head = toHead[toHead.length - 1];
  const offRim = (disc: Disc): number => Math.abs(distance(disc, head) - head.radius);
  return best(toHead.slice(0, -1), (disc) => -disc.radius - 0.4 * offRim(disc)) ?? toHead[0];
}

/** The axis of a wide head veers towards an ear, so its middle is taken from its area. */
function middleOf(head: Disc, neck: Disc, silhouette: Lattice): Point {
  const points = silhouette.sites().map((site) => silhouette.pointOf(site));
  const near = points.filter((point) => point.y < neck.y && distance(point, head) < 1.6 * head.radius);
  return { x: near.length > 0 ? near.reduce((sum, { x }) => sum + x, 0) / near.length : head.x, y: head.y };
}

function threeJoints(limb: Disc[]): Point[] | undefined {
  return limb.length >= 5 ? [limb[0], limb[elbowOf(limb).at], limb[limb.length - 1]] : undefined;
}

/**
 * A spine, a head, and two arms and legs of two bones each, laid along the medial axis of an upright figure.
 * `guessed` names the limbs that do not stand out from the silhouette, which are placed by proportion.
 */
export function fitHumanoid(silhouette: Lattice): { polybones: SketchedPolybone[]; guessed: string[] } {
  const axis = axisFromTorso(silhouette);
  const { root, branches, bounds } = axis;
  const toHead = pathToHead(axis);
  const head = toHead[toHead.length - 1];
  const neck = neckOf(toHead);
  const torso = [
    ...toHead.slice(0, toHead.indexOf(neck) + 1),
    ...branches.flatMap(({ discs }) =>
      discs.slice(
        0,
        Math.max(
          0,
          discs.findIndex(({ radius }) => radius < TORSO * root.radius),
        ),
      ),
    ),
  ];

  // What passes through the head is hair, a hat or a horn.
  let free = branches.filter(
    ({ discs }) => !discs.some((disc) => isWithin(disc, [{ ...head, radius: head.radius / 2 }])),
  );
  const take = (fits: (tip: Disc) => boolean, merit: (branch: Branch) => number): Point[] | undefined => {
    const branch = best(
      free.filter((candidate) => fits(tipOf(candidate))),
      merit,
    );
    free = free.filter((other) => other !== branch);
    return branch && threeJoints(limbOf(branch.discs, torso));
  };
  const isLow = ({ y }: Disc): boolean => y > bounds.y + FOOT_ZONE * bounds.height;
  const feet = SIDES.map(() => take(isLow, (branch) => tipOf(branch).y + 0.2 * branch.protrusion));
  const [one, other] = feet.map((leg) => leg?.[2].x ?? root.x);
  const legs = one > other ? feet.toReversed() : feet;
  const arms = SIDES.map(({ sign }) =>
    take(
      (tip) => sign * (tip.x - neck.x) > 0,
      (branch) =>
        Math.min(branch.protrusion, LONG_ARM * axis.size) - 0.5 * Math.abs(limbOf(branch.discs, torso)[0].y - neck.y),
    ),
  );

  const bottom = bounds.y + bounds.height;
  const crotch = legs[0] && legs[1] ? lerpPoint(legs[0][0], legs[1][0], 0.5) : { x: root.x, y: (neck.y + bottom) / 2 };
  const hip = lerpPoint(crotch, neck, 0.1);
  const waist = best(torso, (disc) => -distance(disc, lerpPoint(hip, neck, 0.5))) ?? root;
  const spine = { name: 'Spine', joints: [hip, lerpPoint(lerpPoint(hip, neck, 0.5), waist, 0.6), neck], carrier: null };
  const face = middleOf(head, neck, silhouette);
  const crown = lerpPoint(neck, face, 1 + (0.7 * head.radius) / Math.max(distance(neck, face), 1));

  const guessed: string[] = [];
  const hanging = (name: string, from: Point, to: Point): Point[] => {
    guessed.push(name);
    return [from, lerpPoint(from, to, 0.5), to];
  };
  const limbs = SIDES.flatMap(({ name, sign }, side) => {
    const aside = ({ x, y }: Point, share: number): Point => ({ x: x + sign * share * waist.radius, y });
    const [arm, leg] = [`${name} arm`, `${name} leg`];
    const foot = lerpPoint(hip, { x: hip.x, y: bottom }, 0.95);
    return [
      { name: arm, joints: arms[side] ?? hanging(arm, aside(lerpPoint(neck, hip, 0.15), 0.7), aside(hip, 0.9)) },
      { name: leg, joints: legs[side] ?? hanging(leg, aside(crotch, 0.4), aside(foot, 0.45)) },
    ];
  });
  const bonded = [{ name: 'Head', joints: [neck, crown] }, ...limbs].map((limb) => ({ ...limb, carrier: spine }));
  return { polybones: [spine, ...bonded], guessed };
}
