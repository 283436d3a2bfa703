import fc from 'fast-check';
import { decodedId } from '../../shared/codecs/sts/decodedId.ts';
import { createActor, createLayer } from '../../shared/document/create.ts';
import type { Actor, Easing, Id, Key, Project, Scene, Skeleton } from '../../shared/document/document.ts';
import { arbitraryTextureBlock } from './textures.ts';

/* Random projects that use every field of an .sts stream, with the ids that its decoder gives. */

interface Kind {
  /** A number of about this magnitude. */
  number(reach: number): fc.Arbitrary<number>;
  easing: fc.Arbitrary<Easing>;
}

const within = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });
const record = <Shape>(shape: { [Name in keyof Shape]: fc.Arbitrary<Shape[Name]> }): fc.Arbitrary<Shape> =>
  fc.record(shape, { noNullPrototype: true });
const text = (maxBytes: number): fc.Arbitrary<string> => fc.constantFrom('', 'a', 'Zoë “狐”', 'x'.repeat(maxBytes));

/** What the stream holds without loss. */
export const onGrid: Kind = {
  number: (reach) => within(-64 * reach, 64 * reach).map((steps) => steps / 64 + 0),
  easing: fc.constantFrom<Easing[]>('linear', 'linear', 'hold'),
};

/** What the encoder must round and bake. */
export const offGrid: Kind = {
  number: (reach) => within(-999 * reach, 999 * reach).map((steps) => steps / 999 + 0),
  easing: fc.constantFrom<Easing[]>('linear', 'hold', [0.4, 0, 0.6, 1], [0.3, -0.5, 0.2, 1.6]),
};

function track<Value>(value: fc.Arbitrary<Value>, { easing }: Kind): fc.Arbitrary<Key<Value>[]> {
  const key = record({ frame: within(0, 30), value, easing });
  return fc
    .uniqueArray(key, { maxLength: 5, selector: ({ frame }) => frame })
    .map((keys) =>
      keys
        .toSorted((a, b) => a.frame - b.frame)
        .map((each, index) => (index === keys.length - 1 ? { ...each, easing: 'linear' } : each)),
    );
}

function tracksFor<Value>(
  owners: { id: Id }[],
  keys: fc.Arbitrary<Key<Value>[]>,
): fc.Arbitrary<Record<Id, Key<Value>[]>> {
  return fc
    .tuple(...owners.map(() => keys))
    .map((tracks) =>
      Object.fromEntries(tracks.flatMap((each, index) => (each.length ? [[owners[index].id, each]] : []))),
    );
}

function skeleton(actor: Id, layers: Id[], { number }: Kind): fc.Arbitrary<Skeleton> {
  const point = { x: number(200), y: number(200) };
  return fc.tuple(within(0, 4), within(0, 4)).chain(([pointCount, most]) => {
    const pointIds = Array.from({ length: pointCount }, (_, index) => decodedId(actor, 'point', index));
    const ids = Array.from({ length: pointCount && most }, (_, index) => decodedId(actor, 'polybone', index));
    const polybones = ids.map((id) =>
      record({
        id: fc.constant(id),
        name: text(63),
        start: fc.constantFrom(...pointIds),
        end: fc.constantFrom(null, ...pointIds),
        bones: fc.array(record({ ...point, height: number(9) }), { maxLength: 3 }),
        layers: fc.subarray(layers),
        influence: fc.oneof(fc.constant(0), number(90).map(Math.abs)),
      }),
    );
    const points = pointIds.map((id) => record({ id: fc.constant(id), ...point, bond: fc.constantFrom(null, ...ids) }));
    return record({
      name: text(16),
      orientation: fc.constantFrom<(0 | 1)[]>(0, 1),
      joiningPoints: fc.tuple(...points),
      polybones: fc.tuple(...polybones).map((all) => {
        let count = 0;
        return all.map((each) => ({
          ...each,
          bones: each.bones.map((bone) => ({ ...bone, id: decodedId(actor, 'bone', count++) })),
        }));
      }),
    });
  });
}

function pose3d({ number }: Kind) {
  const vector = record({ x: number(1), y: number(1), z: number(1) });
  return { position: vector, rotation: vector };
}

function actor(id: Id, kind: Kind): fc.Arbitrary<Actor> {
  const point = record({ x: kind.number(50), y: kind.number(50) });
  const bonePose = record({ rotation: kind.number(7), stretch: kind.number(2), bend: kind.number(20) });
  const [flag, scaledHeight] = [fc.boolean(), fc.option(within(1, 1023))];
  return arbitraryTextureBlock.chain(({ level, layers: textures, ...plane }) => {
    const layers = textures.map(({ name, ...fields }, index) =>
      createLayer(name, { id: decodedId(id, 'layer', index), ...fields }),
    );
    return skeleton(
      id,
      layers.map((layer) => layer.id),
      kind,
    ).chain((skeleton) =>
      record({
        name: text(63),
        flags: record({ flipped: flag, locked: flag, movable: flag, flippable: flag, text: flag, scaledHeight }),
        tracks: record({
          place: track(record({ ...pose3d(kind), offset: point }), kind),
          joiningPoints: tracksFor(skeleton.joiningPoints, track(point, kind)),
          bones: tracksFor(
            skeleton.polybones.flatMap(({ bones }) => bones),
            track(bonePose, kind),
          ),
          nodes: fc.constant({}),
        }),
      }).map((fields) => createActor(fields.name, plane, level, { id, ...plane, layers, skeleton, ...fields })),
    );
  });
}

function upToTwo<Item>(least: number, make: (index: number) => fc.Arbitrary<Item>): fc.Arbitrary<Item[]> {
  return within(least, 2).chain((length) => fc.tuple(...Array.from({ length }, (_, index) => make(index))));
}

function scene(id: Id, kind: Kind): fc.Arbitrary<Scene> {
  const size = { width: within(1, 4095), height: within(1, 4095) };
  return record({
    id: fc.constant(id),
    name: text(63),
    ...size,
    frameRate: within(1, 255),
    frameCount: within(1, 65535),
    background: fc.option(fc.tuple(within(0, 255), within(0, 255), within(0, 255))),
    scaledSize: fc.option(record(size)),
    previewFrame: fc.option(within(0, 65535)),
    camera: track(record(pose3d(kind)), kind),
    actors: upToTwo(0, (index) => actor(decodedId(id, 'actor', index), kind)),
    footage: fc.constant(null),
  });
}

export function arbitraryProject(kind: Kind): fc.Arbitrary<Project> {
  return record({
    metadata: record({
      title: text(16),
      artist: text(16),
      copyright: text(16),
      description: text(256),
      date: fc.option(within(0, 2 ** 32 - 1)),
      protected: fc.boolean(),
    }),
    scenes: upToTwo(1, (index) => scene(decodedId('sts', 'scene', index), kind)),
  });
}
