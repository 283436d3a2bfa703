import { InputError } from '../../../../../shared/errors.ts';
import { checkLimit } from '../../../../../shared/sequence3d/files/limits.ts';
import { shareUvs } from '../../../../../shared/sequence3d/files/polygons.ts';
import type { Topology } from '../../../../../shared/sequence3d/sequence.ts';
import type { AccessorReader } from './accessors.ts';
import { byteFromLinear } from './color.ts';
import { MODE, type Piece, readInfluences, readTriangles } from './piece.ts';
import type { Gltf, GltfPrimitive } from './schema.ts';

type Warn = (message: string) => void;

/** What is either kept or can be worked out again. */
const UNMISSED = /^(POSITION|NORMAL|TANGENT|TEXCOORD_0|COLOR_0|(JOINTS|WEIGHTS)_\d+)$/;
const UNMISSED_IN_TARGETS = /^(POSITION|NORMAL|TANGENT)$/;

function warnOfAttributes({ attributes, targets }: GltfPrimitive, warn: Warn): void {
  for (const name of Object.keys(attributes)) if (!UNMISSED.test(name)) warn(`the attribute ${name} is not kept`);
  for (const name of targets.flatMap(Object.keys)) {
    if (!UNMISSED_IN_TARGETS.test(name)) warn(`the morphing of ${name} is not kept`);
  }
}

/** Primitives that share their accessors take only the vertices that they use. */
function withUsedVertices(triangles: Uint32Array): Pick<Piece, 'sources' | 'triangles'> {
  const sources = Uint32Array.from(new Set(triangles)).sort();
  const numbers = new Map(Array.from(sources, (source, vertex) => [source, vertex]));
  return { sources, triangles: triangles.map((source) => numbers.get(source) ?? 0) };
}

/** Gives "Wheel", then "Wheel 2": in OBJ, parts of one name would be one part. */
function uniqueNamer(): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    let unique = name;
    while (counts.has(unique)) {
      counts.set(name, (counts.get(name) ?? 1) + 1);
      unique = `${name} ${counts.get(name)}`.trim();
    }
    counts.set(unique, 1);
    return unique;
  };
}

export function readPieces(gltf: Gltf, shown: number[], read: AccessorReader, warn: Warn): Piece[] {
  const pieces: Piece[] = [];
  const unique = uniqueNamer();
  const totals = { vertices: 0, triangles: 0, parts: 0, 'morph targets': 0 };
  const count = (what: keyof typeof totals, more: number): void => {
    totals[what] += more;
    checkLimit(what, totals[what]);
  };
  for (const node of shown) {
    const { mesh, skin, name } = gltf.nodes[node];
    if (mesh === undefined) continue;
    const { primitives, name: meshName } = gltf.meshes[mesh];
    const shapes = primitives.map(({ attributes }) => attributes.POSITION);
    const sharing = new Set(shapes).size < shapes.length;
    count('parts', primitives.length);
    for (const primitive of primitives) {
      const { attributes, material, mode, targets } = primitive;
      if (mode < MODE.triangles) warn('lines and points are not kept');
      if (mode < MODE.triangles || attributes.POSITION === undefined) continue;
      const rest = read(attributes.POSITION, 'VEC3');
      const vertexCount = rest.length / 3;
      checkLimit('vertices', vertexCount);
      const all = readTriangles(primitive, vertexCount, read, (more) => count('triangles', more));
      if (all.length === 0) continue;
      count('morph targets', targets.length);
      const { sources, triangles } = sharing
        ? withUsedVertices(all)
        : { sources: new Uint32Array(vertexCount).map((_, vertex) => vertex), triangles: all };
      count('vertices', sources.length);
      warnOfAttributes(primitive, warn);
      const materialName = primitives.length > 1 && material !== undefined ? gltf.materials[material]?.name : '';
      pieces.push({
        node,
        name: unique([name || meshName, materialName].filter(Boolean).join('/')),
        attributes,
        sources,
        triangles,
        rest,
        targets: targets.map(({ POSITION }) => (POSITION === undefined ? null : read(POSITION, 'VEC3', vertexCount))),
        influences:
          skin === undefined
            ? []
            : readInfluences(primitive, sources, vertexCount, gltf.skins[skin].joints.length, read),
      });
    }
  }
  if (pieces.length === 0) throw new InputError('its scene has no triangles');
  return pieces;
}

function paintPiece({ attributes, rest, sources }: Piece, gltf: Gltf, read: AccessorReader, out: Uint8Array): boolean {
  const width = gltf.accessors[attributes.COLOR_0].type === 'VEC4' ? 4 : 3;
  const colors = read(attributes.COLOR_0, `VEC${width}`, rest.length / 3);
  sources.forEach((source, vertex) => {
    for (let channel = 0; channel < 3; channel++)
      out[3 * vertex + channel] = byteFromLinear(colors[width * source + channel]);
  });
  return width === 3 || sources.every((source) => colors[4 * source + 3] >= 1);
}

/** Vertices keep the file's order, seams included. The codec joins those that move alike, and splits them again. */
export function joinPieces(
  pieces: Piece[],
  isMirrored: (piece: Piece) => boolean,
  gltf: Gltf,
  read: AccessorReader,
  warn: Warn,
): Topology {
  const vertexCount = pieces.reduce((sum, { sources }) => sum + sources.length, 0);
  const triangles = new Uint32Array(pieces.reduce((sum, piece) => sum + piece.triangles.length, 0));
  const anyHas = (attribute: string): boolean => pieces.some(({ attributes }) => attribute in attributes);
  const values = anyHas('TEXCOORD_0') ? new Float32Array(2 * vertexCount) : null;
  const colors = anyHas('COLOR_0') ? new Uint8Array(3 * vertexCount).fill(255) : null;
  let [first, corner] = [0, 0];
  for (const piece of pieces) {
    const { attributes, sources, rest } = piece;
    const order = isMirrored(piece) ? [0, 2, 1] : [0, 1, 2];
    for (let at = 0; at < piece.triangles.length; at += 3) {
      for (const offset of order) triangles[corner++] = first + piece.triangles[at + offset];
    }
    if (values && 'TEXCOORD_0' in attributes) {
      const pairs = read(attributes.TEXCOORD_0, 'VEC2', rest.length / 3);
      // glTF's v points down.
      sources.forEach((source, vertex) => {
        values.set([pairs[2 * source], 1 - pairs[2 * source + 1]], 2 * (first + vertex));
      });
    }
    if (colors && 'COLOR_0' in attributes) {
      const opaque = paintPiece(piece, gltf, read, colors.subarray(3 * first));
      if (!opaque) warn('the opacity of vertices is not kept');
    }
    first += sources.length;
  }
  if (values && !values.every(Number.isFinite)) throw new InputError('one of its UVs is not a number');
  return {
    vertexCount,
    triangles,
    parts: pieces.map((piece) => ({ name: piece.name, triangleCount: piece.triangles.length / 3 })),
    uvs: values && shareUvs({ values, corners: triangles }),
    colors,
  };
}
