import { NumberModel } from '../entropy/numberModel.ts';
import type { SymbolCoder } from '../entropy/symbolCoder.ts';
import { symbolTables } from '../entropy/symbolTable.ts';
import { nextCorner, previousCorner } from './halfEdges.ts';
import { DUMMY, type Finding, NEW_POINT, type Tracker } from './tracker.ts';

/*
 * Touma and Gotsman's valence coding. The front is a set of loops of nodes round what has been conquered. Each node
 * counts its free edges, which lead into the unknown; one that has none is closed by a triangle at no cost.
 *
 *              apex                  add:   the apex is new, and its valence is coded
 *             /    \                 split: it is a node nearby on this loop, which falls in two
 *   ── focus ────── next ──          merge: it is any other node, as where a handle closes
 *          conquered
 */

/** Symbols below these add a new point, whose valence is the symbol plus 2. */
const [ADD_LARGE, ADD_DUMMY, ADD_AGAIN, SPLIT_AHEAD, SPLIT_BEHIND, MERGE] = [10, 11, 12, 13, 14, 15];
const FARTHEST_SPLIT = 64;
const CONTEXTS = 5;
const GONE = -1;
const UNKNOWN: Finding = { node: -1, freeAhead: 0, valence: 2, point: NEW_POINT };

export interface Connectivity {
  triangles: Uint32Array;
  /** The points that triangles use are numbered from 0 as they are met. */
  usedPoints: number;
}

class Traversal implements Connectivity {
  readonly triangles: Uint32Array;
  usedPoints = 0;

  readonly #coder: SymbolCoder;
  readonly #tracker: Tracker | undefined;
  readonly #operations = symbolTables(CONTEXTS, MERGE + 1);
  readonly #valences = new NumberModel();
  readonly #distances = new NumberModel();
  readonly #offsets = new NumberModel();
  readonly #freeEdges = new NumberModel();
  /* For each node. */
  readonly #points: number[] = [];
  readonly #free: number[] = [];
  readonly #next: number[] = [];
  readonly #previous: number[] = [];
  /** A node of each loop that has been set aside. */
  readonly #waiting: number[] = [];
  #corners = 0;
  #caps = 0;

  constructor(coder: SymbolCoder, triangleCount: number, tracker?: Tracker) {
    this.#coder = coder;
    this.#tracker = tracker;
    this.triangles = new Uint32Array(3 * triangleCount);
    while (this.#corners < this.triangles.length) {
      this.#start();
      for (let focus = this.#waiting.pop(); focus !== undefined; focus = this.#waiting.pop()) this.#conquerLoop(focus);
    }
  }

  #start(): void {
    const seed = this.#tracker?.seed() ?? 0;
    const nodes = [0, 1, 2].map((corner) => {
      const finding = this.#tracker?.find(seed + corner) ?? UNKNOWN;
      const operation = this.#coder.symbol(this.#operations[0], addition(finding));
      if (operation > ADD_AGAIN) throw this.#fault('a surface begins with a split');
      return this.#add(operation, finding);
    });
    this.#emit(nodes[0], nodes[1], nodes[2], seed);
    for (let corner = 0; corner < 3; corner++) this.#link(nodes[(corner + 1) % 3], nodes[corner], seed + corner);
    this.#waiting.push(nodes[0]);
  }

  #conquerLoop(start: number): void {
    const free = this.#free;
    for (let focus = start; free[focus] !== GONE; ) {
      const next = this.#next[focus];
      if (free[focus] === 0) {
        this.#close(focus);
        focus = next;
      } else if (free[next] === 0) this.#close(next);
      else if (free[this.#previous[focus]] === 0) this.#close(this.#previous[focus]);
      else this.#advance(focus);
    }
  }

  #close(node: number): void {
    const free = this.#free;
    const [before, after] = [this.#previous[node], this.#next[node]];
    const isLast = free[before] === 0 || free[after] === 0;
    if (before === after || (isLast && (this.#next[after] !== before || free[before] !== free[after]))) {
      throw this.#fault('the valences do not fit together');
    }
    const gate = this.#tracker?.gate(before) ?? 0;
    this.#emit(before, node, after, gate);
    // In a loop's last triangle this takes all three from 0 to GONE.
    free[node]--;
    free[before]--;
    free[after]--;
    if (!isLast) this.#link(before, after, previousCorner(gate));
  }

  #advance(focus: number): void {
    const free = this.#free;
    const next = this.#next[focus];
    const gate = this.#tracker?.gate(focus) ?? 0;
    const finding = this.#tracker?.find(previousCorner(gate)) ?? UNKNOWN;
    const offset = finding.node < 0 ? 0 : this.#offsetOf(finding.node, focus);
    const meeting = offset > 0 ? SPLIT_AHEAD : offset < 0 ? SPLIT_BEHIND : MERGE;
    const table = this.#operations[Math.min(CONTEXTS - 1, free[next])];
    const operation = this.#coder.symbol(table, finding.node < 0 ? addition(finding) : meeting);
    const apex = operation <= ADD_AGAIN ? this.#add(operation, finding) : this.#meet(operation, focus, offset, finding);
    const behind = operation <= ADD_AGAIN ? apex : this.#divide(apex, finding);
    this.#emit(focus, next, apex, gate);
    free[focus]--;
    free[next]--;
    this.#link(focus, apex, previousCorner(gate));
    this.#link(behind, next, nextCorner(gate));
  }

  #add(operation: number, { valence, point }: Finding): number {
    const coder = this.#coder;
    const free = operation < ADD_LARGE ? operation : this.#valences.unsigned(coder, valence - 2);
    if (operation === ADD_DUMMY) return this.#create(DUMMY, free);
    if (operation !== ADD_AGAIN) return this.#create(this.usedPoints++, free);
    const back = this.#distances.unsigned(coder, point < 0 ? 0 : this.usedPoints - 1 - point);
    if (back >= this.usedPoints) throw this.#fault('a point is used again before it exists');
    return this.#create(this.usedPoints - 1 - back, free);
  }

  /** The steps from `focus` to `node` along the loop, negative if backwards; 0 if it is not near. */
  #offsetOf(node: number, focus: number): number {
    for (let steps = 1, ahead = focus, behind = focus; steps <= FARTHEST_SPLIT; steps++) {
      ahead = this.#next[ahead];
      behind = this.#previous[behind];
      if (ahead === node) return steps;
      if (behind === node) return -steps;
    }
    return 0;
  }

  #meet(operation: number, focus: number, offset: number, finding: Finding): number {
    let node = focus;
    if (operation === MERGE) {
      const last = this.#points.length - 1;
      node = last - this.#distances.unsigned(this.#coder, last - finding.node);
    } else {
      const steps = this.#offsets.unsigned(this.#coder, Math.abs(offset));
      if (steps > FARTHEST_SPLIT) throw this.#fault('a split reaches too far');
      const links = operation === SPLIT_AHEAD ? this.#next : this.#previous;
      for (let step = 0; step < steps; step++) node = links[node];
    }
    if (node < 0 || node === focus || node === this.#next[focus]) throw this.#fault('the front meets no other node');
    return node;
  }

  /** `node` keeps the edge that leaves it. Returns its double, which takes the edge that arrives. */
  #divide(node: number, finding: Finding): number {
    const freeAhead = this.#freeEdges.unsigned(this.#coder, finding.freeAhead);
    if (freeAhead + 2 > this.#free[node]) throw this.#fault('the front meets a node that has no room');
    const double = this.#create(this.#points[node], this.#free[node] - freeAhead - 2);
    this.#free[node] = freeAhead;
    this.#previous[double] = this.#previous[node];
    this.#next[this.#previous[node]] = double;
    this.#waiting.push(double);
    return double;
  }

  #create(point: number, free: number): number {
    this.#free.push(free);
    this.#next.push(0);
    this.#previous.push(0);
    return this.#points.push(point) - 1;
  }

  /** `edge` and `corner` are the encoder's: the conquered half-edge from `to` to `from`, and the corner at `first`. */
  #link(from: number, to: number, edge: number): void {
    this.#next[from] = to;
    this.#previous[to] = from;
    this.#tracker?.leave(from, edge);
  }

  #emit(first: number, second: number, third: number, corner: number): void {
    const { triangles } = this;
    const points = this.#points;
    const isCap = points[first] === DUMMY || points[second] === DUMMY || points[third] === DUMMY;
    if ((isCap ? this.#caps++ : this.#corners) === triangles.length) throw this.#fault('there are too many triangles');
    this.#tracker?.conquer(corner);
    if (isCap) return;
    triangles[this.#corners++] = points[first];
    triangles[this.#corners++] = points[second];
    triangles[this.#corners++] = points[third];
  }

  #fault(cause: string): Error {
    return this.#coder.fault(cause, 'connectivity');
  }
}

function addition({ point, valence }: Finding): number {
  return point === NEW_POINT ? Math.min(ADD_LARGE, valence - 2) : point === DUMMY ? ADD_DUMMY : ADD_AGAIN;
}

/** Only an encoder has a `tracker`. */
export function codeConnectivity(coder: SymbolCoder, triangleCount: number, tracker?: Tracker): Connectivity {
  const { triangles, usedPoints } = new Traversal(coder, triangleCount, tracker);
  coder.field('connectivity');
  return { triangles, usedPoints };
}
