import { type Point, samePoint } from '../../../geometry/vector.ts';
import type { Line } from '../../../texture/primitives.ts';
import { profileSamples } from '../../../texture/profileSamples.ts';
import { quantizers } from '../../../texture/quantizers.ts';
import { type Channel, type ChoiceGuess, flag } from '../subStreams/guess.ts';
import type { SubStreamReader } from '../subStreams/subStreamReader.ts';
import type { SubStreamWriter } from '../subStreams/subStreamWriter.ts';
import { cellIndex, vicinityIndex } from './cells.ts';
import {
  append,
  BLANK_PROFILE,
  type Branch,
  type Coding,
  type Draft,
  type DraftLine,
  type Reading,
  type Terminal,
  terminalsOf,
  unplaced,
  type Writing,
} from './draft.ts';
import { branchCountGuess, type Candidates, ShapeGuesses, type Trail, weighVicinity } from './guesses/shapeGuesses.ts';
import { RESERVED } from './header.ts';
import { codeLineWidths } from './lineWidths.ts';

/* 4.6.5, Line Geometry. */

const STREAMS = ['tsLsCnt', 'tsLsHgt', 'tsLsVec', 'tsEndTp', 'tsSepW'] as const;
type Streams<Stream> = Record<(typeof STREAMS)[number] | 'gbsTxr', Stream>;

/** By the value of `iSplitType`. */
const SPLIT_TYPES: readonly Branch[] = [
  { kind: 'absent', isOut: false },
  { kind: 'parallel', isOut: false },
  { kind: 'edge', isOut: false },
  { kind: 'edge', isOut: true },
];
const SPLIT_TYPE: ChoiceGuess = { weights: [1, 0.3, 1, 1] };
const NO_VECTOR: Point = { x: 0, y: 0 };

export function writeLinesGeometry(writing: Writing, draft: Draft): void {
  const streams = openStreams(writing.gbsTxr, () => writing.streams.open());
  streams.gbsTxr.put('flags', 0, RESERVED);
  for (const terminal of terminalsOf(draft)) writeTopology(streams.gbsTxr, terminal);
  const guesses = new ShapeGuesses(draft);
  for (const line of draft.lines) writeBranchingLine(writing, streams, draft, guesses, line);
  codeLineWidths(writing, streams.tsSepW, draft);
  codeParallelLines(writing, streams, draft);
}

export function readLinesGeometry(reading: Reading, draft: Draft): void {
  const streams = openStreams(reading.gbsTxr, (name) => reading.streams.open(name));
  const terminals = terminalsOf(draft);
  streams.gbsTxr.next('flags', RESERVED);
  for (const terminal of terminals) {
    reading.log?.about(terminal.primitive);
    terminal.branches = readTopology(streams.gbsTxr, terminal);
  }
  const guesses = new ShapeGuesses(draft);
  for (const terminal of terminals) {
    for (const branch of terminal.branches.filter(({ isOut }) => isOut)) {
      branch.line = readBranchingLine(reading, streams, draft, guesses, terminal, branch.kind as Line['kind']);
      draft.lines.push(branch.line);
    }
  }
  if (new Set(draft.lines.flatMap(({ start, end }) => [start, end])).size < terminals.length) {
    streams.tsEndTp.fail('a terminal point belongs to no line');
  }
  codeLineWidths(reading, streams.tsSepW, draft);
  reading.log?.begin('parallelLines');
  codeParallelLines(reading, streams, draft);
  reading.log?.about(undefined);
}

function openStreams<Stream>(gbsTxr: Stream, open: (name: string) => Stream): Streams<Stream> {
  return { gbsTxr, ...Object.fromEntries(STREAMS.map((name) => [name, open(name)])) } as Streams<Stream>;
}

/* 4.6.5.2 and 4.6.5.7. */

function writeTopology(gbsTxr: SubStreamWriter, terminal: Terminal): void {
  if (terminal.kind !== 'splitting') {
    gbsTxr.put('nBR', terminal.branches.length, branchCountGuess(terminal));
    return;
  }
  const [ridge, ...others] = terminal.branches;
  gbsTxr.put('bOut', ridge.isOut, flag(1));
  for (const { kind, isOut } of others) {
    gbsTxr.put(
      'iSplitType',
      SPLIT_TYPES.findIndex((type) => type.kind === kind && type.isOut === isOut),
      SPLIT_TYPE,
    );
  }
}

function readTopology(gbsTxr: SubStreamReader, terminal: Terminal): Branch[] {
  const { kind } = terminal;
  if (kind !== 'splitting') {
    return Array.from({ length: gbsTxr.next('nBR', branchCountGuess(terminal)) }, () => ({ kind, isOut: true }));
  }
  const ridge: Branch = { kind: 'ridge', isOut: gbsTxr.next('bOut', flag(1)) === 1 };
  return [ridge, ...[1, 2].map(() => ({ ...SPLIT_TYPES[gbsTxr.next('iSplitType', SPLIT_TYPE)] }))];
}

/*
 * 4.6.5.4 and 4.6.5.5. Where a line's end lies outside the vicinity of its last inner point, the writer makes the end
 * an inner point and adds a stub: a last segment of no length, which the reader drops.
 */

function hasStub(points: readonly Point[]): boolean {
  return points.length > 2 && samePoint(points[points.length - 2], points[points.length - 1]);
}

export function needsStub({ grid }: Pick<Draft, 'grid'>, { points, end }: DraftLine): boolean {
  return hasStub(points) || vicinityIndex(grid, points[points.length - 2], end) === undefined;
}

function writeBranchingLine(
  { allowance }: Writing,
  streams: Streams<SubStreamWriter>,
  draft: Draft,
  guesses: ShapeGuesses,
  line: DraftLine,
): void {
  const steps = quantizers[draft.level];
  const { kind, start, end, points } = line;
  const heights = needsStub(draft, line) ? [...line.heights, 0] : line.heights;
  const trail: Trail = { kind, start, segmentCount: heights.length, points: [points[0]], heights: [] };
  streams.tsLsCnt.put('nLS', heights.length - 1, guesses.segmentCount(kind));
  allowance.spend(heights.length);
  let base = NO_VECTOR;
  for (const [index, height] of heights.entries()) {
    guesses.codeHeight(streams.tsLsHgt, trail, height);
    if (index === heights.length - 1) break;
    const vector = { x: points[index + 1].x - points[index].x, y: points[index + 1].y - points[index].y };
    streams.tsLsVec.put('vX', (vector.x - base.x) / steps.position, guesses.vectorX(trail, base));
    streams.tsLsVec.put('vY', (vector.y - base.y) / steps.position, guesses.vectorY(trail, base, vector.x));
    trail.points.push(points[index + 1]);
    base = vector;
  }
  codeCandidate(streams, guesses.ends(trail), 'iTP', end);
  if (end.kind === 'splitting' && kind === 'edge') {
    const branch = end.branches.findIndex((other) => other.line === line && !other.isOut);
    streams.gbsTxr.put('iBR', branch - 1, inBranchGuess(end));
  }
  finishLine(allowance, guesses, line);
}

function readBranchingLine(
  { allowance, log }: Reading,
  streams: Streams<SubStreamReader>,
  draft: Draft,
  guesses: ShapeGuesses,
  start: Terminal,
  kind: Line['kind'],
): DraftLine {
  const steps = quantizers[draft.level];
  const primitive = unplaced('line');
  log?.about(primitive);
  const segmentCount = streams.tsLsCnt.next('nLS', guesses.segmentCount(kind)) + 1;
  allowance.spend(segmentCount);
  const trail: Trail = { kind, start, segmentCount, points: [{ x: start.x, y: start.y }], heights: [] };
  const { points, heights } = trail;
  for (let base = NO_VECTOR, index = 0; index < segmentCount; index++) {
    guesses.codeHeight(streams.tsLsHgt, trail, 0);
    if (index === segmentCount - 1) break;
    const x = base.x + streams.tsLsVec.next('vX', guesses.vectorX(trail, base)) * steps.position;
    const y = base.y + streams.tsLsVec.next('vY', guesses.vectorY(trail, base, x)) * steps.position;
    const point = { x: points[index].x + x, y: points[index].y + y };
    if (!isNear(draft, point)) streams.tsLsVec.fail('a line strays far from the texture');
    points.push(point);
    base = { x, y };
  }
  const end = codeCandidate(streams, guesses.ends(trail), 'iTP', undefined);
  points.push({ x: end.x, y: end.y });
  if (hasStub(points)) {
    points.pop();
    heights.pop();
  }

  const samples = profileSamples(points, steps.sampleDistance);
  const profiles = samples.coded.map(() => ({ ...BLANK_PROFILE }));
  const blanks = { contour: 'none' as const, subLayer: 0, subLayerRight: 0, depths: points.map(() => 0) };
  const line: DraftLine = { kind, points, heights, start, end, samples, profiles, primitive, ...blanks };
  if (end.kind === 'splitting') {
    const branch = end.branches[kind === 'edge' ? streams.gbsTxr.next('iBR', inBranchGuess(end)) + 1 : 0];
    if (branch.kind !== kind || branch.isOut || branch.line)
      streams.tsEndTp.fail('the splitting has no branch for this line');
    branch.line = line;
  }
  finishLine(allowance, guesses, line);
  return line;
}

/** No point lies farther than this many pixels outside the texture. */
export const MAX_OVERHANG = 4000;

export function isNear({ width, height }: Pick<Draft, 'width' | 'height'>, { x, y }: Point): boolean {
  return Math.max(-x, -y, x - width, y - height) <= MAX_OVERHANG;
}

function inBranchGuess({ branches }: Terminal): ChoiceGuess {
  return { weights: branches.slice(1).map(({ kind, isOut }) => Number(kind === 'edge' && !isOut)) };
}

function finishLine(allowance: Coding['allowance'], guesses: ShapeGuesses, line: DraftLine): void {
  for (const [index, height] of line.heights.entries())
    allowance.spendOnArc(line.points[index], line.points[index + 1], height);
  guesses.finish(line);
}

/** Names a cell of the vicinity, and then one of the things in it if there are several. A reader has no `item`. */
function codeCandidate<Item>(
  { tsEndTp, gbsTxr }: Streams<Channel>,
  { cellGuess, byCell }: Candidates<Item>,
  indexName: string,
  item: Item | undefined,
): Item {
  const known = item && cellGuess.values?.find((cell) => byCell[cell].items.includes(item));
  const { items, guess } = byCell[tsEndTp.code('iCell', known ?? 0, cellGuess)];
  return items[items.length > 1 ? gbsTxr.code(indexName, item ? items.indexOf(item) : 0, guess) : 0];
}

/** 4.6.5.8 and 4.6.5.9. */
function codeParallelLines({ log }: Coding, streams: Streams<Channel>, draft: Draft): void {
  const ridgesByCell = new Map<number, DraftLine[]>();
  for (const line of draft.lines.filter(({ kind }) => kind === 'ridge')) {
    for (const cell of new Set(line.points.map((point) => cellIndex(draft.grid, point))))
      append(ridgesByCell, cell, line);
  }
  for (const terminal of terminalsOf(draft)) {
    for (const branch of terminal.branches.filter(({ kind }) => kind === 'parallel')) {
      log?.about(terminal.primitive);
      const candidates = weighVicinity(draft.grid, terminal, ridgesByCell, () => 1);
      candidates.cellGuess.model = 'parallel';
      branch.line = codeCandidate(streams, candidates, 'iLN', branch.line);
    }
  }
}
