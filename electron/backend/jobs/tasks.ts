import { basename } from 'node:path';
import { z } from 'zod';
import type { FileSource, LayerUpdate, Opened } from '../../../shared/bridge.ts';
import { InputError } from '../../../shared/errors.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import { type ProgressListener, progressPart } from '../../../shared/progress.ts';
import { cutLayer } from '../../../shared/project/cut.ts';
import type { Actor, Id, Pictures } from '../../../shared/project/document.ts';
import { actorSchema, pointSchema, validate } from '../../../shared/project/schema.ts';
import { vectorizeActor, vectorizeLayer } from '../../../shared/project/vectorizeActor.ts';
import { encodeBundle } from '../encode.ts';
import { type NamedBytes, naming, readBytes } from '../files.ts';
import { kindOf, loadBundle } from '../load.ts';
import { readPicture } from '../pictures/read.ts';
import { packProject } from '../projectFile.ts';
import { inspectStream } from '../streams.ts';
import { vectorizeShown } from '../vectorizeBundle.ts';
import {
  bundleSchema,
  bytesSchema,
  methodSchema,
  pathSchema,
  picturesSchema,
  sourceSchema,
  targetSchema,
} from './parameters.ts';

/* What worker threads do. Each task checks its own input, since checking a large project is work too. */

type Task<Input, Result> = (input: Input, onProgress: ProgressListener) => Promise<Result>;

function task<Input, Result>(
  schema: z.ZodType<Input>,
  run: (input: Input, onProgress: ProgressListener) => Result | Promise<Result>,
): Task<Input, Result> {
  return async (input, onProgress) => run(validate(schema, input, 'the request'), onProgress);
}

async function read(source: FileSource): Promise<NamedBytes> {
  return 'path' in source ? { name: basename(source.path), bytes: await readBytes(source.path) } : source;
}

async function open(source: FileSource, mask: FileSource | null, onProgress: ProgressListener): Promise<Opened> {
  const file = await read(source);
  const { name } = file;
  const kind = kindOf(file);
  if (kind === 'stream') return { kind, name, inspection: await naming(name, () => inspectStream(file)) };
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(`${name}: ${message}`);
  const bundle = await loadBundle(file, { mask: mask ? await read(mask) : undefined, warn });
  return { kind, name, bundle: await naming(name, () => vectorizeShown(bundle, onProgress)), warnings };
}

function cut(actor: Actor, id: Id, outline: Point[], pictures: Pictures, onProgress: ProgressListener): LayerUpdate {
  const layer = actor.layers.find((candidate) => candidate.id === id);
  if (!layer) throw new InputError('the layer to cut is not in the actor');
  const parts = cutLayer(layer, outline, pictures);
  const layers = parts.layers.map((part, index) =>
    vectorizeLayer(actor, part, parts.pictures, progressPart(onProgress, index / 2, (index + 1) / 2)),
  );
  return { layers, pictures: parts.pictures };
}

const actorInput = z.object({ actor: actorSchema, pictures: picturesSchema });

export const tasks = {
  open: task(z.object({ source: sourceSchema, mask: sourceSchema.nullable() }), ({ source, mask }, onProgress) =>
    open(source, mask, onProgress),
  ),
  pack: task(bundleSchema, packProject),
  vectorize: task(
    actorInput.refine(
      ({ actor, pictures }) => actor.layers.every(({ source }) => !source || Object.hasOwn(pictures, source.picture)),
      "a layer's picture is missing",
    ),
    ({ actor, pictures }, onProgress): LayerUpdate => ({
      layers: vectorizeActor(actor, pictures, onProgress).layers,
      pictures: {},
    }),
  ),
  cutLayer: task(
    actorInput.extend({ layer: z.string(), outline: z.array(pointSchema).min(3) }),
    ({ actor, layer, outline, pictures }, onProgress) => cut(actor, layer, outline, pictures, onProgress),
  ),
  encode: task(z.object({ bundle: bundleSchema, target: targetSchema }), ({ bundle, target }, onProgress) =>
    encodeBundle(bundle, target, onProgress),
  ),
  inspect: task(z.object({ name: z.string(), bytes: bytesSchema, method: methodSchema.nullish() }), (file) =>
    naming(file.name, () => inspectStream(file, file.method ?? undefined)),
  ),
  readPicture: task(pathSchema, (path) => readPicture(path)),
};

export type Tasks = typeof tasks;
