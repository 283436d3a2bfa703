import { z } from 'zod';
import { InputError } from '../errors.ts';

/* Makes a value fit its schema with the least loss: each fault is mended where it is, or else what holds it is dropped. */

type Fields = Record<string, unknown>;
type Path = readonly PropertyKey[];

interface Rule {
  /** Stands in for a field that is missing or of no use. A function works it out from the object with that field. */
  fallback?: unknown;
  /** Of a list whose places have a meaning: an item cannot be dropped, and takes what it lacks from a neighbour. */
  inPlace?: boolean;
  /** Restores what must hold between the parts of a value, once each of them is sound. */
  mend?: { does: string; apply(value: never, stored: never): unknown };
}

/** A file with more is not one with a bad value, but something else. */
const MAX_REPAIRS = 10_000;
const SHOWN_CHARACTERS = 30;
const LOST = Symbol('lost');

const rules = new WeakMap<z.ZodType, Rule>();

function withRule<Schema extends z.ZodType>(schema: Schema, rule: Rule): Schema {
  const copy = schema.clone();
  rules.set(copy, { ...rules.get(schema), ...rule });
  return copy;
}

export function orElse<Schema extends z.ZodType>(
  schema: Schema,
  fallback: z.output<Schema> | ((holder: Fields) => z.output<Schema>),
): Schema {
  return withRule(schema, { fallback });
}

export function inPlace<Schema extends z.ZodArray>(schema: Schema): Schema {
  return withRule(schema, { inPlace: true });
}

/** `apply` gives the very value if there is nothing to mend. `does` goes after the path in the report. */
export function mending<Schema extends z.ZodType>(
  schema: Schema,
  does: string,
  apply: (value: z.output<Schema>, stored: Fields) => z.output<Schema>,
): Schema {
  return withRule(schema, { mend: { does, apply } });
}

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function partOf(value: unknown, key: string | number): unknown {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, key) ? (value as Fields)[key] : undefined;
}

function shown(value: unknown): string {
  if (value === undefined) return 'missing';
  if (Array.isArray(value)) return value.length > 0 ? 'a list' : 'an empty list';
  if (isFields(value)) return 'an object';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
}

/** What a value of the wrong type or range most likely means, best first. */
function readingsOf(value: unknown, schema: z.ZodType): unknown[] {
  const text = typeof value === 'object' || value === undefined ? '' : String(value).trim();
  const number = text === '' ? Number.NaN : Number(text.replace(',', '.'));
  if (schema instanceof z.ZodString) return typeof value === 'number' ? [text] : [];
  if (schema instanceof z.ZodBoolean) return /^(true|false|0|1)$/i.test(text) ? [/^(true|1)$/i.test(text)] : [];
  // A size or a count that is out of range says nothing of the right one, which its fallback works out.
  const clamps = schema instanceof z.ZodNumber && typeof rules.get(schema)?.fallback !== 'function';
  const nearest = clamps
    ? Math.min(Math.max(number, schema.minValue ?? -Infinity), schema.maxValue ?? Infinity)
    : number;
  return [text.toLowerCase(), nearest, Math.round(nearest)];
}

class Repairer {
  readonly notes: string[] = [];
  /** Notes that were taken back count too, which bounds the work. */
  #faults = 0;

  /** The value as the schema wants it, or `LOST`. `like` is what a neighbour has in the same place. */
  value(schema: z.ZodType, value: unknown, path: Path, like?: unknown): unknown {
    if (z.validate(schema, value)) return value;
    const count = this.notes.length;
    const repaired = this.#byKind(schema, value, path, like);
    const mend = rules.get(schema)?.mend;
    const mended = mend && repaired !== LOST ? mend.apply(repaired as never, value as never) : repaired;
    if (mend && mended !== repaired) this.#note(path, mend.does);
    if (mended !== LOST && z.validate(schema, mended)) return mended;
    this.notes.length = count;
    return LOST;
  }

  #byKind(schema: z.ZodType, value: unknown, path: Path, like: unknown): unknown {
    if (schema instanceof z.ZodDefault) return this.value(schema.unwrap() as z.ZodType, value, path, like);
    if (schema instanceof z.ZodNullable) {
      const inner = this.value(schema.unwrap() as z.ZodType, value, path, like);
      return inner === LOST ? this.#replace(path, value, null) : inner;
    }
    if (schema instanceof z.ZodUnion) return this.#union(schema.options as z.ZodType[], value, path, like);
    if (schema instanceof z.ZodObject) return isFields(value) ? this.#object(schema, value, path, like) : LOST;
    if (schema instanceof z.ZodRecord) return isFields(value) ? this.#record(schema, value, path) : LOST;
    if (schema instanceof z.ZodTuple) return Array.isArray(value) ? this.#tuple(schema, value, path, like) : LOST;
    if (schema instanceof z.ZodArray) return Array.isArray(value) ? this.#array(schema, value, path) : LOST;
    const reading = readingsOf(value, schema).find((each) => z.validate(schema, each));
    return reading === undefined ? LOST : this.#replace(path, value, reading);
  }

  /** A value that cannot be left out. */
  #field(schema: z.ZodType, holder: unknown, path: Path, like: unknown): unknown {
    const value = partOf(holder, path.at(-1) as string | number);
    const repaired = this.value(schema, value, path, like);
    if (repaired !== LOST) return repaired;
    const standIn = like !== undefined && z.validate(schema, like) ? like : fallbackOf(schema, holder);
    return standIn === LOST ? LOST : this.#replace(path, value, standIn);
  }

  #object(schema: z.ZodObject, value: Fields, path: Path, like: unknown): unknown {
    const fields = Object.entries(schema.shape).map(([name, field]) => [
      name,
      this.#field(field, value, [...path, name], partOf(like, name)),
    ]);
    return fields.some(([, field]) => field === LOST) ? LOST : Object.fromEntries(fields);
  }

  #tuple(schema: z.ZodTuple, value: unknown[], path: Path, like: unknown): unknown {
    const { items } = schema.def;
    if (value.length > items.length) this.#note(path, `was cut to ${items.length} items`);
    const parts = items.map((item, index) =>
      this.#field(item as z.ZodType, value, [...path, index], partOf(like, index)),
    );
    return parts.includes(LOST) ? LOST : parts;
  }

  #array(schema: z.ZodArray, value: unknown[], path: Path): unknown {
    const item = schema.element as z.ZodType;
    if (!rules.get(schema)?.inPlace)
      return value.flatMap((each, index) => this.#optional(item, each, [...path, index]));
    const parts: unknown[] = [];
    for (const index of value.keys()) {
      const part = this.#field(item, value, [...path, index], parts.at(-1) ?? value[1]);
      if (part === LOST) return LOST;
      parts.push(part);
    }
    return parts;
  }

  #record(schema: z.ZodRecord, value: Fields, path: Path): unknown {
    const entries = Object.entries(value).flatMap(([key, each]) => {
      const wanted = z.validate(schema.keyType, key) ? (schema.valueType as z.ZodType) : z.never();
      return this.#optional(wanted, each, [...path, key]).map((kept) => [key, kept]);
    });
    return Object.fromEntries(entries);
  }

  /** One item, or none. */
  #optional(schema: z.ZodType, value: unknown, path: Path): unknown[] {
    const repaired = this.value(schema, value, path);
    if (repaired !== LOST) return [repaired];
    this.#note(path, `was ${typeof value === 'object' && value ? 'damaged' : shown(value)}, and is left out`);
    return [];
  }

  /** As the option that needs the fewest repairs. */
  #union(options: z.ZodType[], value: unknown, path: Path, like: unknown): unknown {
    const trials = options.map((option) => {
      const count = this.notes.length;
      return { repaired: this.value(option, value, path, like), notes: this.notes.splice(count) };
    });
    const [best] = trials.filter(({ repaired }) => repaired !== LOST).sort((a, b) => a.notes.length - b.notes.length);
    this.notes.push(...(best?.notes ?? []));
    return best ? best.repaired : LOST;
  }

  #replace(path: Path, old: unknown, fresh: unknown): unknown {
    const isWhole = typeof fresh === 'object' && fresh !== null;
    this.#note(
      path,
      `was ${shown(old)}, and is ${isWhole ? 'reset' : `now ${fresh === null ? 'none' : shown(fresh)}`}`,
    );
    return fresh;
  }

  #note(path: Path, what: string): void {
    if (++this.#faults > MAX_REPAIRS) throw new InputError(`it is damaged in more than ${MAX_REPAIRS} places`);
    this.notes.push(`${z.core.toDotPath([...path])} ${what}`);
  }
}

/** By the schema's rule, or else the plainest value of its type. */
function fallbackOf(schema: z.ZodType, holder: unknown): unknown {
  const { fallback } = rules.get(schema) ?? {};
  if (fallback !== undefined) return typeof fallback === 'function' ? fallback(holder) : fallback;
  if (schema instanceof z.ZodLiteral) return [...schema.values][0];
  if (schema instanceof z.ZodEnum) return schema.options[0];
  const plain = [undefined, null, '', false, [], {}].map((each) => schema.safeParse(each)).find((each) => each.success);
  if (plain) return plain.data;
  if (schema instanceof z.ZodTuple) {
    const parts = schema.def.items.map((item) => fallbackOf(item as z.ZodType, holder));
    return parts.includes(LOST) ? LOST : parts;
  }
  if (!(schema instanceof z.ZodObject)) return LOST;
  const fields = Object.entries(schema.shape).map(([name, field]) => [name, fallbackOf(field, {})]);
  return fields.some(([, field]) => field === LOST) ? LOST : Object.fromEntries(fields);
}

/** Undefined if too little is left. Each note starts with the path of what it tells of. */
export function repair<Value>(schema: z.ZodType<Value>, value: unknown): { value: Value; notes: string[] } | undefined {
  const repairer = new Repairer();
  const repaired = repairer.value(schema, value, []);
  return repaired === LOST ? undefined : { value: schema.parse(repaired), notes: repairer.notes };
}
