import type { Problem } from '../../bits/fieldLog.ts';

/** The marks of docs/conformance.md. */
type Status = 'as printed' | 'corrected' | 'extended' | 'corrected, extended' | 'defined by Sinew';

export interface Clause {
  /** The document. */
  source: string;
  number: string;
  status: Status;
}

/** A field among its neighbours. */
export interface Context {
  name: string;
  group: string;
  bits: number;
  /** The value of the last field of this name before it. */
  earlier(name: string): number;
}

export type Reading = (value: number, context: Context) => string;
export type Check = (value: number, context: Context) => [Problem['severity'], string] | false;

interface Description {
  meaning: string;
  read?: Reading;
  check?: Check;
}

export interface Entry extends Description {
  clause: Clause | undefined;
}

/** All that the inspector knows of a format beyond its decoder's log. */
export interface Guide {
  title: string;
  /** The groups between which "by block" divides the file. */
  blocks: string[];
  /** Whether a field's own frame counts before that of the group around it. */
  innerDates?: boolean;
  /** By `stage/name`, `group/name` or `name`, which are tried in that order. `*` stands for any other group. */
  entries: Map<string, Entry>;
}

export type Section = [key: string, entry: Entry][];

/** The fields of a clause. `within` is their stage or group, or '' for anywhere. A key may list several names. */
export function section(
  clause: Clause | undefined,
  within: string,
  fields: Record<string, string | Description>,
): Section {
  return Object.entries(fields).flatMap(([names, given]) => {
    const entry = { clause, ...(typeof given === 'string' ? { meaning: given } : given) };
    return names.split(' ').map((name): Section[number] => [within ? `${within}/${name}` : name, entry]);
  });
}

export function read(meaning: string, reading: Reading): Description {
  return { meaning, read: reading };
}

export function oneOf(meaning: string, options: Record<number, string>): Description {
  return read(meaning, (value) => options[value] ?? 'not defined');
}

export function flag(meaning: string): Description {
  return oneOf(meaning, ['no', 'yes']);
}

/** A number of steps. */
export function amount(meaning: string, unit: string, step: (context: Context) => number = () => 1): Description {
  return read(meaning, (value, context) => `${Number((value * step(context)).toPrecision(5))} ${unit}`);
}

export function reserved(meaning = 'Reserved; must be 0.'): Description {
  return { meaning, check: (value, { name }) => value !== 0 && ['warning', `${name} should be 0, but is ${value}`] };
}

export const unread = section(undefined, '', { unread: 'The decoder stopped before it came to these bits.' });
