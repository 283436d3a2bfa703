import { extname, parse } from 'node:path';
import { FieldLog } from '../../shared/bits/fieldLog.ts';
import type { Inspection, StreamFormat } from '../../shared/bridge/bridge.ts';
import { decodeMesh2, isMesh2 } from '../../shared/codecs/mesh2d/decode.ts';
import { formatMeshJson } from '../../shared/codecs/mesh2d/meshJson.ts';
import type { MeshSequence, Method, TimedMeshes } from '../../shared/codecs/mesh2d/sequence.ts';
import { sequencesToBundle } from '../../shared/codecs/mesh2d/toBundle.ts';
import { decodeMeshpack, isMeshpack } from '../../shared/codecs/meshpack/decode.ts';
import { packagedMesh } from '../../shared/codecs/meshpack/packagedMesh.ts';
import { decodeSts, isSts, salvageSts } from '../../shared/codecs/sts/decode.ts';
import { defaultFrameRate } from '../../shared/document/create.ts';
import type { Bundle } from '../../shared/document/document.ts';
import { InputError, StreamError } from '../../shared/errors.ts';
import { inspectionOf, type Salvaged } from '../../shared/inspect/inspection.ts';
import { isMesh3 } from '../../shared/sequence3d/mesh3/container.ts';
import { decodeMesh3 } from '../../shared/sequence3d/mesh3/decode.ts';
import { readReference } from '../../shared/sequence3d/mesh3/reference.ts';
import type { NamedBytes } from './files.ts';
import { decodePicture } from './pictures/read.ts';

export interface DecodeOptions {
  /** A bare mesh stream does not say how its motion was predicted. */
  method?: Method;
  /** The layer of a package that goes into Mesh JSON. */
  layer?: string;
  log?: FieldLog;
}

interface StreamReader {
  recognizes(bytes: Uint8Array): boolean;
  toBundle(file: NamedBytes, options: DecodeOptions): Promise<Bundle>;
  toJson(file: NamedBytes, options: DecodeOptions): Promise<string>;
  /** What came before any damage, and the damage. */
  salvage(file: NamedBytes, options: DecodeOptions): Promise<Salvaged>;
}

function decodeMeshes(bytes: Uint8Array, { method = 2, log }: DecodeOptions): TimedMeshes {
  return { frameRate: defaultFrameRate, sequences: decodeMesh2(bytes, method, log) };
}

async function salvageMesh2({ name, bytes }: NamedBytes, { method = 2, log }: DecodeOptions): Promise<Salvaged> {
  const sequences: MeshSequence[] = [];
  let error: StreamError | null = null;
  try {
    decodeMesh2(bytes, method, log, sequences);
  } catch (thrown) {
    if (!(thrown instanceof StreamError)) throw thrown;
    error = thrown;
  }
  const meshes = { frameRate: defaultFrameRate, sequences };
  return { decoded: sequences.length > 0 ? sequencesToBundle(parse(name).name, meshes) : null, error };
}

function decodePackage({ bytes }: NamedBytes, { log }: DecodeOptions): Promise<Bundle> {
  return decodeMeshpack(bytes, async (file) => (await decodePicture(file)).bitmap, log);
}

/** A package's scene needs every track and texture, so a damaged one gives its fields but nothing to play. */
async function salvagePackage(file: NamedBytes, options: DecodeOptions): Promise<Salvaged> {
  try {
    return { decoded: await decodePackage(file, options), error: null };
  } catch (error) {
    if (!(error instanceof StreamError)) throw error;
    return { decoded: null, error };
  }
}

async function salvageMesh3({ bytes }: NamedBytes, { log }: DecodeOptions): Promise<Salvaged> {
  log?.enter({ bit: 0, scene: 0, actor: 0 });
  const salvaged: Salvaged = { decoded: null, error: null };
  const attempt = (read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof StreamError)) throw error;
      salvaged.error ??= error;
    }
  };
  attempt(() => decodeMesh3(bytes, log));
  // The model may be whole though the motion is not.
  attempt(() => {
    const { model, topology } = readReference(bytes);
    const { vertexCount, triangles, parts } = topology;
    salvaged.sequence = { ...model.header, vertexCount, triangleCount: triangles.length / 3, partCount: parts.length };
  });
  return salvaged;
}

async function refuseMesh3(): Promise<never> {
  throw new InputError('it is a 3D sequence, which `sinew decode` turns into OBJ frames or a GLB');
}

/** By the format's name, which is also its extension. */
const streamReaders: Record<StreamFormat, StreamReader> = {
  sts: {
    recognizes: isSts,
    toBundle: async ({ bytes }, { log }) => ({ project: decodeSts(bytes, log), pictures: {} }),
    toJson: async ({ bytes }, { log }) => `${JSON.stringify(decodeSts(bytes, log))}\n`,
    salvage: async ({ bytes }, { log }) => {
      const { project, error } = salvageSts(bytes, log);
      return { decoded: project && { project, pictures: {} }, error };
    },
  },
  mesh2: {
    recognizes: isMesh2,
    toBundle: async ({ name, bytes }, options) => sequencesToBundle(parse(name).name, decodeMeshes(bytes, options)),
    toJson: async ({ bytes }, options) => formatMeshJson(decodeMeshes(bytes, options)),
    salvage: salvageMesh2,
  },
  meshpack: {
    recognizes: isMeshpack,
    toBundle: decodePackage,
    toJson: async (file, options) => {
      const { project } = await decodePackage(file, options);
      const warn = (message: string): unknown => options.log?.problems.push({ severity: 'warning', bit: 0, message });
      return formatMeshJson(packagedMesh(project, options.layer, warn));
    },
    salvage: salvagePackage,
  },
  mesh3: { recognizes: isMesh3, toBundle: refuseMesh3, toJson: refuseMesh3, salvage: salvageMesh3 },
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
  override open(): number {
    return -1;
  }
  override close(): void {}
  override date(): void {}
  override vector(): void {}
}

export async function reportingProblems<Result>(
  warn: (message: string) => void,
  decode: (log: FieldLog) => Promise<Result>,
): Promise<Result> {
  const log = new ProblemLog();
  const result = await decode(log);
  for (const { message } of log.problems) warn(message);
  return result;
}

/** Damage is not thrown but listed, after all that could be read. */
export async function inspectStream(file: NamedBytes, method?: Method): Promise<Inspection> {
  const format = requireStreamFormat(file);
  const log = new FieldLog();
  return inspectionOf(format, file.bytes, log, await streamReaders[format].salvage(file, { method, log }));
}
