import { deflateSync, inflateSync } from 'fflate';
import type { BitReader } from '../../bits/bitReader.ts';
import { isTooDense, zipLimits } from '../../bits/zip.ts';
import { checkCounts } from '../../document/counts.ts';
import { createActor, createLayer, createScene } from '../../document/create.ts';
import type { Actor, Easing, Key, Project } from '../../document/document.ts';
import { InputError, StreamError } from '../../errors.ts';
import type { Rgb } from '../../image/bitmap.ts';
import { joined, readRest, words } from './boxes.ts';
import { between, type Check, flag, list, object, oneOf, orNull, satisfying, text, whole } from './checks.ts';

/* The `scen` box of version 1. It is frozen, so it shares no schema and no limit with the document, which grows. */

const LARGEST = 2 ** 30;
const number = between(-LARGEST, LARGEST);
const positive = between(Number.MIN_VALUE, LARGEST);
const index = whole(0);
const id = satisfying<string>('an id', (value) => typeof value === 'string' && value !== '');
const size = { width: whole(1, 2 ** 16), height: whole(1, 2 ** 16) };
const point = { x: number, y: number };
const vector = object({ ...point, z: number });
const pose = { position: vector, rotation: vector };
const easing: Check<Easing> = (value, path) =>
  (Array.isArray(value) ? list(number, 4, 4) : oneOf('linear', 'hold'))(value, path) as Easing;

function track<Value>(value: Check<Value>): Check<Key<Value>[]> {
  const inOrder = satisfying<Key<Value>[]>('keys in order', (keys) =>
    keys.every((key, at) => at === 0 || keys[at - 1].frame < key.frame),
  );
  return (keys, path) => inOrder(list(object({ frame: index, value, easing }))(keys, path), path);
}

const layer = object({
  id,
  name: text,
  visible: flag,
  span: orNull(object({ first: index, last: index })),
  opacity: between(0, 1),
  look: oneOf('picture', 'synthesized'),
  planes: list(object({ normal: vector, depth: number }), 1),
});

const actor = object({
  id,
  name: text,
  ...size,
  quality: oneOf(0, 1, 2, 3, 4),
  worldUnit: positive,
  lineOfSight: object(point),
  flags: object({
    flipped: flag,
    locked: flag,
    movable: flag,
    flippable: flag,
    text: flag,
    scaledHeight: orNull(number),
  }),
  layers: list(layer),
  tracks: object({ place: track(object({ ...pose, offset: object(point) })) }),
});

const scene = object({
  id,
  name: text,
  ...size,
  frameRate: positive,
  frameCount: whole(1, 2 ** 20),
  background: orNull(list(between(0, 255), 3, 3) as Check<Rgb>),
  scaledSize: orNull(object({ width: whole(1), height: whole(1) })),
  previewFrame: orNull(index),
  camera: track(object(pose)),
  actors: list(actor),
});

const metadata = object({
  title: text,
  artist: text,
  copyright: text,
  description: text,
  date: orNull(between(-Number.MAX_VALUE, Number.MAX_VALUE)),
  protected: flag,
});

/** How a track's numbers become pixels on the actor. */
export interface TrackCoding {
  method: 1 | 2;
  origin: { x: number; y: number };
  /** The stream's pixels for one of the actor's: in the intra plane, and in motion away from it. */
  scale: number;
  motionScale: number;
}

export type TextureReference = { picture: number; x: number; y: number } | { block: number; layer: number };

export interface Manifest {
  /** Without meshes, textures, pictures, skeletons and their keys. */
  project: Project;
  /** One for each layer, in the order of scenes, actors and layers, which is also that of the tracks. */
  tracks: (TrackCoding & { texture: TextureReference | null })[];
}

const scale = between(2 ** -40, 2 ** 8);
const texture: Check<TextureReference> = (value, path) =>
  ('picture' in Object(value) ? object({ ...point, picture: index }) : object({ block: index, layer: index }))(
    value,
    path,
  );

const manifest = object({
  project: object({ metadata, scenes: list(scene, 1) }),
  tracks: list(
    object({ method: oneOf(1, 2), origin: object(point), scale, motionScale: scale, texture: orNull(texture) }),
  ),
});

/** The body of the `scen` box. The empty members say nothing, but the first readers of version 1 insist on them. */
export function writeManifest(given: Manifest): Uint8Array {
  const { project, tracks } = manifest(given, 'manifest');
  checkCounts(project);
  const scenes = project.scenes.map((each) => ({
    ...each,
    actors: each.actors.map((held) => ({
      ...held,
      layers: held.layers.map((part) => ({ ...part, source: null, texture: null, mesh: null })),
      skeleton: { name: '', orientation: 0, joiningPoints: [], polybones: [] },
      tracks: { ...held.tracks, bones: {}, joiningPoints: {}, nodes: {} },
    })),
  }));
  const json = new TextEncoder().encode(JSON.stringify({ project: { ...project, scenes }, tracks }));
  const packed = deflateSync(json, { level: 9 });
  return joined([
    words([json.length]),
    isTooDense(packed.length, json.length) ? deflateSync(json, { level: 0 }) : packed,
  ]);
}

/** Whatever the document has beyond the manifest takes its default. */
function toProject({ metadata: header, scenes }: ReturnType<typeof manifest>['project']): Project {
  const toActor = ({ layers, tracks, ...fields }: ReturnType<typeof actor>): Actor => {
    const made = createActor(fields.name, fields, fields.quality, fields);
    return {
      ...made,
      layers: layers.map((each) => createLayer(each.name, each)),
      tracks: { ...made.tracks, ...tracks },
    };
  };
  return {
    metadata: header,
    scenes: scenes.map((each) => createScene(each.name, each, { ...each, actors: each.actors.map(toActor) })),
  };
}

export function readManifest(reader: BitReader): Manifest {
  const bit = reader.position;
  const length = reader.unsigned('json_length', 32);
  const packed = readRest(reader, 'deflated_json');
  try {
    if (isTooDense(packed.length, length)) {
      throw new InputError(`the scene unpacks to more than ${zipLimits.ratio} times its size`);
    }
    const stored = JSON.parse(new TextDecoder().decode(inflateSync(packed, { out: new Uint8Array(length) })));
    checkCounts(stored?.project);
    const { project, tracks } = manifest(stored, 'manifest');
    return { project: toProject(project), tracks };
  } catch (error) {
    throw new StreamError(error instanceof InputError ? error.message : 'the scene is damaged', 'scen', bit);
  }
}
