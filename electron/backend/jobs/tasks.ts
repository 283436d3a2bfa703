import { basename } from 'node:path';
import { z } from 'zod';
import type { ExportTarget, FileSource, Opened } from '../../../shared/bridge/bridge.ts';
import { packBundle } from '../../../shared/document/packedBundle.ts';
import { actorSchema, projectSchema } from '../../../shared/document/schema.ts';
import type { LayerUpdate } from '../../../shared/editing/art/cut.ts';
import { clearLayer, cutLayer } from '../../../shared/editing/art/cut.ts';
import { vectorizeArt } from '../../../shared/editing/art/vectorizeArt.ts';
import { type PackedInspection, packInspection } from '../../../shared/inspect/packedInspection.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { packAutosave, readAutosave } from '../autosaves.ts';
import { encodeBundle, textureChoices } from '../encode.ts';
import { type NamedBytes, naming, readNamed } from '../files.ts';
import { fingerprintOf } from '../fingerprint.ts';
import { kindOf, loadBundle } from '../load.ts';
import {
  bundleSchema,
  bytesSchema,
  methodSchema,
  pathSchema,
  picturesSchema,
  regionSchema,
  sourceSchema,
} from '../parameters.ts';
import { readPicture } from '../pictures/read.ts';
import { withVips } from '../pictures/vips.ts';
import { packProject } from '../projectFile.ts';
import { reimport } from '../reimport.ts';
import { sequenceTasks } from '../sequence3d/takes/tasks.ts';
import { inspectStream } from '../streams.ts';
import { task } from '../task.ts';
import { vectorizeShown } from '../vectorizeBundle.ts';

/* What worker threads do. */

async function read(source: FileSource): Promise<NamedBytes> {
  return 'path' in source ? { ...(await readNamed(source.path)), name: basename(source.path) } : source;
}

async function inspect(file: NamedBytes, method?: 1 | 2): Promise<PackedInspection> {
  return packInspection(await naming(file.name, () => inspectStream(file, method)));
}

async function open(source: FileSource, mask: FileSource | null, onProgress: ProgressListener): Promise<Opened> {
  const file = await read(source);
  const { name } = file;
  const kind = kindOf(file);
  if (kind === 'stream') return { kind, name, packed: await inspect(file) };
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(`${name}: ${message}`);
  const bundle = await loadBundle(file, { mask: mask ? await read(mask) : undefined, warn, onProgress });
  return { kind, name, bundle, warnings, fingerprint: kind === 'project' ? fingerprintOf(file.bytes) : undefined };
}

const actorInput = z.object({ actor: actorSchema, pictures: picturesSchema });
const layerInput = z.object({ layer: actorSchema.shape.layers.element, pictures: picturesSchema });

const targetSchema: z.ZodType<ExportTarget> = z.discriminatedUnion('format', [
  z.object({ format: z.literal('sts') }),
  z.object({ format: z.literal('html') }),
  z.object({ format: z.literal('mesh2'), layer: z.string(), method: methodSchema, economize: z.boolean().optional() }),
  z.object({ format: z.literal('meshpack'), texture: z.enum(textureChoices) }),
]);

export const tasks = {
  ...sequenceTasks,
  warmUp: task(z.null(), () => withVips(() => null)),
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
      layers: vectorizeArt(actor, pictures, onProgress),
      pictures: {},
    }),
  ),
  cutLayer: task(
    layerInput.extend({ region: regionSchema, filling: z.enum(['none', 'rounded', 'full']) }),
    ({ layer, region, filling, pictures }) => cutLayer(layer, region, filling, pictures),
  ),
  removeBackground: task(layerInput, ({ layer, pictures }) => clearLayer(layer, pictures)),
  reimport: task(actorInput.extend({ source: sourceSchema }), async ({ source, actor, pictures }, onProgress) =>
    reimport(await read(source), actor, pictures, onProgress),
  ),
  encode: task(z.object({ bundle: bundleSchema, target: targetSchema }), ({ bundle, target }, onProgress) =>
    encodeBundle(bundle, target, onProgress),
  ),
  vectorizeShown: task(
    z.object({ bundle: bundleSchema, look: z.enum(['picture', 'synthesized']).nullable() }),
    ({ bundle, look }, onProgress) => vectorizeShown(bundle, onProgress, look ?? undefined).project,
  ),
  inspect: task(z.object({ name: z.string(), bytes: bytesSchema, method: methodSchema.nullish() }), (file) =>
    inspect(file, file.method ?? undefined),
  ),
  decode: task(z.object({ name: z.string(), bytes: bytesSchema, method: methodSchema.nullish() }), (file) =>
    loadBundle(file, { method: file.method ?? undefined, warn: () => {} }).then(packBundle),
  ),
  packAutosave: task(
    z.object({
      name: z.string(),
      path: pathSchema.nullable(),
      fingerprint: z.string().optional(),
      project: projectSchema,
    }),
    packAutosave,
  ),
  readAutosave: task(pathSchema, readAutosave),
  readPicture: task(pathSchema, (path) => readPicture(path)),
};

export type Tasks = typeof tasks;
