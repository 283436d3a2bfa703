import { newId } from '../../document/create.ts';
import type { Actor, Bone, Id, Polybone, Skeleton } from '../../document/document.ts';
import type { Point } from '../../geometry/vector.ts';
import { byId, change, freshName } from '../change.ts';
import { forgetBone } from '../meshes/weights.ts';

/** Where a new polybone starts. */
export type Anchor =
  { kind: 'joiningPoint'; id: Id } | { kind: 'tip'; polybone: Id } | { kind: 'point'; point: Point; bond: Id | null };

export function findBone(skeleton: Skeleton, id: Id): { polybone: Polybone; bone: Bone } | undefined {
  for (const polybone of skeleton.polybones) {
    const bone = byId(polybone.bones, id);
    if (bone) return { polybone, bone };
  }
  return undefined;
}

/** The one that `id` names, or that has that bone, or that starts at that joining point. */
export function polyboneOf(skeleton: Skeleton, id: Id): Polybone | undefined {
  return skeleton.polybones.find((each) => each.id === id || each.start === id || byId(each.bones, id));
}

/** Undefined once what the anchor names has been deleted. */
export function anchorPoint(skeleton: Skeleton, anchor: Anchor): Point | undefined {
  if (anchor.kind === 'joiningPoint') return byId(skeleton.joiningPoints, anchor.id);
  if (anchor.kind === 'tip') return byId(skeleton.polybones, anchor.polybone)?.bones.at(-1);
  return anchor.bond === null || byId(skeleton.polybones, anchor.bond) ? anchor.point : undefined;
}

/** Adds a polybone of one bone, as the skeleton's last. */
export function startPolybone(actor: Actor, anchor: Anchor, tip: Point, layers: Id[]): Actor {
  const from = anchorPoint(actor.skeleton, anchor);
  if (!from) return actor;
  return change(actor, ({ skeleton }) => {
    const parent = anchor.kind === 'tip' ? byId(skeleton.polybones, anchor.polybone) : undefined;
    let start = anchor.kind === 'joiningPoint' ? anchor.id : parent?.end;
    if (!start) {
      start = newId();
      skeleton.joiningPoints.push({
        id: start,
        x: from.x,
        y: from.y,
        bond: anchor.kind === 'point' ? anchor.bond : null,
      });
      if (parent) parent.end = start;
    }
    const name = freshName('Polybone', skeleton.polybones);
    skeleton.polybones.push({ id: newId(), name, start, end: null, bones: [createBone(tip)], layers, influence: 0 });
  });
}

export function extendPolybone(actor: Actor, id: Id, tip: Point, layers: Id[]): Actor {
  return change(actor, ({ skeleton }) => {
    const polybone = byId(skeleton.polybones, id);
    if (!polybone) return;
    releaseEnd(skeleton, polybone);
    polybone.bones.push(createBone(tip));
    polybone.layers = [...new Set([...polybone.layers, ...layers])];
  });
}

/** Puts a joint into a bone. The part before it keeps the bone's keys, so the pose stays much as it was. */
export function splitBone(actor: Actor, id: Id, at: Point): Actor {
  return change(actor, ({ skeleton }) => {
    const found = findBone(skeleton, id);
    if (!found) return;
    const { bones } = found.polybone;
    bones.splice(bones.indexOf(found.bone) + 1, 0, createBone(found.bone));
    Object.assign(found.bone, { x: at.x, y: at.y, height: 0 });
  });
}

/** A joint is a joining point or the tip of a bone. Where one is both, both move. */
export function moveJoint(actor: Actor, id: Id, { x, y }: Point): Actor {
  return change(actor, ({ skeleton }) => {
    const found = findBone(skeleton, id);
    const end = found && found.polybone.bones.at(-1)?.id === id ? found.polybone.end : id;
    const tips = skeleton.polybones.filter((polybone) => end && polybone.end === end).map(({ bones }) => bones.at(-1));
    for (const joint of [found?.bone, byId(skeleton.joiningPoints, end), ...tips]) {
      if (joint) Object.assign(joint, { x, y });
    }
  });
}

/** The next bone then starts where this one did, and a polybone goes with its only bone. */
export function removeBone(actor: Actor, id: Id): Actor {
  return change(forgetBone(actor, id), ({ skeleton, tracks }) => {
    const polybone = findBone(skeleton, id)?.polybone;
    if (!polybone) return;
    if (polybone.bones.at(-1)?.id === id) releaseEnd(skeleton, polybone);
    polybone.bones = polybone.bones.filter((bone) => bone.id !== id);
    delete tracks.bones[id];

    skeleton.polybones = skeleton.polybones.filter(({ bones }) => bones.length > 0);
    const used = new Set(skeleton.polybones.flatMap(({ start, end }) => [start, end]));
    for (const point of skeleton.joiningPoints) {
      if (!byId(skeleton.polybones, point.bond)) point.bond = null;
      if (!used.has(point.id)) delete tracks.joiningPoints[point.id];
    }
    skeleton.joiningPoints = skeleton.joiningPoints.filter((point) => used.has(point.id));
  });
}

export function removePolybone(actor: Actor, id: Id): Actor {
  const bones = byId(actor.skeleton.polybones, id)?.bones ?? [];
  return bones.reduce((edited, bone) => removeBone(edited, bone.id), actor);
}

/** The polybone that carries this one: by ending where it starts, or by a bond. */
export function carrierOf(skeleton: Skeleton, polybone: Polybone): Polybone | undefined {
  return (
    skeleton.polybones.find((other) => other.end === polybone.start) ??
    byId(skeleton.polybones, byId(skeleton.joiningPoints, polybone.start)?.bond ?? null)
  );
}

/** A polybone and all that it carries, each after its carrier. */
export function familyOf(skeleton: Skeleton, head: Polybone): Polybone[] {
  const family = new Set([head]);
  for (const member of family) {
    for (const other of skeleton.polybones) if (carrierOf(skeleton, other) === member) family.add(other);
  }
  return [...family];
}

/** The polybones to which a joining point may be bonded: those that it does not itself carry. */
export function possibleBonds(skeleton: Skeleton, joiningPoint: Id): Polybone[] {
  if (skeleton.polybones.some(({ end }) => end === joiningPoint)) return [];
  return skeleton.polybones.filter((candidate) => {
    const seen = new Set<Polybone>();
    for (let at: Polybone | undefined = candidate; at && !seen.has(at); at = carrierOf(skeleton, at)) {
      if (at.start === joiningPoint) return false;
      seen.add(at);
    }
    return true;
  });
}

export function setBond(actor: Actor, joiningPoint: Id, bond: Id | null): Actor {
  if (bond !== null && !byId(possibleBonds(actor.skeleton, joiningPoint), bond)) return actor;
  return change(actor, ({ skeleton }) => {
    const point = byId(skeleton.joiningPoints, joiningPoint);
    if (point) point.bond = bond;
  });
}

export function patchPolybone(
  actor: Actor,
  id: Id,
  fields: Partial<Pick<Polybone, 'name' | 'layers' | 'influence'>>,
): Actor {
  return change(actor, ({ skeleton }) => Object.assign(byId(skeleton.polybones, id) ?? {}, fields));
}

export function setDriven(actor: Actor, polybone: Id, layer: Id, isDriven: boolean): Actor {
  const layers = byId(actor.skeleton.polybones, polybone)?.layers;
  if (!layers || !byId(actor.layers, layer) || layers.includes(layer) === isDriven) return actor;
  return patchPolybone(actor, polybone, {
    layers: isDriven ? [...layers, layer] : layers.filter((id) => id !== layer),
  });
}

export function setBoneHeight(actor: Actor, id: Id, height: number): Actor {
  return change(actor, ({ skeleton }) => Object.assign(findBone(skeleton, id)?.bone ?? {}, { height }));
}

export function createBone({ x, y }: Point): Bone {
  return { id: newId(), x, y, height: 0 };
}

/** When a polybone's tip is about to be elsewhere, its branches stay where they are and hang on by a bond. */
function releaseEnd(skeleton: Skeleton, polybone: Polybone): void {
  const end = byId(skeleton.joiningPoints, polybone.end);
  if (end) end.bond = polybone.id;
  polybone.end = null;
}

export function boneName({ name, bones }: Polybone, id: Id): string {
  return bones.length > 1 ? `${name} · ${bones.findIndex((bone) => bone.id === id) + 1}` : name;
}
