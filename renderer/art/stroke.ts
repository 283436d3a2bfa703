import { create } from 'zustand';
import type { Point } from '../../shared/geometry/vector.ts';
import type { ToolDrag, ToolPointer } from '../core/tool.ts';

/** The way that the pointer has gone in the freehand drag under way. */
export const useStroke = create<{ path: Point[] }>(() => ({ path: [] }));

/** `finish` is called once the gesture is over, unless Esc ended it. */
export function followStroke({ point }: ToolPointer, finish: (path: Point[]) => void): ToolDrag {
  const clear = (): void => useStroke.setState({ path: [] });
  useStroke.setState({ path: [point] });
  return {
    move: (moved) => useStroke.setState(({ path }) => ({ path: [...path, moved.point] })),
    cancel: clear,
    end(): void {
      const { path } = useStroke.getState();
      clear();
      if (path.length > 0) finish(path);
    },
  };
}
