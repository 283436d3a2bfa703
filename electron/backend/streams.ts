import { extname, parse } from 'node:path';
import { FieldLog } from '../../shared/bits/fieldLog.ts';
import type { Inspection, StreamFormat } from '../../shared/bridge.ts';
import { decodeMesh2, isMesh2 } from '../../shared/codecs/mesh2d/decode.ts';
import { formatMeshJson } from '../../shared/codecs/mesh2d/meshJson.ts';
import { defaultFrameRate, type MeshClip, type Method } from '../../shared/codecs/mesh2d/sequence.ts';
import { sequencesToBundle } from '../../shared/codecs/mesh2d/toBundle.ts';
import { decodeSts, isSts } from '../../shared/codecs/sts/decode.ts';
import { InputError, StreamError } from '../../shared/errors.ts';
import type { Bundle } from '../../shared/project/document.ts';
import type { NamedBytes } from './files.ts';

export interface DecodeOptions {
  /** A bare mesh stream does not say how its motion was predicted. */
  method?: Method;
  log?: FieldLog;
}

interface StreamReader {
  recognizes(bytes: Uint8Array): boolean;
  toBundle(file: NamedBytes, options: DecodeOptions): Bundle;
  toJson(file: NamedBytes, options: DecodeOptions): string;
}

function decodeClip(bytes: Uint8Array, { method = 2, log }: DecodeOptions): MeshClip {
  return { frameRate: defaultFrameRate, sequences: decodeMesh2(bytes, method, log) };
}

/** By the format's name, which is also its extension. */
const streamReaders: Record<StreamFormat, StreamReader> = {
  sts: {
    recognizes: isSts,
    toBundle: ({ bytes }, { log }) => ({ project: decodeSts(bytes, log), pictures: {} }),
    toJson: ({ bytes }, { log }) => `${JSON.stringify(decodeSts(bytes, log))}\n`,
  },
  mesh2: {
    recognizes: isMesh2,
    toBundle: ({ name, bytes }, options) => sequencesToBundle(parse(name).name, decodeClip(bytes, options)),
    toJson: ({ bytes }, options) => formatMeshJson(decodeClip(bytes, options)),
  },
};

const formats = Object.keys(streamReaders) as StreamFormat[];

/** By content. Failing that by extension, so that the decoder can say what is wrong with a damaged start. */
export function streamFormat({ name, bytes }: NamedBytes): StreamFormat | undefined {
  return (
    formats.find((format) => streamReaders[format].recognizes(bytes)) ??
    formats.find((format) => extname(name).toLowerCase() === `.${format}`)
  );
}

function requireStreamFormat(file: NamedBytes): StreamFormat {
  const format = streamFormat(file);
  if (!format) throw new InputError(`it is not a stream (${formats.map((name) => `.${name}`).join(', ')})`);
  return format;
}

export function readerFor(file: NamedBytes): StreamReader {
  return streamReaders[requireStreamFormat(file)];
}

/** Hears a decoder's warnings without holding its fields. */
class ProblemLog extends FieldLog {
  override add(): void {}
}

export function reportingProblems<Result>(warn: (message: string) => void, decode: (log: FieldLog) => Result): Result {
  const log = new ProblemLog();
  const result = decode(log);
  for (const { message } of log.problems) warn(message);
  return result;
}

/** Damage is not thrown but listed, after all that could be read. */
export function inspectStream(file: NamedBytes, method?: Method): Inspection {
  const format = requireStreamFormat(file);
  const log = new FieldLog();
  let decoded: Bundle | null = null;
  try {
    decoded = streamReaders[format].toBundle(file, { method, log });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const bit = error instanceof StreamError ? error.bit : 0;
    log.problems.push({ severity: 'error', bit, message: error.message });
  }
  return { format, bytes: file.bytes, fields: log.fields, problems: log.problems, decoded };
}
