import { create } from 'zustand';
import { newId } from '../../shared/document/create.ts';
import { fieldAt, groupsAround, isGroup } from '../../shared/inspect/fieldTable.ts';
import { type Inspection, scopeAt } from '../../shared/inspect/inspection.ts';
import { describers, type Primitive, primitiveAt } from '../../shared/inspect/primitive.ts';
import { isShown } from '../../shared/runtime/pose.ts';
import { streamClock } from '../core/state/clocks.ts';
import { inspectedSceneIndex, useInspector } from '../core/state/inspector.ts';

interface SessionState {
  /** −1 if none is selected. */
  field: number;
  primitive: Primitive | undefined;
  /** The point of a selected line whose cross-section is shown. */
  point: number;
  /** The leaves that describe the primitive, in the order of the file. */
  marked: Int32Array;
  /** The bit that was asked for by its offset or by a problem. */
  caret: number | null;
  /** 1 for each group that is unfolded. */
  open: Uint8Array;
  query: string;
}

const NOTHING = { field: -1, primitive: undefined, point: 0, marked: new Int32Array(), caret: null };

/** What is selected in one stream. Every view selects through here, and so they all follow. */
export class Session {
  readonly inspection: Inspection;
  /** Tells React when the views must start afresh. */
  readonly key = newId();
  readonly use;

  constructor(inspection: Inspection) {
    this.inspection = inspection;
    this.use = create<SessionState>(() => ({
      ...NOTHING,
      open: new Uint8Array(inspection.fields.bit.length),
      query: '',
    }));
  }

  clear(): void {
    this.use.setState(NOTHING);
  }

  /** The picture goes to the field's scene and frame. */
  selectField(field: number): void {
    const { fields } = this.inspection;
    if (field < 0 || field >= fields.bit.length) return;
    const primitive = primitiveAt(this.inspection, fields.primitive[field]);
    this.#select(field, primitive, this.#marksOf(primitive));
    const frame = fields.frame[field];
    if (primitive || frame >= 0) this.#goTo(scopeAt(this.inspection, fields.bit[field])?.scene ?? 0, frame, primitive);
  }

  selectBit(bit: number): void {
    this.selectField(fieldAt(this.inspection.fields, bit));
    this.use.setState({ caret: bit });
  }

  /** Selects its first field of the frame on show, or else its first of all. */
  selectPrimitive(primitive: Primitive): void {
    const { fields } = this.inspection;
    const marked = this.#marksOf(primitive);
    const own = marked.filter((field) => fields.primitive[field] === primitive.id);
    const field = own.find((field) => fields.frame[field] === streamClock.frame) ?? own.at(0) ?? marked.at(0) ?? -1;
    this.#select(field, primitive, marked);
    this.#goTo(primitive.run.scene, -1, primitive);
  }

  /** Selects where the fields of the frame on show begin, if it has any. */
  selectFrame(): void {
    const { frame, bit } = this.inspection.fields;
    let field = frame.indexOf(streamClock.frame);
    if (field < 0 && this.inspection.sequence) {
      // It is coded together with the frames before it.
      const shown = streamClock.frame;
      this.selectField(frame.indexOf(frame.findLast((dated) => dated >= 0 && dated < shown) ?? 0));
      streamClock.seek(shown);
      return;
    }
    while (field >= 0 && scopeAt(this.inspection, bit[field])?.scene !== inspectedSceneIndex()) {
      field = frame.indexOf(streamClock.frame, field + 1);
    }
    this.selectField(field);
  }

  fold(field: number, unfolded: boolean): void {
    this.use.setState(({ open }) => ({ open: open.with(field, Number(unfolded)) }));
  }

  foldAll(unfolded: boolean): void {
    this.use.setState(({ open }) => ({ open: new Uint8Array(open.length).fill(Number(unfolded)) }));
  }

  #marksOf(primitive: Primitive | undefined): Int32Array {
    const before = this.use.getState();
    if (primitive?.id === before.primitive?.id) return before.marked;
    const { fields } = this.inspection;
    const marked: number[] = [];
    for (const id of primitive ? describers(this.inspection, primitive) : []) {
      for (let field = fields.primitive.indexOf(id); field >= 0; field = fields.primitive.indexOf(id, field + 1)) {
        if (!isGroup(fields, field)) marked.push(field);
      }
    }
    return Int32Array.from(marked).sort();
  }

  #select(field: number, primitive: Primitive | undefined, marked: Int32Array): void {
    const before = this.use.getState();
    const point = primitive?.id === before.primitive?.id ? before.point : 0;
    let { open } = before;
    const folded = groupsAround(this.inspection.fields, field).filter((group) => !open[group]);
    if (folded.length > 0) open = open.slice();
    for (const group of folded) open[group] = 1;
    this.use.setState({ field, primitive, point, marked, open, caret: null });
  }

  /** Without a frame it stays at the one on show, unless the primitive is not on that. */
  #goTo(sceneIndex: number, frame: number, primitive: Primitive | undefined): void {
    if (!this.inspection.decoded?.project.scenes[sceneIndex] && !this.inspection.sequence) return;
    if (sceneIndex !== inspectedSceneIndex()) useInspector.setState({ sceneIndex });
    const layer = primitive?.layer;
    const showing = layer?.span && !isShown(layer, streamClock.frame) ? layer.span.first : streamClock.frame;
    streamClock.seek(frame >= 0 ? frame : showing);
  }
}

const sessions = new WeakMap<Inspection, Session>();

export function sessionOf(inspection: Inspection): Session {
  const session = sessions.get(inspection) ?? new Session(inspection);
  sessions.set(inspection, session);
  return session;
}

/** How many of the sorted numbers are less than `limit`. */
export function countBelow(sorted: Int32Array, limit: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
