import { InputError } from '../../errors.ts';

/* Checks of parsed JSON. A schema library would be half of what the player fetches for a package. */

/** Gives a clean copy of the value at `path`, or throws an `InputError` that names the path. */
export type Check<Value> = (value: unknown, path: string) => Value;

type Checked<Checks> = { [Name in keyof Checks]: Checks[Name] extends Check<infer Value> ? Value : never };

export function satisfying<Value>(expected: string, holds: (value: Value) => boolean): Check<Value> {
  return (value, path) => {
    if (holds(value as Value)) return value as Value;
    throw new InputError(`the scene is not valid at ${path}: expected ${expected}`);
  };
}

export const text = satisfying<string>('text', (value) => typeof value === 'string');
export const flag = satisfying<boolean>('true or false', (value) => typeof value === 'boolean');

export function between(least: number, most: number): Check<number> {
  return satisfying(`${least} to ${most}`, (value) => typeof value === 'number' && value >= least && value <= most);
}

export function whole(least: number, most: number = Number.MAX_SAFE_INTEGER): Check<number> {
  return (value, path) => between(least, most)(satisfying('a whole number', Number.isInteger)(value, path), path);
}

export function oneOf<const Value>(...values: Value[]): Check<Value> {
  return satisfying(values.join(' or '), (value) => values.includes(value));
}

export function orNull<Value>(check: Check<Value>): Check<Value | null> {
  return (value, path) => (value === null ? null : check(value, path));
}

export function list<Item>(check: Check<Item>, least = 0, most = Infinity): Check<Item[]> {
  const fits = (items: unknown[]): boolean => Array.isArray(items) && items.length >= least && items.length <= most;
  const isList = satisfying(`a list of ${least} ${most > least ? 'or more' : 'items'}`, fits);
  return (value, path) => isList(value, path).map((item, at) => check(item, `${path}[${at}]`));
}

/** The copy has these members alone, and in this order. */
export function object<Checks extends Record<string, Check<unknown>>>(checks: Checks): Check<Checked<Checks>> {
  const isObject = satisfying<Record<string, unknown>>('an object', (value) => Object(value) === value);
  return (value, path) => {
    const given = isObject(value, path);
    const members = Object.entries(checks).map(([name, check]) => [name, check(given[name], `${path}.${name}`)]);
    return Object.fromEntries(members);
  };
}
