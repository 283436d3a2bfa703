import type { Scene } from '../../../shared/document/document.ts';
import type { Inspection } from '../../../shared/inspect/inspection.ts';
import type { Moment } from '../../../shared/inspect/moment.ts';
import type { Category, Primitive } from '../../../shared/inspect/primitive.ts';
import type { Brush } from './Drawing.tsx';

/** A decoded scene at one frame. */
export interface Sight {
  inspection: Inspection;
  sceneIndex: number;
  moment: Moment;
  selected: Primitive | undefined;
  vectorGain: number;
}

/** How many primitives of each category a scene has. */
export type Census = Partial<Record<Category, number>>;

/** A kind of decoded thing that can be drawn over the picture. A scene that has none does not offer it. */
export interface Overlay {
  id: string;
  label: string;
  color: string;
  /** What a click can select while it shows. */
  picks: Category[];
  count(census: Census, scene: Scene, inspection: Inspection): number;
  draw(brush: Brush, sight: Sight): void;
}
