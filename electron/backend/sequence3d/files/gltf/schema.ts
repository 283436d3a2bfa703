import { z } from 'zod';
import { InputError } from '../../../../../shared/errors.ts';

const MOST_OF_A_KIND = 2 ** 20;

const count = z.int().min(0);
const offset = count.default(0);
const name = z.string().catch('');
const numbers = (length: number): z.ZodArray<z.ZodNumber> => z.array(z.number()).length(length);
const list = <Item extends z.ZodType>(item: Item): z.ZodDefault<z.ZodArray<Item>> => z.array(item).default([]);

/** Context for the schema below, which zod has no way to pass: the lengths of the lists of the file in hand. */
let lengths: Record<string, number> = {};

function indexOf(kind: string): z.ZodInt {
  return count.refine((index) => index < (lengths[kind] ?? 0), `points past the end of "${kind}"`);
}

const accessorIndex = indexOf('accessors');
const nodeIndex = indexOf('nodes');
const place = { bufferView: indexOf('bufferViews'), byteOffset: offset };
const attributes = z.record(z.string(), accessorIndex);

const accessor = z.object({
  bufferView: place.bufferView.optional(),
  byteOffset: offset,
  componentType: z.literal([5120, 5121, 5122, 5123, 5125, 5126]),
  normalized: z.boolean().default(false),
  count,
  type: z.enum(['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4']),
  sparse: z
    .object({
      count,
      indices: z.object({ ...place, componentType: z.literal([5121, 5123, 5125]) }),
      values: z.object(place),
    })
    .optional(),
});

const primitive = z.object({
  attributes,
  indices: accessorIndex.optional(),
  material: count.optional(),
  mode: z.int().min(0).max(6).default(4),
  targets: list(attributes),
});

const node = z.object({
  name,
  children: list(nodeIndex),
  mesh: indexOf('meshes').optional(),
  skin: indexOf('skins').optional(),
  matrix: numbers(16).optional(),
  translation: numbers(3).default([0, 0, 0]),
  rotation: numbers(4).default([0, 0, 0, 1]),
  scale: numbers(3).default([1, 1, 1]),
  weights: z.array(z.number()).optional(),
});

const animation = z.object({
  name,
  channels: list(z.object({ sampler: count, target: z.object({ node: nodeIndex.optional(), path: z.string() }) })),
  samplers: list(
    z.object({
      input: accessorIndex,
      output: accessorIndex,
      interpolation: z.enum(['STEP', 'LINEAR', 'CUBICSPLINE']).default('LINEAR'),
    }),
  ),
  /** Ours: glTF has no field for it. */
  extras: z.object({ frameRate: z.number().positive() }).optional().catch(undefined),
});

/** As much of glTF 2.0 as shapes and motion need. */
const schema = z.object({
  extensionsUsed: list(z.string()),
  extensionsRequired: list(z.string()),
  buffers: list(z.object({ uri: z.string().optional(), byteLength: count })),
  bufferViews: list(
    z.object({ buffer: indexOf('buffers'), byteOffset: offset, byteLength: count, byteStride: count.optional() }),
  ),
  accessors: list(accessor),
  images: list(z.unknown()),
  materials: list(
    z.object({ name, pbrMetallicRoughness: z.object({ baseColorFactor: z.unknown().optional() }).optional() }),
  ),
  meshes: list(z.object({ name, primitives: list(primitive), weights: list(z.number()) })),
  nodes: list(node),
  skins: list(z.object({ joints: z.array(nodeIndex).min(1), inverseBindMatrices: accessorIndex.optional() })),
  animations: list(animation),
  scenes: list(z.object({ nodes: list(nodeIndex) })),
  scene: indexOf('scenes').default(0),
});

export type Gltf = z.infer<typeof schema>;
export type GltfNode = z.infer<typeof node>;
export type GltfPrimitive = z.infer<typeof primitive>;
export type GltfAnimation = z.infer<typeof animation>;

/** Every index in the result points at something. */
export function checkGltf(json: unknown): Gltf {
  const version = z.object({ asset: z.object({ version: z.string() }) }).safeParse(json).data?.asset.version;
  if (version === undefined) throw new InputError('it is not glTF: it has no "asset.version"');
  if (!version.startsWith('2.')) throw new InputError(`it is glTF ${version.slice(0, 20)}, and only glTF 2 is read`);
  const lists = Object.entries(json as object).filter(([, value]) => Array.isArray(value));
  lengths = Object.fromEntries(lists.map(([kind, items]) => [kind, items.length]));
  const long = lists.find(([, items]) => items.length > MOST_OF_A_KIND);
  if (long) throw new InputError(`it has more ${long[0]} than the limit of ${MOST_OF_A_KIND.toLocaleString('en')}`);
  const { data, error } = schema.safeParse(json);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new InputError(`${z.core.toDotPath(path)}: ${message.replace(/^[A-Z]/, (letter) => letter.toLowerCase())}`);
}
