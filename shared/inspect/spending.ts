import type { Scope } from '../bits/fieldLog.ts';
import { type FieldTable, isGroup, isSubStream, nameOf } from './fieldTable.ts';
import { type Catalogued, type Category, categories, primitiveCount, primitivesOf } from './primitive.ts';
import { bitsByFrame, type SequenceFacts } from './sequence.ts';

export interface Share {
  label: string;
  bits: number;
  /** How many blocks, sub-streams, fields or primitives share it. */
  count: number;
  /** Its first field, or −1. */
  field: number;
  category?: Category;
}

/** Where the bits went. Each list has its largest share first. */
export interface Spending {
  blocks: Share[];
  subStreams: Share[];
  kinds: Share[];
  layers: Share[];
  fields: Share[];
  /** By the catalogue's numbers. */
  byPrimitive: Float64Array;
  /** For each scene: what belongs to each of its frames. A texture belongs to none. */
  byFrame: Float64Array[];
}

class Tally {
  readonly #shares = new Map<unknown, Share>();

  get shares(): Share[] {
    return [...this.#shares.values()].sort((a, b) => b.bits - a.bits);
  }

  of(label: string, field: number, key: unknown = label): Share {
    let share = this.#shares.get(key);
    if (!share) {
      share = { label, bits: 0, count: 0, field };
      this.#shares.set(key, share);
    }
    return share;
  }
}

function add(share: Share, bits: number, count = 1): void {
  share.bits += bits;
  share.count += count;
}

/** A bit counts for the innermost of `blockNames` around it, and outside them all for its own field. */
function tallyFields(
  table: FieldTable,
  blockNames: readonly string[],
): Pick<Spending, 'blocks' | 'subStreams' | 'fields'> {
  const [blocks, subStreams, fields] = [new Tally(), new Tally(), new Tally()];
  const isBlock = table.terms.map(({ name }) => blockNames.includes(name));
  const byTerm: Share[] = [];
  const open: { share: Share; end: number }[] = [];
  for (let field = 0; field < table.bits.length; field++) {
    const term = table.term[field];
    while (open.length > 0 && open[open.length - 1].end <= field) open.pop();
    if (!isGroup(table, field)) {
      byTerm[term] ??= fields.of(nameOf(table, field), field);
      add(byTerm[term], table.bits[field]);
      if (open.length > 0) open[open.length - 1].share.bits += table.bits[field];
      else add(blocks.of(nameOf(table, field), field), table.bits[field]);
      continue;
    }
    if (isBlock[term]) {
      open.push({ share: blocks.of(nameOf(table, field), field), end: table.end[field] });
      open[open.length - 1].share.count++;
    }
    if (isSubStream(table, field)) add(subStreams.of(nameOf(table, field), field), table.bits[field]);
  }
  return { blocks: blocks.shares, subStreams: subStreams.shares, fields: fields.shares };
}

export function spendingOf(
  stream: Catalogued & { fields: FieldTable; scopes: Scope[]; sequence?: SequenceFacts },
  blockNames: readonly string[],
): Spending {
  const { fields: table, scopes, decoded, sequence } = stream;
  const byPrimitive = new Float64Array(primitiveCount(stream));
  const firstField = new Int32Array(byPrimitive.length).fill(-1);
  const byFrame = decoded?.project.scenes.map(({ frameCount }) => new Float64Array(frameCount)) ?? [];
  let rest = 0;
  for (let field = 0, scope = 0; field < table.bits.length; field++) {
    if (isGroup(table, field)) continue;
    const [id, frame, bits] = [table.primitive[field], table.frame[field], table.bits[field]];
    if (id < 0) rest += bits;
    else {
      byPrimitive[id] += bits;
      if (firstField[id] < 0) firstField[id] = field;
    }
    if (frame < 0) continue;
    while (scope + 1 < scopes.length && scopes[scope + 1].bit <= table.bit[field]) scope++;
    const frames = byFrame[scopes[scope].scene];
    if (frame < frames?.length) frames[frame] += bits;
  }
  if (sequence) byFrame.push(bitsByFrame(table, sequence.frameCount));

  const [kinds, layers] = [new Tally(), new Tally()];
  for (const { id, category, layer, run } of primitivesOf(stream, null)) {
    const kind = kinds.of(categories[category].plural, firstField[id]);
    kind.category = category;
    add(kind, byPrimitive[id]);
    if (layer) add(layers.of(layer.name || `Layer ${run.layer}`, firstField[id], layer), byPrimitive[id], 0);
  }
  add(kinds.of('Headers and the rest', -1), rest, 0);
  return { ...tallyFields(table, blockNames), kinds: kinds.shares, layers: layers.shares, byPrimitive, byFrame };
}
