import type { Field, Problem } from '../../shared/bits/fieldLog.ts';
import type { Inspection } from '../../shared/bridge.ts';
import type { Actor, Layer, Project } from '../../shared/project/document.ts';
import { plural, printable } from '../terminal.ts';

const LEVELS_SHOWN = 4;
/** Smaller parts of a stream are left to `--json`. */
const LEAST_SHARE = 0.01;

function counted(counts: Record<string, number | undefined>): string {
  const parts = Object.entries(counts).flatMap(([noun, count]) => (count ? [plural(count, noun)] : []));
  return parts.join(', ') || 'empty';
}

function describeLayer({ name, texture, mesh }: Layer): string {
  const lines = (kind: string): number | undefined => texture?.lines.filter((line) => line.kind === kind).length;
  return `    Layer "${name}": ${counted({
    edge: lines('edge'),
    ridge: lines('ridge'),
    stripe: lines('stripe'),
    patch: texture?.patches.length,
    'area point': texture?.areaPoints.length,
    node: mesh?.nodes.length,
  })}`;
}

function describeActor({ name, width, height, layers, skeleton }: Actor): string[] {
  const bones = skeleton.polybones.flatMap((polybone) => polybone.bones);
  const parts = counted({ layer: layers.length, polybone: skeleton.polybones.length, bone: bones.length });
  return [`  Actor "${name}": ${width}×${height}, ${parts}`, ...layers.map(describeLayer)];
}

function describeProject({ metadata: { title, artist, copyright }, scenes }: Project): string[] {
  const credits = Object.entries({ Title: title, Artist: artist, Copyright: copyright });
  return [
    ...credits.flatMap(([label, text]) => (text ? [`${label}: ${text}`] : [])),
    ...scenes.flatMap(({ name, width, height, frameCount, frameRate, actors }) => [
      `Scene "${name}": ${width}×${height}, ${plural(frameCount, 'frame')} at ${frameRate} a second`,
      ...actors.flatMap(describeActor),
    ]),
  ];
}

/** Groups that differ only in a number are added up, so that a thousand frames take one line. */
function describeSpending(fields: Field[], totalBits: number, level: number): string[] {
  const alike = new Map<string, Field[]>();
  for (const field of fields.filter(({ children }) => children)) {
    const name = field.name.replace(/\s*\[?\d+\]?$/, '');
    if (!alike.has(name)) alike.set(name, []);
    alike.get(name)?.push(field);
  }
  return [...alike].flatMap(([name, groups]) => {
    const bits = groups.reduce((sum, group) => sum + group.bits, 0);
    if (level > 0 && bits < totalBits * LEAST_SHARE) return [];
    const figures = `${(bits / 8).toFixed(0).padStart(9)} ${((100 * bits) / totalBits).toFixed(1).padStart(6)}%`;
    const line = `${figures}  ${'  '.repeat(level)}${name}${groups.length > 1 ? ` ×${groups.length}` : ''}`;
    const children = level + 1 < LEVELS_SHOWN ? groups.flatMap((group) => group.children ?? []) : [];
    return [line, ...describeSpending(children, totalBits, level + 1)];
  });
}

export function listProblems(problems: Problem[]): string {
  const lines = problems.map(({ severity, bit, message }) => printable(`${severity} at bit ${bit}: ${message}`));
  return lines.join('\n') || 'No problems.';
}

export function summarize({ format, bytes, fields, problems, decoded }: Inspection): string {
  const sections = [
    [`.${format} stream of ${plural(bytes.length, 'byte')}`, ...(decoded ? describeProject(decoded.project) : [])],
    ['    Bytes   Share', ...describeSpending(fields, Math.max(1, bytes.length * 8), 0)],
  ];
  return [...sections.map((lines) => lines.map(printable).join('\n')), listProblems(problems)].join('\n\n');
}
