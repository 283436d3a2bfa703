import type { Actor, Layer, Scene } from '../../../document/document.ts';
import { distance, type Point } from '../../../geometry/vector.ts';
import { layerBounds } from '../../../runtime/layerBounds.ts';
import { poseSkeleton } from '../../../runtime/skeleton.ts';
import { actorPlane, stageLayers } from '../../../runtime/stage.ts';
import { isOutline } from '../../../texture/primitives.ts';

/** A point of a texture at which the error of its motion is measured. */
interface Probe extends Point {
  subLayer: number;
  depth: number;
}

const DIRECTIONS = 12;
const INNER_PROBES = 16;
const probesByLayer = new WeakMap<Layer, Probe[]>();

/** The outermost points in every direction, where a turn errs most, and a few from all over. */
function chooseProbes(layer: Layer): Probe[] {
  const { lines = [], patches = [], areaPoints = [] } = layer.texture ?? {};
  const { x, y, width, height } = layerBounds(layer);
  const corners = lines.some(isOutline) ? [] : [0, 1, 2, 3];
  const all: Probe[] = [
    ...corners.map((corner) => ({ x: x + (corner & 1) * width, y: y + (corner >> 1) * height, subLayer: 0, depth: 0 })),
    ...lines.flatMap(({ points, profiles, subLayer }) =>
      points.map((point, index) => ({ ...point, subLayer, depth: profiles[index].depth })),
    ),
    ...patches,
    ...areaPoints,
  ];
  const outermost = Array.from({ length: DIRECTIONS }, (_, index) => {
    const [cos, sin] = [Math.cos((2 * Math.PI * index) / DIRECTIONS), Math.sin((2 * Math.PI * index) / DIRECTIONS)];
    return all.reduce((best, probe) => ((probe.x - best.x) * cos + (probe.y - best.y) * sin > 0 ? probe : best));
  });
  const stride = Math.ceil(all.length / INNER_PROBES);
  return [...new Set([...outermost, ...all.filter((_, index) => index % stride === 0)])];
}

/** Where the frame shows an actor's joints, and then each layer's probes. A layer behind the camera has none. */
function landmarks(scene: Scene, actor: Actor, frame: number): Point[][] {
  const plane = actorPlane(scene, actor, frame);
  const joints = [...poseSkeleton(actor, frame).bones.values()].flatMap(({ from, to }) => [from, to]);
  const staged = stageLayers({ ...scene, actors: [actor] }, frame);
  const layers = actor.layers.map((layer) => {
    const placement = staged.find((candidate) => candidate.layer === layer)?.placement;
    if (!placement) return [];
    const probes = probesByLayer.get(layer) ?? chooseProbes(layer);
    probesByLayer.set(layer, probes);
    return probes.map(({ x, y, subLayer, depth }) => {
      const point = { x, y };
      placement.place(x, y, subLayer, depth, point);
      return point;
    });
  });
  return [joints.map(plane.toFrame), ...layers];
}

/** The farthest, in pixels, that anything in or near the frame lies apart in two scenes that differ only in their keys. */
export function drift(wanted: Scene, given: Scene, frame: number): number {
  const { width, height } = wanted;
  const matters = ({ x, y }: Point): boolean => Math.abs(x - width / 2) <= width && Math.abs(y - height / 2) <= height;
  let farthest = 0;
  wanted.actors.forEach((actor, index) => {
    const others = landmarks(given, given.actors[index], frame);
    landmarks(wanted, actor, frame).forEach((points, group) => {
      others[group].forEach((other, at) => {
        if (points[at] && matters(points[at])) farthest = Math.max(farthest, distance(points[at], other));
      });
    });
  });
  return farthest;
}
