import type { Color } from '../../../texture/color.ts';
import type { Line, Texture } from '../../../texture/primitives.ts';
import { widthIndex, widthSteps } from '../../../texture/quantizers.ts';
import { widthsAt } from '../../../texture/synthesize/link.ts';
import { isLine, isPatch, type Primitive, type Retouched, replacePrimitives } from './primitive.ts';

/** `own` is the colour of a patch or an area point, or the middle of a ridge or a stripe. */
export type Part = 'own' | 'left' | 'right';

const FIELDS = { own: ['center'], left: ['farLeft', 'midLeft'], right: ['farRight', 'midRight'] } as const;

function hasPart(line: Line, part: Part): boolean {
  if (part === 'own') return line.kind !== 'edge';
  return line.kind !== 'stripe' && line.contour !== (part === 'left' ? 'outsideLeft' : 'outsideRight');
}

/** At a line's middle point. Null where there is no such part, as on the outer side of an outline. */
export function colorOf(primitive: Primitive, part: Part): Color | null {
  if (!isLine(primitive)) return part === 'own' ? primitive.color : null;
  return hasPart(primitive, part)
    ? Reflect.get(primitive.profiles[primitive.profiles.length >> 1], FIELDS[part][0])
    : null;
}

/** A patch's is its longer radius. */
export function widthOf(primitive: Primitive): number | null {
  if (isLine(primitive)) return Math.max(...widthsAt(primitive, primitive.points.length >> 1));
  return isPatch(primitive) ? Math.max(primitive.radius1, primitive.radius2) : null;
}

export function heldWidth(width: number): number {
  return widthSteps[widthIndex(width)];
}

function withProfiles(line: Line, fields: object): Line {
  return { ...line, profiles: line.profiles.map((profile) => ({ ...profile, ...fields })) } as Line;
}

function restyle(
  texture: Texture,
  chosen: readonly Primitive[],
  edit: (each: Primitive) => Primitive | null,
): Retouched {
  const changes = chosen.flatMap((primitive): [Primitive, Primitive][] => {
    const edited = edit(primitive);
    return edited ? [[primitive, edited]] : [];
  });
  return replacePrimitives(texture, new Map(changes), chosen);
}

/** Those that have no such part stay as they are. */
export function recolor(texture: Texture, chosen: readonly Primitive[], part: Part, color: Color): Retouched {
  return restyle(texture, chosen, (primitive) => {
    if (!colorOf(primitive, part)) return null;
    if (!isLine(primitive)) return { ...primitive, color };
    // The outer side of an outline copies the inner.
    const bothSides = part !== 'own' && !(hasPart(primitive, 'left') && hasPart(primitive, 'right'));
    const names = bothSides ? [...FIELDS.left, ...FIELDS.right] : FIELDS[part];
    return withProfiles(primitive, Object.fromEntries(names.map((name) => [name, color])));
  });
}

/** A patch keeps its proportions. */
export function resize(texture: Texture, chosen: readonly Primitive[], wanted: number): Retouched {
  const width = heldWidth(wanted);
  return restyle(texture, chosen, (primitive) => {
    if (isLine(primitive)) {
      return withProfiles(primitive, primitive.kind === 'ridge' ? { widthLeft: width, widthRight: width } : { width });
    }
    if (!isPatch(primitive)) return null;
    const scale = width / Math.max(primitive.radius1, primitive.radius2);
    return {
      ...primitive,
      radius1: heldWidth(primitive.radius1 * scale),
      radius2: heldWidth(primitive.radius2 * scale),
    };
  });
}
