import type { Actor, Layer, Scene } from '../document/document.ts';
import { arcPoint, flattenArcs } from '../geometry/arc.ts';
import type { Point, Rect } from '../geometry/vector.ts';
import { drawListAt } from '../runtime/frames.ts';
import { layerBounds } from '../runtime/layerBounds.ts';
import { nodesAt } from '../runtime/nodeMotion.ts';
import { actorPlane } from '../runtime/projection.ts';
import { type PosedSkeleton, skeletonAt } from '../runtime/skeleton.ts';
import type { Placement } from '../texture/placement.ts';
import type { Line, Patch } from '../texture/primitives.ts';
import { placePoint } from '../texture/synthesize/placeLines.ts';
import { lineEnd } from './catalogue.ts';
import type { Primitive } from './primitive.ts';

const PATCH_CORNERS = 16;
/** A layer's frame bends with its bones. */
const PIECES_PER_SIDE = 6;

function remembered<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as Value;
  };
}

function around({ x, y, width, height }: Rect, pieces: number): Point[] {
  const steps = Array.from({ length: pieces }, (_, piece) => piece / pieces);
  return [
    ...steps.map((t) => ({ x: x + t * width, y })),
    ...steps.map((t) => ({ x: x + width, y: y + t * height })),
    ...steps.map((t) => ({ x: x + (1 - t) * width, y: y + height })),
    ...steps.map((t) => ({ x, y: y + (1 - t) * height })),
  ];
}

function squareOf({ run: { places }, index }: Primitive): Point[] {
  const [x, y, size] = places.subarray(3 * index);
  return around({ x, y, width: size, height: size }, 1);
}

function traceLine({ points, heights, profiles, subLayer }: Line, placement: Placement, tolerance: number): Point[] {
  const trace = [placePoint(placement, points[0], subLayer, profiles[0].depth)];
  heights.forEach((height, index) => {
    const pieces = Math.max(1, Math.ceil(Math.sqrt(Math.abs(height) / tolerance)));
    for (let piece = 1; piece <= pieces; piece++) {
      const point = arcPoint(points[index], points[index + 1], height, piece / pieces);
      trace.push(placePoint(placement, point, subLayer, profiles[index + 1].depth));
    }
  });
  return trace;
}

function tracePatch({ x, y, radius1, radius2, angle, subLayer, depth }: Patch, placement: Placement): Point[] {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return Array.from({ length: PATCH_CORNERS }, (_, corner) => {
    const along = radius1 * Math.cos((2 * Math.PI * corner) / PATCH_CORNERS);
    const across = radius2 * Math.sin((2 * Math.PI * corner) / PATCH_CORNERS);
    const point = { x: x + along * cos - across * sin, y: y + along * sin + across * cos };
    return placePoint(placement, point, subLayer, depth);
  });
}

/** Where the primitives of a scene lie on one frame. Overlays, picking, the heat map and the SVG all ask here. */
export class Moment {
  readonly scene: Scene;
  readonly frame: number;
  readonly #tolerance: number;
  readonly #placements: Map<Layer, Placement>;
  readonly #skeleton: (actor: Actor) => PosedSkeleton;
  readonly #bones = remembered((actor: Actor) => actor.skeleton.polybones.flatMap(({ bones }) => bones));
  readonly #nodes = new Map<Layer, Point[]>();
  /** From an actor's plane to the frame. */
  readonly projection: (actor: Actor) => (point: Point) => Point;

  /** Arcs become polylines that stray by at most `tolerance` pixels. */
  constructor(scene: Scene, frame: number, tolerance = 0.1) {
    this.scene = scene;
    this.frame = frame;
    this.#tolerance = tolerance;
    this.#placements = new Map(drawListAt(scene, frame).items.map(({ layer, placement }) => [layer, placement]));
    this.#skeleton = remembered((actor) => skeletonAt(actor, frame));
    this.projection = remembered((actor) => actorPlane(scene, actor, frame).toFrame);
  }

  /** None while the layer is not shown. */
  nodes(actor: Actor, layer: Layer): Point[] {
    let nodes = this.#nodes.get(layer);
    if (!nodes) {
      nodes = this.#placements.has(layer) ? nodesAt(actor, layer, this.frame).map(this.projection(actor)) : [];
      this.#nodes.set(layer, nodes);
    }
    return nodes;
  }

  /** One point, a polyline or a polygon, by the form of its category. Empty if it is not on this frame. */
  shapeOf(primitive: Primitive): Point[] {
    const { actor, layer } = primitive;
    if (!layer) return this.#onActor(primitive).map(this.projection(actor));
    const placement = this.#placements.get(layer);
    return placement ? this.#onLayer(primitive, layer, placement) : [];
  }

  /** A line's own points, at which it has a profile; none for anything else. */
  pointsOf({ run, index, layer }: Primitive): Point[] {
    const line = run.kind === 'line' ? layer?.texture?.lines[index] : undefined;
    const placement = layer && this.#placements.get(layer);
    if (!line || !placement) return [];
    return line.points.map((point, at) => placePoint(placement, point, line.subLayer, line.profiles[at].depth));
  }

  #onActor(primitive: Primitive): Point[] {
    const { run, index, actor } = primitive;
    if (run.kind === 'locationCell') return squareOf(primitive);
    const { joiningPoints, bones: posed } = this.#skeleton(actor);
    if (run.kind === 'joiningPoint') {
      const point = joiningPoints.get(actor.skeleton.joiningPoints[index].id);
      return point ? [point] : [];
    }
    const bones = run.kind === 'bone' ? [this.#bones(actor)[index]] : actor.skeleton.polybones[index].bones;
    return bones.flatMap(({ id }) => {
      const bone = posed.get(id);
      return bone ? flattenArcs([bone.from, bone.to], [bone.height], this.#tolerance) : [];
    });
  }

  #onLayer(primitive: Primitive, layer: Layer, placement: Placement): Point[] {
    const { run, index, actor } = primitive;
    const { texture } = layer;
    const onPlane = (point: Point): Point => placePoint(placement, point, 0, 0);
    if (run.kind === 'node') return [this.nodes(actor, layer)[index]];
    if (run.kind === 'layer' || !texture) return around(layerBounds(layer), PIECES_PER_SIDE).map(onPlane);
    switch (run.kind) {
      case 'line':
        return traceLine(texture.lines[index], placement, this.#tolerance);
      case 'patch':
        return tracePatch(texture.patches[index], placement);
      case 'areaPoint': {
        const point = texture.areaPoints[index];
        return [placePoint(placement, point, point.subLayer, point.depth)];
      }
      case 'terminalPoint': {
        const end = lineEnd(texture.lines, run.places[index]);
        return [placePoint(placement, end.point, end.line.subLayer, end.line.profiles[end.index].depth)];
      }
      default:
        return squareOf(primitive).map(onPlane);
    }
  }
}
