import { type Point, samePoint } from '../../../geometry/vector.ts';
import type { LineEnd, Splitting, SplittingBranch } from '../../../texture/primitives.ts';
import { REACH } from './cells.ts';
import { type Branch, type DraftLine, type Terminal, unplaced } from './draft.ts';

const MAX_OUT_BRANCHES = 3;
export const MAX_CELL_SIZE = 128;

type LooseLine = Omit<DraftLine, 'start' | 'end'> & Partial<DraftLine>;

/** The least cell size whose vicinity round `place` is sure to hold a point of `line`. */
export function cellSizeToReach(place: Point, { points }: Pick<DraftLine, 'points'>): number {
  const gaps = points.map(({ x, y }) => Math.max(Math.abs(x - place.x), Math.abs(y - place.y)));
  return gaps.reduce((a, b) => Math.min(a, b)) / REACH;
}

/** Finds the terminal points that a writer's lines start and end at. Layers may share them. */
export class Terminals {
  readonly all: Terminal[] = [];
  /** By kind and place. Where more lines start than one point can take, others lie on top of it. */
  readonly #plain = new Map<string, Terminal[]>();

  /** Gives each of a layer's lines its `start` and `end`. */
  connect(lines: LooseLine[], splittings: readonly Splitting[], note: (text: string) => void): DraftLine[] {
    for (const splitting of splittings) this.#split(lines, splitting, note);
    return lines.map((line) => {
      const isLoose = !line.start;
      const start = line.start ?? this.#plainAt(line, 'start');
      const connected = Object.assign(line, { start, end: line.end ?? this.#plainAt(line, 'end') });
      if (isLoose) start.branches.push({ kind: line.kind, isOut: true, line: connected });
      return connected;
    });
  }

  #plainAt(line: LooseLine, end: LineEnd['end']): Terminal {
    const place = placeOf(line, end);
    const key = `${line.kind} ${place.x} ${place.y}`;
    const stack = this.#plain.get(key) ?? [];
    this.#plain.set(key, stack);
    const found = stack.find(({ branches }) => end === 'end' || branches.length < MAX_OUT_BRANCHES);
    if (found) return found;
    stack.push(this.#add(line.kind, place));
    return stack[stack.length - 1];
  }

  #split(lines: LooseLine[], { ridge, branches }: Splitting, note: (text: string) => void): void {
    const isFree = ({ line, end }: LineEnd, kind: string): boolean => lines[line]?.kind === kind && !lines[line][end];
    if (!isFree(ridge, 'ridge')) {
      note('a splitting without a ridge of its own was left out');
      return;
    }
    const terminal = this.#add('splitting', placeOf(lines[ridge.line], ridge.end));
    const claim = ({ line, end }: LineEnd): Branch => {
      lines[line][end] = terminal;
      return { kind: lines[line].kind, isOut: end === 'start', line: lines[line] as DraftLine };
    };
    const toBranch = (branch: SplittingBranch): Branch => {
      if (branch.kind === 'absent') return { kind: 'absent', isOut: false };
      const line = lines[branch.line];
      if (branch.kind === 'edge' && isFree(branch, 'edge') && samePoint(placeOf(line, branch.end), terminal))
        return claim(branch);
      if (branch.kind === 'parallel' && line?.kind === 'ridge' && cellSizeToReach(terminal, line) <= MAX_CELL_SIZE) {
        return { kind: 'parallel', isOut: false, line: line as DraftLine };
      }
      note('a branch that does not meet its splitting was detached');
      return { kind: 'absent', isOut: false };
    };
    terminal.branches = [claim(ridge), ...branches.map(toBranch)];
  }

  #add(kind: Terminal['kind'], { x, y }: Point): Terminal {
    const terminal: Terminal = { kind, x, y, branches: [], primitive: unplaced('terminalPoint') };
    this.all.push(terminal);
    return terminal;
  }
}

function placeOf({ points }: LooseLine, end: LineEnd['end']): Point {
  return points[end === 'start' ? 0 : points.length - 1];
}
