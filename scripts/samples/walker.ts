import { boundsOf } from '../../shared/sequence3d/bounds.ts';
import type { Mesh3 } from '../../shared/sequence3d/sequence.ts';
import { type BodyRig, mapJoints } from '../../shared/sequence3d/upconvert/rig.ts';
import { dot, length, minus, mix, plus, type Triple } from '../../shared/sequence3d/upconvert/space.ts';

/** A rounded cone. */
interface Lump {
  from: Triple;
  to: Triple;
  radii: [number, number];
  color: Triple;
}

const SKIN: Triple = [228, 172, 134];
const SHIRT: Triple = [226, 104, 62];
const TROUSERS: Triple = [58, 92, 146];
const DARK: Triple = [62, 46, 42];
/** In metres: lumps closer than this run together. */
const BLEND = 0.025;
/** No flesh lies further outside the box around the joints. */
const MARGIN = 0.2;

/** The true joints of a person of 1.75 m who walks on the spot, facing +z with y up. A whole stride is a phase of 1. */
export function walkerJoints(phase: number): BodyRig {
  const angle = 2 * Math.PI * phase;
  const pelvis: Triple = [0.015 * Math.cos(angle), 0.93 + 0.02 * Math.cos(2 * angle), 0];
  const neck = plus(pelvis, [0, 0.56, 0.03]);
  const swung = (from: Triple, reach: number, swing: number, out: number): Triple =>
    plus(from, [out, -Math.cos(swing), Math.sin(swing)], reach);
  const joints: Record<string, Triple> = { pelvis, neck, crown: plus(neck, [0, 0.25, 0.02]) };
  for (const [name, side] of Object.entries({ left: 1, right: -1 })) {
    const swing = side * Math.sin(angle);
    const shoulder = plus(neck, [side * 0.185, -0.08, -0.03 * swing]);
    const elbow = swung(shoulder, 0.28, -0.55 * swing, side * 0.3);
    const hip = plus(pelvis, [side * 0.095, 0, 0.015 * swing]);
    const knee = swung(hip, 0.42, 0.1 + 0.45 * swing, side * 0.05);
    joints[`${name}Shoulder`] = shoulder;
    joints[`${name}Elbow`] = elbow;
    joints[`${name}Hand`] = swung(elbow, 0.35, 0.55 - 0.8 * swing, side * 0.1);
    joints[`${name}Hip`] = hip;
    joints[`${name}Knee`] = knee;
    joints[`${name}Foot`] = swung(knee, 0.45, 0.45 * swing - 0.3 - 0.4 * side * Math.cos(angle), 0);
  }
  return mapJoints((joint) => joints[joint]);
}

function lumpsOf(rig: BodyRig): Lump[] {
  const lump = (from: Triple, to: Triple, start: number, end: number, color: Triple): Lump => ({
    from,
    to,
    radii: [start, end],
    color,
  });
  const head = mix(rig.neck, rig.crown, 0.58);
  const trunk = [
    lump(plus(rig.neck, [0, -0.04, 0]), head, 0.048, 0.045, SKIN),
    lump(plus(head, [0, -0.035, 0.022]), plus(head, [0, 0, 0.01]), 0.07, 0.088, SKIN),
    lump(plus(head, [0, 0.018, -0.012]), plus(head, [0, 0.022, 0]), 0.092, 0.088, DARK),
    lump(rig.leftShoulder, rig.rightShoulder, 0.055, 0.055, SHIRT),
  ];
  const sides = (['left', 'right'] as const).flatMap((side) => {
    const [shoulder, elbow, hand, hip, knee, foot] = (
      ['Shoulder', 'Elbow', 'Hand', 'Hip', 'Knee', 'Foot'] as const
    ).map((joint) => rig[`${side}${joint}`]);
    const [, down, ahead] = minus(foot, knee);
    const chest = plus(mix(rig.neck, shoulder, 0.33), [0, -0.12, 0]);
    return [
      lump(plus(mix(rig.pelvis, hip, 0.5), [0, 0.11, 0]), chest, 0.09, 0.105, SHIRT),
      lump(shoulder, elbow, 0.052, 0.042, SHIRT),
      lump(elbow, mix(elbow, hand, 0.72), 0.039, 0.028, SKIN),
      lump(mix(elbow, hand, 0.85), hand, 0.036, 0.03, SKIN),
      lump(hip, knee, 0.088, 0.058, TROUSERS),
      lump(knee, mix(knee, foot, 0.9), 0.057, 0.04, TROUSERS),
      lump(foot, plus(foot, [0, ahead, -down], 0.3), 0.044, 0.035, DARK),
    ];
  });
  return [...trunk, ...sides];
}

function distanceTo({ from, to, radii }: Lump, point: Triple): number {
  const [along, offset] = [minus(to, from), minus(point, from)];
  const t = Math.max(0, Math.min(1, dot(offset, along) / dot(along, along)));
  return length(plus(offset, along, -t)) - radii[0] - t * (radii[1] - radii[0]);
}

/** A closed, coloured person in any pose: a surface net on a grid of `cell` metres, which `seed` displaces. */
export function personIn(rig: BodyRig, cell: number, seed = 0): Mesh3 {
  const lumps = lumpsOf(rig);
  const { min, max } = boundsOf(Object.values(rig).flat());
  const origin = min.map((low, axis) => low - MARGIN - cell * (2 + Math.sin(seed + axis))) as Triple;
  const counts = max.map((high, axis) => Math.ceil((high + MARGIN - origin[axis]) / cell) + 2);
  const strides = [1, counts[0], counts[0] * counts[1]];
  const placeOf = (corner: number): Triple =>
    plus(origin, strides.map((stride, axis) => Math.floor(corner / stride) % counts[axis]) as Triple, cell);

  const field = new Float64Array(strides[2] * counts[2]).fill(1);
  for (const lump of lumps) {
    const reach = Math.max(...lump.radii) + BLEND + cell;
    const [xs, ys, zs] = origin.map((low, axis) => {
      const ends = [lump.from[axis] - low, lump.to[axis] - low];
      const first = Math.max(0, Math.ceil((Math.min(...ends) - reach) / cell));
      const last = Math.min(counts[axis] - 1, (Math.max(...ends) + reach) / cell);
      return Array.from({ length: last - first + 1 }, (_, step) => first + step);
    });
    for (const z of zs)
      for (const y of ys)
        for (const x of xs) {
          const corner = x + y * strides[1] + z * strides[2];
          const distance = distanceTo(lump, plus(origin, [x, y, z], cell));
          const overlap = Math.max(0, BLEND - Math.abs(distance - field[corner]));
          field[corner] = Math.min(distance, field[corner]) - overlap ** 2 / (4 * BLEND);
        }
  }

  // Each edge that the surface crosses makes a quad of the four cubes around it. A cube's vertex is their mean.
  const cubes = new Map<number, { vertex: number; crossings: Triple[] }>();
  const triangles: number[] = [];
  for (let corner = 0; corner + strides[2] < field.length; corner++) {
    for (let axis = 0; axis < 3; axis++) {
      const far = corner + strides[axis];
      if (field[corner] < 0 === field[far] < 0) continue;
      const crossing = mix(placeOf(corner), placeOf(far), field[corner] / (field[corner] - field[far]));
      const [u, v] = [strides[(axis + 1) % 3], strides[(axis + 2) % 3]];
      const quad = [corner - u - v, corner - v, corner, corner - u].map((key) => {
        const cube = cubes.get(key) ?? { vertex: cubes.size, crossings: [] };
        cubes.set(key, cube);
        cube.crossings.push(crossing);
        return cube.vertex;
      });
      const [a, b, c, d] = field[corner] < 0 ? quad : quad.reverse();
      triangles.push(a, b, c, a, c, d);
    }
  }
  const points = [...cubes.values()].map(({ crossings }) =>
    crossings.reduce((mean, crossing, before) => mix(mean, crossing, 1 / (before + 1))),
  );
  const colors = points.flatMap((point) => {
    const distances = lumps.map((lump) => distanceTo(lump, point));
    return lumps[distances.indexOf(Math.min(...distances))].color;
  });
  return {
    positions: Float64Array.from(points.flat()),
    topology: {
      vertexCount: points.length,
      triangles: Uint32Array.from(triangles),
      parts: [{ name: 'walker', triangleCount: triangles.length / 3 }],
      uvs: null,
      colors: Uint8Array.from(colors),
    },
  };
}

/** The walker as a capture would give it: no frame shares a vertex with the next. */
export function walkerFrame(phase: number, cell = 0.03): Mesh3 {
  return personIn(walkerJoints(phase), cell, 97 * phase);
}
