import type { Layer, Pose3d } from '../../../document/document.ts';
import { distance, type Point } from '../../../geometry/vector.ts';
import { drawList } from '../../../runtime/frames.ts';
import { layerBounds } from '../../../runtime/layerBounds.ts';
import type { ActorRig, Pose, ScenePose, SceneRig } from '../../../runtime/pose.ts';
import { restPose } from '../../../runtime/pose.ts';
import { Projection, planeOf } from '../../../runtime/projection.ts';
import { poseSkeleton } from '../../../runtime/skeleton.ts';
import { isOutline } from '../../../texture/primitives.ts';
import { placePoint } from '../../../texture/synthesize/placeLines.ts';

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
function landmarks(scene: SceneRig, actor: ActorRig, pose: Pose, camera: Pose3d | null): Point[][] {
  const plane = planeOf(new Projection(scene, actor, pose, camera));
  const joints = [...poseSkeleton(actor.skeleton, pose).bones.values()].flatMap(({ from, to }) => [from, to]);
  const { items } = drawList({ scene: { ...scene, actors: [actor] }, pose: { camera, actors: [pose] }, pictures: {} });
  const layers = actor.layers.map((layer) => {
    const placement = items.find((item) => item.layer === layer)?.placement;
    if (!placement) return [];
    const probes = probesByLayer.get(layer) ?? chooseProbes(layer);
    probesByLayer.set(layer, probes);
    return probes.map((probe) => placePoint(placement, probe, probe.subLayer, probe.depth));
  });
  return [joints.map(plane.toFrame), ...layers];
}

/** The farthest, in pixels, that anything in or near the frame lies apart in two poses. */
export function drift(scene: SceneRig, wanted: ScenePose, given: ScenePose): number {
  const { width, height } = scene;
  const matters = ({ x, y }: Point): boolean => Math.abs(x - width / 2) <= width && Math.abs(y - height / 2) <= height;
  let farthest = 0;
  scene.actors.forEach((actor, index) => {
    const [ours, others] = [wanted, given].map(({ camera, actors }) =>
      landmarks(scene, actor, actors[index] ?? restPose, camera),
    );
    ours.forEach((points, group) => {
      others[group].forEach((other, at) => {
        if (points[at] && matters(points[at])) farthest = Math.max(farthest, distance(points[at], other));
      });
    });
  });
  return farthest;
}
