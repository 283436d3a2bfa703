import { z } from 'zod';
import type { FileSource } from '../../shared/bridge/bridge.ts';
import { pictureIdSchema, pointSchema, projectSchema } from '../../shared/document/schema.ts';
import type { Region } from '../../shared/editing/art/region.ts';

export const pathSchema = z.string().regex(/^[^\0]+$/, 'not a path');

export const bytesSchema = z.instanceof(Uint8Array<ArrayBufferLike>);

export const sourceSchema: z.ZodType<FileSource> = z.union([
  z.object({ path: pathSchema }),
  z.object({ name: z.string(), bytes: bytesSchema }),
]);

export const picturesSchema = z.record(
  pictureIdSchema,
  z
    .object({ width: z.int().positive(), height: z.int().positive(), data: bytesSchema })
    .refine(({ width, height, data }) => data.length === width * height * 4, 'the pixels do not fill the picture'),
);

export const regionSchema: z.ZodType<Region> = z.union([
  z.array(pointSchema).min(3),
  z
    .object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive(), values: bytesSchema })
    .refine(({ width, height, values }) => values.length === width * height, 'the values do not fill the stencil'),
]);

export const bundleSchema = z.object({ project: projectSchema, pictures: picturesSchema });

export const methodSchema = z.literal([1, 2]);
