import type { Rect, Size } from '../../../geometry/vector.ts';
import type { Sheet } from '../sheet.ts';

/* What the readers of layered formats have in common. Pixels are decoded on demand, one layer at a time. */

/** For each pixel of `area`, how much of it shows, from 0 to 1. */
export type Mask = (area: Rect) => Float32Array;

interface Item {
  name: string;
  visible: boolean;
  opacity: number;
  /** Spelled as in Photoshop, in lower case: `normal`, `color dodge`. A group may also be `pass through`. */
  blend: string;
  masks: Mask[];
  /**
   * `onBase` shows only over the nearest unclipped item below, and `onAll` over anything below in its group.
   * `keep` and `erase` are not drawn: they take away from what lies below.
   */
  clipping: 'none' | 'onBase' | 'onAll' | 'keep' | 'erase';
  /** What it has that cannot be imported, such as "layer effects". */
  losses: string[];
}

export interface ArtLayer extends Item {
  /** The pixels, or why there are none: "empty". */
  read(): Promise<Sheet | string>;
}

export interface ArtGroup extends Item {
  /** Back to front. */
  items: ArtItem[];
}

export type ArtItem = ArtLayer | ArtGroup;

export interface ArtFile extends Size {
  /** Back to front. */
  items: ArtItem[];
}

export const plainItem: Omit<Item, 'name'> = {
  visible: true,
  opacity: 1,
  blend: 'normal',
  masks: [],
  clipping: 'none',
  losses: [],
};

export function countLayers(items: readonly ArtItem[]): number {
  return items.reduce((sum, item) => sum + ('items' in item ? countLayers(item.items) : 1), 0);
}
