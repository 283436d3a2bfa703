import { type ReactNode, useEffect, useState } from 'react';
import { useCanvasDrag } from '../viewport/view.ts';

const PAUSE_MILLISECONDS = 120;

/** While the canvas is dragged on, a panel catches up only when the pointer pauses: the picture has the frame to itself. */
export function Lagging({ children }: { children: ReactNode }): ReactNode {
  const dragging = useCanvasDrag((state) => state.dragging);
  const [shown, setShown] = useState({ children });
  if (!dragging && shown.children !== children) setShown({ children });
  useEffect(() => {
    if (shown.children === children) return undefined;
    const timer = setTimeout(() => setShown({ children }), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [shown, children]);
  return shown.children;
}
