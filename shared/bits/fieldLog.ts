import { StreamError } from '../errors.ts';

/** Their columns take 720 MB. */
const MOST_FIELDS = 16_000_000;

export type PrimitiveKind =
  | 'layer'
  | 'line'
  | 'terminalPoint'
  | 'patch'
  | 'areaPoint'
  | 'locationCell'
  | 'areaCell'
  | 'node'
  | 'joiningPoint'
  | 'polybone'
  | 'bone';

/** Something decoded that fields describe. For a line or a patch it is final only once the whole block has been read. */
export interface PrimitiveRef {
  kind: PrimitiveKind;
  /** −1 for what belongs to the actor. */
  layer: number;
  /** Among its kind. A terminal point is named by a line that meets it: twice the line's index, plus 1 at its end. */
  index: number;
  /** Cells exist only in the stream, so they bring their place, in pixels. */
  square?: [x: number, y: number, size: number];
}

/** A syntax element or a group of them. `bit` counts from the start of the file; entropy-coded ones may be fractional. */
export interface Field {
  name: string;
  bit: number;
  bits: number;
  value?: number | string;
  children?: Field[];
  primitive?: PrimitiveRef;
}

export interface Problem {
  /** A note is something unusual that the format allows. */
  severity: 'error' | 'warning' | 'note';
  bit: number;
  message: string;
}

/** The part of the decoded project that the stream describes from `bit` on. */
export interface Scope {
  bit: number;
  scene: number;
  actor: number;
  /** The actor's layer for each of the stream's, where they differ. */
  layers?: number[];
  /** The stream's pixels of motion for one of the actor's. */
  motionScale?: number;
}

/** A field's name, and the stage of decoding that tells it from others of that name. */
export interface Term {
  name: string;
  stage: string;
}

export const GROUP = 1;
/** The value is an index into `texts`. */
export const TEXT = 2;

/** Fields as columns, since a stream may have millions. What a field lacks is −1, or NaN for a value. */
export interface FieldColumns {
  term: Int32Array;
  traits: Uint8Array;
  bit: Float64Array;
  bits: Float64Array;
  value: Float64Array;
  parent: Int32Array;
  primitive: Int32Array;
  frame: Int32Array;
}

export function createColumns(length: number): FieldColumns {
  return {
    term: new Int32Array(length),
    traits: new Uint8Array(length),
    bit: new Float64Array(length),
    bits: new Float64Array(length),
    value: new Float64Array(length),
    parent: new Int32Array(length),
    primitive: new Int32Array(length),
    frame: new Int32Array(length),
  };
}

/** What a decoder has read, in the order of reading. It stays whole when the decoder throws. */
export class FieldLog {
  readonly problems: Problem[] = [];
  readonly terms: Term[] = [];
  readonly texts: string[] = [];
  readonly primitives: PrimitiveRef[] = [];
  readonly scopes: Scope[] = [];
  /** For each mesh: the node of each step of a motion plane, and the two that predict it. */
  readonly predictions: { bit: number; layer: number; steps: Uint32Array }[] = [];
  count = 0;

  #columns = createColumns(256);
  #vectors = new Int32Array(5);
  #vectorsEnd = 0;
  readonly #termsByStage = new Map<string, Map<string, number>>();
  #termsByName = new Map<string, number>();
  #stage = '';
  #group = -1;
  #subject: PrimitiveRef | undefined;
  #mostFields: number;

  constructor(mostFields = MOST_FIELDS) {
    this.#mostFields = mostFields;
    this.#termsByStage.set(this.#stage, this.#termsByName);
  }

  /** What the fields that follow describe. */
  about(primitive: PrimitiveRef | undefined): void {
    this.#subject = primitive;
  }

  enter(scope: Scope): void {
    this.scopes.push(scope);
  }

  /** Names the stage to which the fields that follow belong; '' is none. */
  begin(stage: string): void {
    this.#stage = stage;
    this.#termsByName = this.#termsByStage.get(stage) ?? new Map();
    this.#termsByStage.set(stage, this.#termsByName);
  }

  /** A sub-stream gives its `group`, as it adds tokens long after that has been closed. */
  add({ name, bit, bits, value = Number.NaN }: Field, group = this.#group): void {
    if (this.count === this.#mostFields) this.#overflow(name, bit);
    if (this.count === this.#columns.bit.length) this.#grow();
    if (this.#subject && this.#subject !== this.primitives.at(-1)) this.primitives.push(this.#subject);
    const columns = this.#columns;
    const field = this.count++;
    columns.term[field] = this.#termsByName.get(name) ?? this.#newTerm(name);
    columns.traits[field] = typeof value === 'string' ? TEXT : 0;
    columns.value[field] = typeof value === 'string' ? this.texts.push(value) - 1 : value;
    columns.bit[field] = bit;
    columns.bits[field] = bits;
    columns.parent[field] = group;
    columns.primitive[field] = this.#subject ? this.primitives.length - 1 : -1;
    columns.frame[field] = -1;
  }

  /** Returns the group. `number` tells it from its like. */
  open(name: string, bit: number, number?: number): number {
    this.add({ name, bit, bits: 0, value: number });
    this.#group = this.count - 1;
    this.#columns.traits[this.#group] = GROUP;
    return this.#group;
  }

  /** `end` is the bit up to which the group reaches, if that is beyond its children so far. */
  close(end = 0): void {
    const { bit, bits, parent } = this.#columns;
    bits[this.#group] = Math.max(0, end - bit[this.#group]);
    this.#group = parent[this.#group];
  }

  /** The frame of the field that came last, and of all within it. */
  date(frame: number): void {
    this.#columns.frame[this.count - 1] = frame;
  }

  /** The motion that the open group has decoded to. */
  vector(x: number, y: number, predictedX: number, predictedY: number): void {
    if (this.#vectorsEnd === this.#vectors.length) {
      const grown = new Int32Array(4 * this.#vectorsEnd);
      grown.set(this.#vectors);
      this.#vectors = grown;
    }
    for (const number of [this.#group, x, y, predictedX, predictedY]) this.#vectors[this.#vectorsEnd++] = number;
  }

  /** Five numbers for each coded vector: its node's group, then it and its predictor in half pixels. */
  get vectors(): Int32Array {
    return this.#vectors.subarray(0, this.#vectorsEnd);
  }

  /** The first `count` rows hold the fields, with every group reaching over its children. */
  get columns(): FieldColumns {
    const { bit, bits, parent } = this.#columns;
    for (let field = this.count - 1; field >= 0; field--) {
      const group = parent[field];
      if (group < 0) continue;
      const reach = bit[field] + bits[field] - bit[group];
      // Most groups are a whole number of bits, which the sum of two fractions may just miss.
      bits[group] = Math.max(bits[group], Math.abs(reach - Math.round(reach)) < 1e-4 ? Math.round(reach) : reach);
    }
    return this.#columns;
  }

  /** As a tree of objects, which suits a short stream. */
  get fields(): Field[] {
    const { term, traits, bit, bits, value, parent, primitive } = this.columns;
    const all: Field[] = [];
    const top: Field[] = [];
    for (let at = 0; at < this.count; at++) {
      const field: Field = { name: this.terms[term[at]].name, bit: bit[at], bits: bits[at] };
      if (!Number.isNaN(value[at])) field.value = traits[at] === TEXT ? this.texts[value[at]] : value[at];
      if (traits[at] === GROUP) field.children = [];
      if (primitive[at] >= 0) field.primitive = this.primitives[primitive[at]];
      all.push(field);
      (all[parent[at]]?.children ?? top).push(field);
    }
    return top;
  }

  /** It stops the decoder, and then leaves room to mark what was not read. */
  #overflow(name: string, bit: number): never {
    this.#mostFields = Infinity;
    const limit = this.count.toLocaleString('en');
    throw new StreamError(`the inspection ends here, at its limit of ${limit} fields`, name, bit);
  }

  #newTerm(name: string): number {
    this.#termsByName.set(name, this.terms.length);
    return this.terms.push({ name, stage: this.#stage }) - 1;
  }

  #grow(): void {
    const grown = createColumns(4 * this.count);
    for (const key of Object.keys(grown) as (keyof FieldColumns)[]) grown[key].set(this.#columns[key]);
    this.#columns = grown;
  }
}
