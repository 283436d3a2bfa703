import type { TrackKind, TrackValue } from '../../../runtime/tracks.ts';
import { trackKinds } from '../../../runtime/tracks.ts';

/** A kind of track as a row of numbers, all 0 at rest. */
export interface Channels<Value> {
  /** As in the field log. */
  names: readonly string[];
  split(value: Value): number[];
  join(numbers: readonly number[]): Value;
}

export function channelsFor<Kind extends TrackKind>(kind: Kind): Channels<TrackValue<Kind>> {
  const { coded, rest, mix } = trackKinds[kind];
  const paths = Object.keys(coded).map((path) => path.split('.').reverse());
  const holderOf = (value: object, [, part]: string[]): Record<string, number> =>
    part ? Reflect.get(value, part) : (value as Record<string, number>);
  const numbersOf = (value: object): number[] => paths.map((path) => holderOf(value, path)[path[0]]);
  const atRest = numbersOf(rest);
  return {
    names: Object.values(coded),
    split: (value) => numbersOf(value).map((number, at) => number - atRest[at]),
    join(numbers: readonly number[]): TrackValue<Kind> {
      const value = mix(rest, rest, 0);
      for (const [at, path] of paths.entries()) holderOf(value, path)[path[0]] += numbers[at];
      return value;
    },
  };
}
