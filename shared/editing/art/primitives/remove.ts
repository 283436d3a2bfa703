import type { Point } from '../../../geometry/vector.ts';
import {
  isOutline,
  type Line,
  type Splitting,
  type SplittingBranch,
  type Texture,
} from '../../../texture/primitives.ts';
import { endsOf, type Primitive, placeKey, traceOf } from './primitive.ts';

/** All outlines that are joined to these, end to end. */
function loopsOf(starts: readonly Line[], outlines: readonly Line[]): Line[] {
  const byEnd = new Map<string, Line[]>();
  for (const line of outlines) {
    for (const key of endsOf(line).map(placeKey)) byEnd.set(key, [...(byEnd.get(key) ?? []), line]);
  }
  const joined = new Set(starts);
  for (const line of joined) {
    for (const other of endsOf(line).flatMap((end) => byEnd.get(placeKey(end)) ?? [])) joined.add(other);
  }
  return [...joined];
}

/** By the even-odd rule, which does not ask in what order the lines come. */
function liesWithin(loop: readonly Line[], { x, y }: Point): boolean {
  let inside = false;
  for (const trace of loop.map(traceOf)) {
    for (let index = 1; index < trace.length; index++) {
      const [from, to] = [trace[index - 1], trace[index]];
      if (from.y > y !== to.y > y && x < from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x)) inside = !inside;
    }
  }
  return inside;
}

/** An outline goes as a whole loop, and with it the loops inside, which would otherwise turn from holes to islands. */
function outlinesGoing(texture: Texture, chosen: ReadonlySet<Primitive>): Line[] {
  const outlines = texture.lines.filter(isOutline);
  const going = new Set<Line>();
  for (const line of outlines) {
    if (!chosen.has(line) || going.has(line)) continue;
    const loop = loopsOf([line], outlines);
    const inner = outlines.filter((other) => liesWithin(loop, other.points[0]));
    for (const other of loopsOf([...loop, ...inner], outlines)) going.add(other);
  }
  // Without any outline, the layer would fill its whole rectangle.
  return going.size === outlines.length ? [] : [...going];
}

function renumber(splittings: readonly Splitting[], indices: readonly number[]): Splitting[] {
  const follow = (branch: SplittingBranch): SplittingBranch =>
    branch.kind === 'absent' || indices[branch.line] < 0
      ? { kind: 'absent' }
      : { ...branch, line: indices[branch.line] };
  return splittings.flatMap(({ ridge, branches: [first, second] }): Splitting[] => {
    const branches: Splitting['branches'] = [follow(first), follow(second)];
    const stands = indices[ridge.line] >= 0 && branches.some(({ kind }) => kind !== 'absent');
    return stands ? [{ ridge: { ...ridge, line: indices[ridge.line] }, branches }] : [];
  });
}

/** A layer keeps its last outline. Gives the same texture if nothing can go. */
export function removePrimitives(texture: Texture, chosen: readonly Primitive[]): Texture {
  const going = new Set(chosen);
  const loops = new Set(outlinesGoing(texture, going));
  let kept = 0;
  const indices = texture.lines.map((line) => ((isOutline(line) ? loops : going).has(line) ? -1 : kept++));
  const lines = texture.lines.filter((_, index) => indices[index] >= 0);
  const patches = texture.patches.filter((patch) => !going.has(patch));
  const areaPoints = texture.areaPoints.filter((point) => !going.has(point));
  const unchanged =
    kept === texture.lines.length &&
    patches.length === texture.patches.length &&
    areaPoints.length === texture.areaPoints.length;
  return unchanged
    ? texture
    : { ...texture, lines, patches, areaPoints, splittings: renumber(texture.splittings, indices) };
}
