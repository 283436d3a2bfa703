import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { parseJson } from '../../json.ts';
import { type BodyRig, JOINTS, type JointName } from './rig.ts';

const VERSION = 1;

const PLACE = 'must be three numbers such as [0.1, 1.4, 0]';
const coordinate = z.number(PLACE);
const place = z.tuple([coordinate, coordinate, coordinate], {
  error: ({ input }) => (input === undefined ? 'is missing' : PLACE),
});

export const rigSchema: z.ZodType<BodyRig> = z.object(
  Object.fromEntries(JOINTS.map((joint) => [joint, place])) as Record<JointName, typeof place>,
  'must give the place of each joint by its name',
);

const fileSchema = z.object(
  {
    version: z.literal(VERSION, `must be ${VERSION}; a later one needs a newer Sinew`).optional(),
    joints: rigSchema,
  },
  'must be an object with "joints"',
);

export function parseRig(bytes: Uint8Array): BodyRig {
  const parsed = fileSchema.safeParse(parseJson(bytes));
  if (parsed.success) return parsed.data.joints;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`${path.length > 0 ? `"${path.slice(0, 2).join('.')}"` : 'a rig'} ${message}`);
}

/** One joint to a line, with digits enough for a small figure far from the origin. */
export function formatRig(rig: BodyRig): string {
  const lines = JOINTS.map(
    (joint) => `"${joint}": [${rig[joint].map((value) => Number(value.toPrecision(9))).join(', ')}]`,
  );
  return `{\n  "version": ${VERSION},\n  "joints": {\n    ${lines.join(',\n    ')}\n  }\n}\n`;
}
