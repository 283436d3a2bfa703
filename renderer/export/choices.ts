import { z } from 'zod';
import { white } from '../../shared/export/rendering.ts';
import { type ExportFormat, formats } from './formats.ts';

const STORAGE_KEY = 'export';

const color = z.tuple([z.number(), z.number(), z.number()]).catch(white);

/** What is stored may be from another version, so each field has its fallback. */
const choicesSchema = z.object({
  /** Null until something has been exported. */
  format: z
    .enum(Object.keys(formats) as ExportFormat[])
    .nullable()
    .catch(null),
  texture: z.enum(['mixed', 'webp', 'png', 'synthesized']).catch('mixed'),
  method: z.literal([1, 2]).catch(2),
  economize: z.boolean().catch(false),
  percent: z.number().positive().catch(100),
  look: z.enum(['picture', 'synthesized']).nullable().catch(null),
  background: z.enum(['scene', 'none', 'color']).catch('scene'),
  color,
  matted: z.boolean().catch(false),
  matte: color,
});

/** The settings that carry over from one export to the next, whatever the project. */
export type Choices = z.output<typeof choicesSchema>;

export function lastChoices(): Choices {
  try {
    return choicesSchema.parse(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}'));
  } catch {
    return choicesSchema.parse({});
  }
}

export function rememberChoices(choices: Choices): void {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(choices));
  } catch {
    // A browser may refuse storage, which is no reason not to export.
  }
}
