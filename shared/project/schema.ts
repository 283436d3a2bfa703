import { z } from 'zod';
import { InputError } from '../errors.ts';
import { levels } from '../texture/quantizers.ts';
import type { Key, Project } from './document.ts';

/* The document's types as run-time checks, for what arrives from a file or over the bridge. */

const number = z.number();
const index = z.int().nonnegative();
const count = z.int().positive();
const id = z.string().min(1);
const level = z.literal(levels);
const triple = z.tuple([number, number, number]);
const size = z.object({ width: count, height: count });
export const pointSchema = z.object({ x: number, y: number });
const vector3 = pointSchema.extend({ z: number });

/** It names a file in the archive. */
export const pictureIdSchema = z.string().regex(/^[\w-]+$/);

const flanks = { farLeft: triple, midLeft: triple, midRight: triple, farRight: triple, depth: number };
const lineShape = { points: z.array(pointSchema).min(2), heights: z.array(number), subLayer: index };
const separatingShape = {
  ...lineShape,
  contour: z.enum(['none', 'outsideLeft', 'outsideRight', 'subLayers']),
  subLayerRight: index,
};

const line = z
  .discriminatedUnion('kind', [
    z.object({
      kind: z.literal('edge'),
      ...separatingShape,
      profiles: z.array(z.object({ width: number, ...flanks })),
    }),
    z.object({
      kind: z.literal('ridge'),
      ...separatingShape,
      profiles: z.array(z.object({ widthLeft: number, widthRight: number, center: triple, ...flanks })),
    }),
    z.object({
      kind: z.literal('stripe'),
      ...lineShape,
      profiles: z.array(z.object({ width: number, center: triple, depth: number })),
    }),
  ])
  .refine(
    ({ points, heights, profiles }) => heights.length === points.length - 1 && profiles.length === points.length,
    'a line needs a profile for each point and a height for each segment',
  );

const lineEnd = z.object({ line: index, end: z.enum(['start', 'end']) });
const branch = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('absent') }),
  lineEnd.extend({ kind: z.literal('edge') }),
  z.object({ kind: z.literal('parallel'), line: index }),
]);
const areaPoint = pointSchema.extend({ color: triple, subLayer: index, depth: number });

const texture = size.extend({
  level,
  areaCell: count,
  brightnessOrder: z.literal([0, 1]),
  lines: z.array(line),
  splittings: z.array(z.object({ ridge: lineEnd, branches: z.tuple([branch, branch]) })),
  patches: z.array(areaPoint.extend({ radius1: number, radius2: number, angle: number })),
  areaPoints: z.array(areaPoint),
});

const mesh = z.object({
  nodes: z.array(pointSchema),
  boundary: z.array(index).nullable(),
  grid: z.object({ columns: count, rows: count, split: z.literal([0, 1, 2, 3]) }).nullable(),
});

const source = z.object({ picture: pictureIdSchema, ...pointSchema.shape, ...size.shape });
const groups = z.array(z.object({ id, name: z.string() }));
const opacity = number.min(0).max(1);

const art = z.object({
  path: z.string().nullable(),
  layers: z.array(z.object({ id, name: z.string(), groups, visible: z.boolean(), opacity, source })),
});

const layer = z.object({
  id,
  name: z.string(),
  groups: groups.default([]),
  origin: id.nullable().default(null),
  visible: z.boolean(),
  locked: z.boolean().default(false),
  span: z.object({ first: index, last: index }).nullable(),
  opacity,
  look: z.enum(['picture', 'synthesized']),
  source: source.nullable(),
  texture: texture.nullable(),
  retouched: z.boolean().default(false),
  planes: z.array(z.object({ normal: vector3, depth: number })).min(1),
  mesh: mesh.nullable(),
  weights: z
    .array(z.record(id, number.min(0).max(1)))
    .nullable()
    .default(null),
});

const skeleton = z.object({
  name: z.string(),
  orientation: z.literal([0, 1]),
  joiningPoints: z.array(pointSchema.extend({ id, bond: id.nullable() })),
  polybones: z.array(
    z.object({
      id,
      name: z.string(),
      start: id,
      end: id.nullable(),
      bones: z.array(pointSchema.extend({ id, height: number })),
      layers: z.array(id),
      influence: number.nonnegative(),
    }),
  ),
});

const easing = z.union([z.enum(['linear', 'hold']), z.tuple([number, number, number, number])]);

function track<Value>(value: z.ZodType<Value>): z.ZodType<Key<Value>[]> {
  return z
    .array(z.object({ frame: index, value, easing }))
    .refine((keys) => keys.every((key, at) => at === 0 || keys[at - 1].frame < key.frame), 'keys are out of order');
}

const pose3d = z.object({ position: vector3, rotation: vector3 });

const dynamics = z.object({
  springs: z.record(
    id,
    z.object({ frequency: number.min(0.2).max(10), damping: number.min(0.05).max(1), amount: number.min(0).max(1) }),
  ),
  pins: z.array(
    pointSchema.extend({ id, bone: id, first: index, last: index.nullable(), side: z.literal([1, -1]), turn: number }),
  ),
  turns: z.record(id, z.array(number)),
});

export const actorSchema = z.object({
  id,
  name: z.string(),
  ...size.shape,
  quality: level,
  worldUnit: number.positive(),
  lineOfSight: pointSchema,
  flags: z.object({
    flipped: z.boolean(),
    locked: z.boolean(),
    movable: z.boolean(),
    flippable: z.boolean(),
    text: z.boolean(),
    scaledHeight: number.nullable(),
  }),
  layers: z.array(layer),
  art: art.nullable().default(null),
  skeleton,
  tracks: z.object({
    place: track(pose3d.extend({ offset: pointSchema })),
    bones: z.record(id, track(z.object({ rotation: number, stretch: number, bend: number }))),
    joiningPoints: z.record(id, track(pointSchema)),
    nodes: z.record(id, track(z.array(pointSchema))),
  }),
  dynamics: dynamics.default({ springs: {}, pins: [], turns: {} }),
});

const scene = z.object({
  id,
  name: z.string(),
  ...size.shape,
  frameRate: number.positive(),
  frameCount: count,
  background: triple.nullable(),
  scaledSize: size.nullable(),
  previewFrame: index.nullable(),
  camera: track(pose3d),
  actors: z.array(actorSchema),
  footage: z
    .object({ name: z.string(), path: z.string().nullable(), step: number.positive() })
    .nullable()
    .default(null),
});

const project = z.object({
  metadata: z.object({
    title: z.string(),
    artist: z.string(),
    copyright: z.string(),
    description: z.string(),
    date: number.nullable(),
    protected: z.boolean(),
  }),
  scenes: z.array(scene).min(1),
});

type Complete<Type> = Type extends object ? { [Name in keyof Type]-?: Complete<Type[Name]> } : Type;
type SchemaIfEqual<A, B> = [Complete<A>, Complete<B>] extends [Complete<B>, Complete<A>] ? z.ZodType<A> : never;

/** Stops compiling when the document gains or loses a field or a variant that the schema does not. */
export const projectSchema: SchemaIfEqual<Project, z.output<typeof project>> = project;

/** The value as the schema knows it, or an `InputError` that gives the path to its first fault. */
export function validate<Value>(schema: z.ZodType<Value>, value: unknown, what: string): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(`${what} is not valid${path.length > 0 ? ` at ${z.core.toDotPath(path)}` : ''}: ${message}`);
}
