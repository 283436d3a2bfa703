import type { ReactNode } from 'react';
import { create } from 'zustand';
import { encloses } from '../../../shared/geometry/outline.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import type { ToolDrag, ToolPointer } from '../../core/tool.ts';
import { inks, Sketch } from '../../viewport/Sketch.tsx';
import { useAids } from './aids.ts';

const useRegion = create<{ outline: Point[] }>(() => ({ outline: [] }));

interface RegionChoice<Key> {
  /** Where each thing that can be selected lies on the frame. */
  places: ReadonlyMap<Key, Point>;
  before: readonly Key[];
  /** Called as the region grows, and with `before` if Esc takes it back. */
  choose(keys: Key[]): void;
}

/** A box or a lasso; Alt gives the other of the two. Shift adds to the selection, and Ctrl takes from it. */
export function dragRegion<Key>(press: ToolPointer, { places, before, choose }: RegionChoice<Key>): ToolDrag {
  const isLasso = useAids.getState().lasso !== press.alt;
  const held = new Set(press.shift || press.ctrl ? before : []);
  const start = press.point;
  let outline = [start];
  return {
    move({ point }: ToolPointer): void {
      outline = isLasso ? [...outline, point] : [start, { x: point.x, y: start.y }, point, { x: start.x, y: point.y }];
      useRegion.setState({ outline });
      const chosen = [...places].filter(([key, place]) => (encloses(outline, place) ? !press.ctrl : held.has(key)));
      choose(chosen.map(([key]) => key));
    },
    cancel: () => choose([...before]),
    end: () => useRegion.setState({ outline: [] }),
  };
}

export function RegionOverlay(): ReactNode {
  const { outline } = useRegion();
  const stroke = { color: inks.hovered, fill: `${inks.hovered}18`, closed: true, dashed: true };
  return <Sketch draw={(pen) => outline.length > 0 && pen.lines([outline], stroke)} />;
}
