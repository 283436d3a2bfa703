import { type Problem, TEXT } from '../bits/fieldLog.ts';
import { isOutline } from '../texture/primitives.ts';
import { contextOf, entryOf } from './explain.ts';
import { isGroup, nameOf } from './fieldTable.ts';
import { guides } from './guides/guides.ts';
import type { Inspection } from './inspection.ts';
import { labelOf, linesOf, type Primitive, primitivesOf } from './primitive.ts';

/* A decoder refuses what it cannot play. These checks find what plays and is still not as it should be. */

type Stream = Omit<Inspection, 'problems' | 'spending'>;

/** Problems of one kind are counted and not listed, so that a fault in every frame stays one line. */
class Findings {
  readonly #found = new Map<string, { problem: Problem; more: number }>();

  get problems(): Problem[] {
    return [...this.#found.values()].map(({ problem, more }) =>
      more === 0 ? problem : { ...problem, message: `${problem.message} (and ${more} more like it)` },
    );
  }

  add(kind: string, describe: () => Problem): void {
    const known = this.#found.get(kind);
    if (known) known.more++;
    else this.#found.set(kind, { problem: describe(), more: 0 });
  }
}

function checkFields(stream: Stream, findings: Findings): void {
  const { format, fields } = stream;
  const checked = [...guides[format].entries].flatMap(([key, { check }]) => (check ? key.split('/').slice(-1) : []));
  const isChecked = fields.terms.map(({ name }) => checked.includes(name));
  for (let field = 0; field < fields.term.length; field++) {
    if (!isChecked[fields.term[field]]) continue;
    const verdict = entryOf(stream, field)?.check?.(fields.value[field], contextOf(fields, field));
    if (!verdict) continue;
    const [severity, message] = verdict;
    findings.add(`${nameOf(fields, field)} ${severity}`, () => ({
      severity,
      bit: Math.floor(fields.bit[field]),
      message,
    }));
  }
}

function checkTextsAndFrames({ fields, scopes, decoded }: Stream, findings: Findings): void {
  for (let field = 0, scope = 0; field < fields.term.length; field++) {
    if (isGroup(fields, field)) continue;
    const bit = Math.floor(fields.bit[field]);
    if (fields.traits[field] === TEXT && fields.texts[fields.value[field]].includes('\ufffd')) {
      findings.add('text', () => ({
        severity: 'warning',
        bit,
        message: `${nameOf(fields, field)} is not valid UTF-8`,
      }));
    }
    const frame = fields.frame[field];
    if (frame < 0) continue;
    while (scope + 1 < scopes.length && scopes[scope + 1].bit <= bit) scope++;
    const frameCount = decoded?.project.scenes[scopes[scope].scene]?.frameCount ?? Number.POSITIVE_INFINITY;
    if (frame < frameCount) continue;
    const message = (): string => `a field belongs to frame ${frame}, but its scene ends at ${frameCount - 1}`;
    findings.add('late', () => ({ severity: 'note', bit, message: message() }));
  }
}

/** Outlines are closed when an even number of their ends meet at every point. */
function hasOpenOutline(layer: Primitive): boolean {
  const loose = new Set<string>();
  for (const { points } of linesOf(layer).filter(isOutline)) {
    for (const { x, y } of [points[0], points[points.length - 1]]) {
      if (!loose.delete(`${x} ${y}`)) loose.add(`${x} ${y}`);
    }
  }
  return loose.size > 0;
}

function checkReferences(stream: Stream, findings: Findings): void {
  const report = (primitive: Primitive, severity: Problem['severity'], fault: string): void =>
    findings.add(fault, () => ({
      severity,
      bit: Math.floor(stream.fields.bit[stream.fields.primitive.indexOf(primitive.id)] ?? 0),
      message: `${labelOf(primitive).toLowerCase()} ${fault}`,
    }));
  for (const primitive of primitivesOf(stream, null, ['layer', 'polybone', 'joiningPoint'])) {
    const { category, index, actor, layer } = primitive;
    const { polybones, joiningPoints } = actor.skeleton;
    if (category === 'layer') {
      const { lines, areaPoints } = layer?.texture ?? {};
      if (lines?.length === 0 && areaPoints?.length === 0) report(primitive, 'note', 'has nothing to draw');
      if (hasOpenOutline(primitive)) report(primitive, 'warning', 'has an outline that does not close');
    } else if (category === 'polybone') {
      if (polybones[index].bones.length === 0) report(primitive, 'warning', 'has no bones');
    } else {
      const { id, bond } = joiningPoints[index];
      if (!polybones.some(({ start, end }) => start === id || end === id)) report(primitive, 'note', 'joins nothing');
      if (polybones.some((polybone) => polybone.id === bond && polybone.start === id)) {
        report(primitive, 'warning', 'is bonded to a polybone that starts at it');
      }
    }
  }
  for (const { bit, actor } of stream.scopes) {
    if (actor < 0) findings.add('unused', () => ({ severity: 'note', bit, message: 'no layer wears this texture' }));
  }
}

export function checkStream(stream: Stream): Problem[] {
  const findings = new Findings();
  checkFields(stream, findings);
  checkTextsAndFrames(stream, findings);
  checkReferences(stream, findings);
  return findings.problems;
}
