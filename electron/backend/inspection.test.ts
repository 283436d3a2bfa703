import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { socketOptions } from '../../shared/bridge/socketProtocol.ts';
import { encodeMesh2 } from '../../shared/codecs/mesh2d/encode.ts';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import { entryOf, explain } from '../../shared/inspect/explain.ts';
import { fieldAt, isGroup, nameOf } from '../../shared/inspect/fieldTable.ts';
import { guides } from '../../shared/inspect/guides/guides.ts';
import type { Inspection } from '../../shared/inspect/inspection.ts';
import { Moment } from '../../shared/inspect/moment.ts';
import { vectorsAt } from '../../shared/inspect/motion.ts';
import { packInspection, unpackInspection } from '../../shared/inspect/packedInspection.ts';
import { pick } from '../../shared/inspect/pick.ts';
import { describers, labelOf, primitiveAt, primitivesOf } from '../../shared/inspect/primitive.ts';
import { saved } from '../../shared/inspect/save/save.ts';
import { searchFields } from '../../shared/inspect/search.ts';
import { arbitraryProject, onGrid } from '../../tests/support/projects.ts';
import { slidingBadge } from '../../tests/support/slidingBadge.ts';
import { HOSTILE_NAME, specimenMesh, specimenProject, specimenSts } from '../../tests/support/specimens.ts';
import { encodeBundle } from './encode.ts';
import { inspectStream } from './streams.ts';

const inspect = (bytes: Uint8Array, name = 'stream') => inspectStream({ name, bytes });
const all = ({ fields }: Inspection) => [...fields.bit.keys()];
const leaves = (stream: Inspection) => all(stream).filter((field) => !isGroup(stream.fields, field));
const named = (stream: Inspection, name: string) =>
  all(stream).filter((field) => nameOf(stream.fields, field) === name);
const sum = (numbers: Iterable<number>) => [...numbers].reduce((total, number) => total + number, 0);
const text = (stream: Inspection, format) => Buffer.concat([...saved(stream, format, 0, 0)]).toString();

/** A picture, and before it the specimen's primitives, whose nodes move in frame 2. */
async function specimenPackage() {
  const bundle = slidingBadge();
  const [actor] = bundle.project.scenes[0].actors;
  const [layer] = specimenProject().scenes[0].actors[0].layers;
  const nodes = [0, 1, 2, 3].map((corner) => ({ x: corner % 3 ? 96 : 0, y: corner < 2 ? 0 : 64 }));
  Object.assign(actor, { width: 96, height: 64 });
  actor.layers[0].look = 'picture';
  actor.layers.push({ ...layer, mesh: { nodes, boundary: null, grid: null } });
  actor.tracks.nodes[layer.id] = [1, 2].map((frame) => ({
    frame,
    value: nodes.map(() => ({ x: 1.25 * (frame - 1), y: 0 })),
    easing: 'linear',
  }));
  return (await encodeBundle(bundle, { format: 'meshpack', texture: 'mixed' }, () => {})).bytes;
}

const square = Float64Array.of(0, 0, 0, 40, 60, 40, 60, 0, 30, 20);
const sts = await inspect(specimenSts());
const mesh = await inspect(specimenMesh(3, 3, 4));
const pack = await inspect(await specimenPackage());
const streams = [
  sts,
  mesh,
  pack,
  await inspect(encodeMesh2([{ boundary: null, grid: null, frames: [square, square.map((value) => 1.5 * value)] }], 2)),
  ...(await Promise.all(
    fc.sample(arbitraryProject(onGrid), { seed: 3, numRuns: 10 }).map((project) => inspect(encodeSts(project).bytes)),
  )),
];

function expectEveryBitOnce(stream: Inspection) {
  const { bit, bits } = stream.fields;
  let end = 0;
  for (const leaf of leaves(stream)) {
    if (Math.abs(bit[leaf] - end) > 1e-6) expect.fail(`${nameOf(stream.fields, leaf)} is at ${bit[leaf]}, not ${end}`);
    end = bit[leaf] + bits[leaf];
  }
  expect(end).toBeCloseTo(8 * stream.bytes.length, 5);
}

describe('fields', () => {
  test('account for every bit, and so does each division of the spending', () => {
    for (const stream of streams) {
      expectEveryBitOnce(stream);
      const { blocks, kinds, fields } = stream.spending;
      for (const shares of [blocks, kinds, fields]) {
        expect(sum(shares.map(({ bits }) => bits))).toBeCloseTo(8 * stream.bytes.length, 4);
      }
    }
  });

  test('reach the page exactly as they were', () => {
    for (const stream of [sts, mesh, pack]) {
      const sent = socketOptions.deserialize(socketOptions.serialize(packInspection(stream)));
      expect(unpackInspection(sent)).toEqual(stream);
    }
  });

  test('and bits find each other', () => {
    for (const stream of streams) {
      const { bit, bits } = stream.fields;
      const lost = leaves(stream).filter(
        (leaf) => bits[leaf] > 1e-4 && fieldAt(stream.fields, bit[leaf] + bits[leaf] / 2) !== leaf,
      );
      expect(lost).toEqual([]);
    }
  });

  test('all have a clause and a meaning of their own', () => {
    const unexplained = streams.flatMap((stream) =>
      all(stream).flatMap((field) => {
        const entry = entryOf(stream, field);
        const isKnown = entry?.clause && entry !== guides[stream.format].entries.get('*');
        return isKnown ? [] : [`${stream.format} ${nameOf(stream.fields, field)}`];
      }),
    );
    expect([...new Set(unexplained)]).toEqual([]);
  });

  test('have the status that the conformance page gives their clause', () => {
    const page = readFileSync(new URL('../../docs/conformance.md', import.meta.url), 'utf8');
    const listed = new Map(
      [...page.matchAll(/^\| (4[\d.]+) +\|[^|]+\| ([^|]+?) +\|/gm)].map(([, clause, status]) => [clause, status]),
    );
    const clauses = [...guides.sts.entries.values()].flatMap(({ clause }) =>
      clause && listed.has(clause.number) ? [clause] : [],
    );
    expect(clauses.length).toBeGreaterThan(50);
    expect(clauses.filter(({ number, status }) => listed.get(number) !== status)).toEqual([]);
  });

  test('are read in the units of the stream', () => {
    const first = (stream: Inspection, name: string) => explain(stream, named(stream, name)[0]);
    expect(first(sts, 'signature')).toMatchObject({ code: '01010110', reading: '“V”', packing: null });
    expect(first(sts, 'r1')).toMatchObject({
      reading: '6 px',
      clause: { number: '4.6.9', status: 'defined by Sinew' },
    });
    expect(first(sts, 'vY')).toMatchObject({ reading: '30 px', packing: 'range' });
    expect(first(mesh, 'mesh_rect_size_hori').reading).toBe('20 px');
    expect(named(sts, 'cellSize').map((field) => explain(sts, field).clause?.number)).toEqual([
      '4.6.3.1',
      '4.6.4',
      '4.6.7.1',
    ]);
  });

  test('are found by name, text or value', () => {
    expect([...searchFields(sts.fields, 'NLS')]).toEqual(named(sts, 'nLS'));
    expect([...searchFields(sts.fields, 'limb')]).toEqual(named(sts, 'polyboneName'));
    expect([...searchFields(sts.fields, 'frame = 96')]).toEqual(named(sts, 'frameWidth'));
    expect(searchFields(sts.fields, ' ')).toHaveLength(0);
  });
});

describe('the picture', () => {
  const picked = (stream: Inspection, x: number, y: number, wanted, frame = 0) =>
    pick(primitivesOf(stream, 0, wanted), new Moment(stream.decoded.project.scenes[0], frame), { x, y }, 3);
  const homesOf = (stream: Inspection, primitive) => {
    const ids = describers(stream, primitive);
    const own = leaves(stream).filter((leaf) => ids.has(stream.fields.primitive[leaf]));
    return [...new Set(own.map((leaf) => nameOf(stream.fields, stream.fields.parent[leaf])))];
  };

  test.each([
    ['a stream', sts],
    ['a package', pack],
  ])('of %s leads from a line to its geometry, colours and ends', (_, stream) => {
    const edge = picked(stream, 49, 20, ['edge', 'ridge', 'areaCell']);
    expect([edge.category, edge.layer.name]).toEqual(['edge', HOSTILE_NAME]);
    expect(homesOf(stream, edge)).toEqual(
      expect.arrayContaining(['bsCntr', 'tsLsVec', 'tsSepW', 'tsAcAbsY', 'tsSepY']),
    );
    expect(homesOf(stream, picked(stream, 72, 48, ['patch']))).toContain('tsPaShape');
  });

  test('gives dots the lead over lines, and lines over the smallest cell', () => {
    const wanted = ['edge', 'ridge', 'terminalPoint', 'areaCell'];
    expect([9, 20].map((x) => picked(sts, x, 16, wanted).category)).toEqual(['terminalPoint', 'ridge']);
    const { run, index } = picked(sts, 70, 20, wanted);
    expect([...run.places.subarray(3 * index, 3 * index + 3)]).toEqual([64, 16, 16]);
    expect(picked(sts, 70, 20, ['edge'])).toBeUndefined();
  });

  test('ties keys to their bone and frame', () => {
    const keys = named(sts, 'angle');
    expect(keys.map((key) => [labelOf(primitiveAt(sts, sts.fields.primitive[key])), sts.fields.frame[key]])).toEqual([
      ['Bone 0', 0],
      ['Bone 0', 6],
    ]);
    expect([...sts.spending.byFrame[0]].flatMap((bits, frame) => (bits > 0 ? [frame] : []))).toEqual([0, 6]);
  });

  test('has the vectors and predictors that the decoder found', () => {
    const [first, second, third] = vectorsAt(mesh, 0, 1).map(({ node, vector, predictor }) => [
      node.index,
      vector.x,
      predictor.x,
    ]);
    expect([first, second, third]).toEqual([
      [0, 0.5, 0],
      [1, 1, 0.5],
      [4, 1, 1],
    ]);
    expect(vectorsAt(pack, 0, 2).map(({ node, vector }) => [node.run.layer, vector.x])).toEqual(
      Array(4).fill([1, 1.25]),
    );
    expect(sum(mesh.spending.byFrame[0])).toBe(8 * mesh.bytes.length - 64);
  });
});

describe('problems', () => {
  const flipped = ({ bytes }: Inspection, bit: number) => bytes.with(bit >> 3, bytes[bit >> 3] ^ (0x80 >> (bit & 7)));

  test('are none in what Sinew writes', () => {
    expect([sts, mesh, pack].flatMap(({ problems }) => problems)).toEqual([]);
  });

  test.each([sts, mesh, pack])(
    'leave all that was read of a damaged $format, and mark the rest unread',
    async (whole) => {
      const step = Math.ceil(whole.bytes.length / 40);
      for (let length = 0; length < whole.bytes.length; length += step) {
        const cut = await inspect(whole.bytes.subarray(0, length), `cut.${whole.format}`);
        expect(cut.problems[0].severity).toBe('error');
        expectEveryBitOnce(cut);
        const read = leaves(cut).filter((leaf) => nameOf(cut.fields, leaf) !== 'unread');
        const original = (leaf: number) =>
          leaves(whole).some((other) => whole.fields.bit[other] === cut.fields.bit[leaf]);
        expect(read.slice(-3).every(original)).toBe(true);
        expectEveryBitOnce(await inspect(flipped(whole, 8 * length + (length % 8)), `flipped.${whole.format}`));
      }
    },
  );

  test('are graded: reserved bits, ranges and references warn, and oddities are noted', async () => {
    const project = specimenProject();
    const [scene] = project.scenes;
    Object.assign(scene, { previewFrame: 9, frameCount: 5 });
    scene.actors[0].layers[0].texture.lines[0].contour = 'outsideLeft';
    const odd = await inspect(encodeSts(project).bytes);
    const { problems } = await inspect(flipped(odd, odd.fields.bit[named(odd, 'bspare')[0]]));
    expect(problems.map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
      'warning: bspare should be 0, but is 1',
      'warning: the preview frame is 9, but the scene ends at 4',
      'warning: layer 0 has an outline that does not close',
      expect.stringMatching(/^note: a field belongs to frame 6, but its scene ends at 4 \(and \d more like it\)$/),
    ]);
  });

  test('include bytes that a box has to spare, and boxes that are not ours', async () => {
    const size = pack.fields.bit[named(pack, 'mdat')[0]] / 8;
    const bytes = Buffer.concat([pack.bytes, Buffer.from('xy\0\0\0\x09freez')]);
    bytes.writeUInt32BE(bytes.readUInt32BE(size) + 2, size);
    expect((await inspect(new Uint8Array(bytes))).problems.map(({ message }) => message)).toEqual([
      'the box mdat has 2 bytes more than it needs',
      'the box free is not one of Sinew’s, and was passed over',
    ]);
  });
});

describe('what is saved', () => {
  test('as JSON or CSV has every field', () => {
    const count = (fields) => sum(fields.map(({ children = [] }) => 1 + count(children)));
    for (const stream of [sts, mesh, pack]) {
      expect(count(JSON.parse(text(stream, 'json')).fields)).toBe(stream.fields.bit.length);
      expect(text(stream, 'csv').trimEnd().split('\n')).toHaveLength(1 + leaves(stream).length);
    }
  });

  test('keeps names as text', () => {
    expect(JSON.parse(text(sts, 'json')).fields[2].children.at(-1).value).toBe(HOSTILE_NAME);
    expect(text(sts, 'csv')).toContain(`,"'=1+1,""<b>&\\x1b[31m",`);
    expect(text(sts, 'csv')).not.toMatch(/(^|,)"?=/m);
    expect(text(sts, 'svg')).toContain('<g><title>=1+1,&#34;&#60;b&#62;&#38;\\x1b[31m</title>');
    for (const format of ['json', 'csv', 'svg']) expect(text(sts, format)).not.toContain('\x1b');
  });

  test('as SVG has each primitive where it lies', () => {
    expect(text(sts, 'svg')).toContain('<path class="edge" d="M48 0 48 30 48 64"');
    expect(text(mesh, 'svg').match(/class="node"/g)).toHaveLength(9);
  });
});
