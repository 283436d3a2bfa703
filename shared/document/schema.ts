import { z } from 'zod';
import { InputError } from '../errors.ts';
import { levels } from '../texture/quantizers.ts';
import { defaultFrameRate, newId } from './create.ts';
import type { Key, Project } from './document.ts';
import { countLimits, LARGEST_NUMBER, LONGEST_SIDE } from './limits.ts';
import { inPlace, mending, orElse } from './repair.ts';

/*
 * The document's types as run-time checks, for what arrives from a file or over the bridge. `orElse`, `inPlace` and
 * `mending` check nothing: they say how a file's bad value is repaired.
 */

const MAX_FRAMES = countLimits['frames in a scene'];

/** The largest number below `limit` that stands under one of `names` anywhere in `value`, rounded up, or 0. */
function largest(value: unknown, names: string[], limit: number): number {
  if (typeof value !== 'object' || value === null) return 0;
  return Object.entries(value).reduce((most, [name, part]) => {
    const counts = typeof part === 'number' && names.includes(name) && part < limit;
    return Math.max(most, counts ? Math.ceil(part) : largest(part, names, limit));
  }, 0);
}

/** The last item stands in for any that are missing. */
function resized<Item>(items: Item[], length: number): Item[] {
  return Array.from({ length }, (_, at) => items[Math.min(at, items.length - 1)]);
}

const number = orElse(z.number().min(-LARGEST_NUMBER).max(LARGEST_NUMBER), 0);
const index = z.int().nonnegative();
const subLayer = orElse(index, 0);
const count = z.int().positive();
const id = orElse(z.string().min(1), newId);
const level = orElse(z.literal(levels), 2);
const triple = z.tuple([number, number, number]);
const share = orElse(z.number().min(0).max(1), 1);
const visible = orElse(z.boolean(), true);
/** A side that is lost becomes long enough for what lies within. */
const side = (...names: string[]): z.ZodInt =>
  orElse(count.max(LONGEST_SIDE), (holder) => Math.max(1, largest(holder, names, LONGEST_SIDE)));
const size = z.object({ width: side('width', 'x'), height: side('height', 'y') });
export const pointSchema = z.object({ x: number, y: number });
const vector3 = pointSchema.extend({ z: number });

/** It names a file in the archive. */
export const pictureIdSchema = z.string().regex(/^(?!__proto__$)[\w-]+$/);

const flanks = { farLeft: triple, midLeft: triple, midRight: triple, farRight: triple, depth: number };
const lineShape = { points: inPlace(z.array(pointSchema).min(2)), heights: inPlace(z.array(number)), subLayer };
const separatingShape = {
  ...lineShape,
  contour: z.enum(['none', 'outsideLeft', 'outsideRight', 'subLayers']),
  subLayerRight: subLayer,
};

const checkedLine = z
  .discriminatedUnion('kind', [
    z.object({
      kind: z.literal('edge'),
      ...separatingShape,
      profiles: inPlace(z.array(z.object({ width: number, ...flanks }))),
    }),
    z.object({
      kind: z.literal('ridge'),
      ...separatingShape,
      profiles: inPlace(z.array(z.object({ widthLeft: number, widthRight: number, center: triple, ...flanks }))),
    }),
    z.object({
      kind: z.literal('stripe'),
      ...lineShape,
      profiles: inPlace(z.array(z.object({ width: number, center: triple, depth: number }))),
    }),
  ])
  .refine(
    ({ points, heights, profiles }) => heights.length === points.length - 1 && profiles.length === points.length,
    'a line needs a profile for each point and a height for each segment',
  );

const line = mending(checkedLine, 'now has a profile for each point and a height for each segment', (stored) => {
  const { points, heights, profiles } = stored;
  if (heights.length === points.length - 1 && profiles.length === points.length) return stored;
  const fitting = {
    heights: resized([...heights, 0], points.length - 1),
    profiles: resized<object>(profiles, points.length),
  };
  return { ...stored, ...fitting } as typeof stored;
});

const lineEnd = z.object({ line: index, end: z.enum(['start', 'end']) });
const branch = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('absent') }),
  lineEnd.extend({ kind: z.literal('edge') }),
  z.object({ kind: z.literal('parallel'), line: index }),
]);
const areaPoint = pointSchema.extend({ color: triple, subLayer, depth: number });

const checkedTexture = size.extend({
  level,
  areaCell: orElse(count, 8),
  brightnessOrder: z.literal([0, 1]),
  lines: z.array(line),
  splittings: z.array(z.object({ ridge: lineEnd, branches: z.tuple([branch, branch]) })),
  patches: z.array(areaPoint.extend({ radius1: number, radius2: number, angle: number })),
  areaPoints: z.array(areaPoint),
});

/** Splittings know their lines by number. */
const texture = mending(checkedTexture, 'lost its splittings together with a line', (repaired, { lines }) => {
  const keptAll = Array.isArray(lines) && lines.length === repaired.lines.length;
  return keptAll || repaired.splittings.length === 0 ? repaired : { ...repaired, splittings: [] };
});

const mesh = z.object({
  nodes: inPlace(z.array(pointSchema)),
  boundary: z.array(index).nullable(),
  grid: z.object({ columns: count, rows: count, split: z.literal([0, 1, 2, 3]) }).nullable(),
});

const source = z.object({ picture: pictureIdSchema, ...pointSchema.shape, ...size.shape });
const groups = z.array(z.object({ id, name: z.string() }));

const art = z.object({
  path: z.string().nullable(),
  scale: number.positive().default(1),
  layers: z.array(z.object({ id, name: z.string(), groups, visible, opacity: share, source })),
});

const flatPlane = { normal: { x: 0, y: 0, z: 1 }, depth: 0 };
const plane = z.object({
  normal: orElse(pointSchema.extend({ z: orElse(number, 1) }), flatPlane.normal),
  depth: number,
});

const layer = z.object({
  id,
  name: z.string(),
  groups: groups.default([]),
  origin: id.nullable().default(null),
  visible,
  locked: z.boolean().default(false),
  span: z.object({ first: index, last: index }).nullable(),
  opacity: share,
  look: orElse(z.enum(['picture', 'synthesized']), 'synthesized'),
  source: source.nullable(),
  texture: texture.nullable(),
  retouched: z.boolean().default(false),
  planes: orElse(inPlace(z.array(plane).min(1)), [flatPlane]),
  mesh: mesh.nullable(),
  weights: inPlace(z.array(z.record(id, share)))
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
      influence: orElse(number.nonnegative(), 0),
    }),
  ),
});

const easing = orElse(z.union([z.enum(['linear', 'hold']), z.tuple([number, number, number, number])]), 'linear');

function isInOrder(keys: Key<unknown>[]): boolean {
  return keys.every((key, at) => at === 0 || keys[at - 1].frame < key.frame);
}

function track<Value>(value: z.ZodType<Value>): z.ZodType<Key<Value>[]> {
  const checked = z.array(z.object({ frame: index, value, easing })).refine(isInOrder, 'keys are out of order');
  return mending<z.ZodType<Key<Value>[]>>(checked, 'had keys out of order, and now has one to a frame', (keys) =>
    isInOrder(keys)
      ? keys
      : keys.toSorted((a, b) => a.frame - b.frame).filter((key, at, all) => key.frame !== all[at - 1]?.frame),
  );
}

const pose3d = z.object({ position: vector3, rotation: vector3 });

const dynamics = z.object({
  springs: z.record(
    id,
    z.object({
      frequency: orElse(number.min(0.2).max(10), 3),
      damping: orElse(number.min(0.05).max(1), 0.5),
      amount: share,
    }),
  ),
  pins: z.array(
    pointSchema.extend({ id, bone: id, first: index, last: index.nullable(), side: z.literal([1, -1]), turn: number }),
  ),
  turns: z.record(id, inPlace(z.array(number))),
});

export const actorSchema = z.object({
  id,
  name: z.string(),
  ...size.shape,
  quality: level,
  worldUnit: orElse(number.positive(), 512),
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
    bones: z.record(id, track(z.object({ rotation: number, stretch: orElse(number, 1), bend: number }))),
    joiningPoints: z.record(id, track(pointSchema)),
    nodes: z.record(id, track(inPlace(z.array(pointSchema)))),
  }),
  dynamics: dynamics.default({ springs: {}, pins: [], turns: {} }),
});

const channel = orElse(number.min(0).max(255), 255);

const scene = z.object({
  id,
  name: z.string(),
  ...size.shape,
  frameRate: orElse(number.positive(), defaultFrameRate),
  frameCount: orElse(count.max(MAX_FRAMES), (holder) => largest(holder, ['frame', 'last'], MAX_FRAMES) + 1),
  background: z.tuple([channel, channel, channel]).nullable(),
  scaledSize: z.object({ width: count, height: count }).nullable(),
  previewFrame: index.nullable(),
  camera: track(pose3d),
  actors: z.array(actorSchema),
  footage: z
    .object({ name: z.string(), path: z.string().nullable(), step: orElse(number.positive(), 1) })
    .nullable()
    .default(null),
});

const project = z.object({
  metadata: z.object({
    title: z.string(),
    artist: z.string(),
    copyright: z.string(),
    description: z.string(),
    date: orElse(z.number(), 0).nullable(),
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
