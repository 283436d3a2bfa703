import { useEffect, useState } from 'react';
import type { Size } from '../../../shared/geometry/vector.ts';

/** In whole CSS pixels. Null until the element has been laid out. */
export function useSize(element: HTMLElement | null): Size | null {
  const [size, setSize] = useState<Size | null>(null);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [contentRect.width, contentRect.height].map(Math.round);
      if (width > 0 && height > 0) setSize({ width, height });
    });
    if (element) observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
