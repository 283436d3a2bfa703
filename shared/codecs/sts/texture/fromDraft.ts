import { lerp } from '../../../geometry/vector.ts';
import { type Color, lerpColor } from '../../../texture/color.ts';
import type { EdgeProfile, Line, LineEnd, Splitting, SplittingBranch, Texture } from '../../../texture/primitives.ts';
import {
  type Branch,
  type Draft,
  type DraftLayer,
  type DraftLine,
  type Profile,
  type Terminal,
  terminalsOf,
} from './draft.ts';
import type { TextureBlock } from './textureBlock.ts';

/** The last step of reading. `refuse` is told of a splitting that does not hold together. */
export function fromDraft(draft: Draft, refuse: (cause: string) => never): TextureBlock {
  const { width, height, level, areaCell, worldUnit, lineOfSight } = draft;
  const layers = draft.layers.map((layer) => {
    const texture: Texture = {
      width,
      height,
      level,
      areaCell,
      brightnessOrder: layer.brightnessOrder === 1 ? 1 : 0,
      lines: layer.lines.map((line) => toLine(line, layer)),
      splittings: [],
      patches: layer.patches.map(({ x, y, radius1, radius2, angle, color, subLayer, depth }) => ({
        x,
        y,
        radius1,
        radius2,
        angle,
        color,
        subLayer: subLayer - layer.firstSubLayer,
        depth,
      })),
      areaPoints: layer.areaPoints,
    };
    return { name: layer.name, planes: layer.planes, texture };
  });
  for (const terminal of terminalsOf(draft).filter(({ kind }) => kind === 'splitting')) {
    const { layer, splitting } = toSplitting(terminal, refuse);
    layers[layer].texture.splittings.push(splitting);
  }
  return { width, height, level, worldUnit, lineOfSight, layers };
}

function toSplitting(
  { branches }: Terminal,
  refuse: (cause: string) => never,
): { layer: number; splitting: Splitting } {
  const [ridge, first, second] = branches;
  const { layer } = (ridge.line ?? refuse('a splitting lacks its ridge')).primitive;
  const toEnd = ({ line, isOut }: Branch): LineEnd => {
    if (line?.primitive.layer !== layer) refuse('a branch of a splitting has no line in its layer');
    return { line: line.primitive.index, end: isOut ? 'start' : 'end' };
  };
  const toBranch = (branch: Branch): SplittingBranch => {
    if (branch.kind === 'absent') return { kind: 'absent' };
    return branch.kind === 'parallel'
      ? { kind: 'parallel', line: toEnd(branch).line }
      : { kind: 'edge', ...toEnd(branch) };
  };
  return { layer, splitting: { ridge: toEnd(ridge), branches: [toBranch(first), toBranch(second)] } };
}

/** Blends the profiles between the coded ones. */
function toLine(line: DraftLine, { firstSubLayer }: DraftLayer): Line {
  const { kind, points, heights, contour, profiles, depths } = line;
  const blends = line.samples.blends.map(({ before, t }, index) => {
    const from = profiles[before];
    const to = profiles[before + 1] ?? from;
    return {
      depth: depths[index],
      width: (key: 'widthLeft' | 'widthRight'): number => lerp(from[key], to[key], t),
      color: (key: Exclude<keyof Profile, 'widthLeft' | 'widthRight'>): Color => lerpColor(from[key], to[key], t),
    };
  });
  const shape = { points, heights, subLayer: line.subLayer - firstSubLayer };
  if (kind === 'stripe') {
    return {
      kind,
      ...shape,
      profiles: blends.map(({ width, color, depth }) => ({
        width: width('widthLeft'),
        center: color('center'),
        depth,
      })),
    };
  }
  const separating = { ...shape, contour, subLayerRight: line.subLayerRight - firstSubLayer };
  const sides = ({ color, depth }: (typeof blends)[number]): Omit<EdgeProfile, 'width'> => ({
    farLeft: color('farLeft'),
    midLeft: color('midLeft'),
    midRight: color('midRight'),
    farRight: color('farRight'),
    depth,
  });
  if (kind === 'edge') {
    return {
      kind,
      ...separating,
      profiles: blends.map((blend) => ({ width: blend.width('widthLeft'), ...sides(blend) })),
    };
  }
  return {
    kind,
    ...separating,
    profiles: blends.map((blend) => ({
      widthLeft: blend.width('widthLeft'),
      widthRight: blend.width('widthRight'),
      center: blend.color('center'),
      ...sides(blend),
    })),
  };
}
