import { extname, sep } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import type { Method } from '../shared/codecs/mesh2d/sequence.ts';
import { DEFAULT_MEGAPIXELS } from '../shared/editing/art/scale.ts';

/** A command line that cannot be right, whatever the files hold. */
export class UsageError extends Error {
  override name = 'UsageError';
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number, ${range}.`);
  };
}

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError('Give a number above 0, such as 2.5.');
  return value;
}

export function methodOption(): Option {
  return new Option('--method <1|2>', 'how .mesh2 predicts motion; the stream does not say (default: 2)').argParser(
    (text) => wholeNumber(1, 2)(text) as Method,
  );
}

export type FrameRange = [first: number, last: number];

function parseRange(text: string): FrameRange {
  const [, first, last] = /^(\d+)-(\d+)$/.exec(text)?.map(Number) ?? [];
  if (!(first <= last)) throw new InvalidArgumentError('Give the first and the last frame, such as 0-24.');
  return [first, last];
}

export function framesOption(): Option {
  return new Option('--frames <first-last>', 'a range of frames, with both ends').argParser(parseRange);
}

export function maskOption(): Option {
  return new Option('--mask <picture>', 'keep the picture only where this one is white');
}

export function megapixelsOption(): Option {
  const description = `scale art down until no layer has more (default: ${DEFAULT_MEGAPIXELS})`;
  return new Option('--megapixels <number>', description).argParser(positiveNumber);
}

/** Formats by extension, with `/` for a folder. */
export type FormatTable<Format> = Record<string, Format>;

function spellings(formats: FormatTable<unknown>): string {
  return Object.keys(formats)
    .map((key) => (key === '/' ? 'DIR/' : `X${key}`))
    .join(', ');
}

export function outputOption(formats: FormatTable<unknown>): Option {
  return new Option('-o, --output <path>', `what to write: ${spellings(formats)}`).makeOptionMandatory();
}

export function formatFor<Format>(output: string, formats: FormatTable<Format>): Format {
  const key = output.endsWith('/') || output.endsWith(sep) ? '/' : extname(output).toLowerCase();
  if (!Object.hasOwn(formats, key)) throw new UsageError(`${output}: the output must be one of ${spellings(formats)}`);
  return formats[key];
}

export function qualityOption(): Option {
  return new Option('--quality <0-4>', 'how finely to vectorize; 4 is finest').argParser(wholeNumber(0, 4));
}
