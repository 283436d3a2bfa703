/* The value of any track is numbers in plain objects and arrays, so these work on all of them. */

/** A value of the shape of the first, made number by number from all. */
function combine<Value>(values: Value[], make: (...numbers: number[]) => number): Value {
  const [first] = values;
  if (typeof first === 'number') return make(...(values as number[])) as Value;
  const part = (name: string | number): unknown =>
    combine(
      values.map((value) => Reflect.get(value as object, name)),
      make,
    );
  if (Array.isArray(first)) return first.map((_, at) => part(at)) as Value;
  return Object.fromEntries(Object.keys(first as object).map((name) => [name, part(name)])) as Value;
}

/** `value`, changed by as much as `from` differs from `to`. */
export function shiftValue<Value>(value: Value, from: Value, to: Value): Value {
  return combine([value, from, to], (number, before, after) => number + (after - before));
}

export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== 'object' || !a) return a === b;
  return Object.entries(a).every(([name, part]) => sameValue(part, Reflect.get(b as object, name)));
}

/** One number of a track's value, as the user sees it. */
export interface Channel {
  label: string;
  unit: string;
  /** What one notch of a field or a key changes it by. */
  step: number;
  min: number;
  max: number;
  get(value: unknown): number;
  set<Value>(value: Value, number: number): Value;
}

function withNumber(value: object, [name, ...rest]: string[], number: number): object {
  return { ...value, [name]: rest.length > 0 ? withNumber(Reflect.get(value, name), rest, number) : number };
}

/** `scale` is the user's units for one of the document's. */
export function channel(label: string, unit: string, path: string, scale = 1, limits: Partial<Channel> = {}): Channel {
  const names = path.split('.');
  return {
    label,
    unit,
    step: 1,
    min: -1e5,
    max: 1e5,
    ...limits,
    get: (value) => (names.reduce((part, name) => Reflect.get(part as object, name), value) as number) * scale,
    set: <Value>(value: Value, number: number) => withNumber(value as object, names, number / scale) as Value,
  };
}
