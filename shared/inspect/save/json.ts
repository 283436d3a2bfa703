import { isGroup, nameOf, valueAt } from '../fieldTable.ts';
import type { Inspection } from '../inspection.ts';

/** `JSON.stringify` leaves the control characters above ASCII as they are, and some terminals obey them. */
function inert(value: unknown): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\p{Cc}\p{Bidi_Control}]/gu, escaped);
}

/** `{ format, bytes, fields, problems }` in small pieces, so that no stream is too long for it. */
export function* jsonOf({ format, bytes, fields, problems }: Inspection): Generator<string> {
  yield `{"format":"${format}","bytes":${bytes.length},"fields":[`;
  const names: string[] = [];
  const ends: number[] = [];
  for (let field = 0; field < fields.bit.length; field++) {
    const value = valueAt(fields, field);
    names[fields.term[field]] ??= inert(nameOf(fields, field));
    let text = field === fields.parent[field] + 1 ? '' : ',';
    text += `{"name":${names[fields.term[field]]},"bit":${fields.bit[field]},"bits":${fields.bits[field]}`;
    if (value !== undefined) text += `,"value":${typeof value === 'string' ? inert(value) : value}`;
    text += isGroup(fields, field) ? ',"children":[' : '}';
    if (isGroup(fields, field)) ends.push(fields.end[field]);
    for (; ends.at(-1) === field + 1; ends.pop()) text += ']}';
    yield text;
  }
  yield `],"problems":${inert(problems)}}\n`;
}
