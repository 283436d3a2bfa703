import { type Category, categories, primitivesOf } from '../../../shared/inspect/primitive.ts';
import { printable } from '../../../shared/printable.ts';
import { drawSkeleton } from '../../tools/drawHandles.ts';
import { posedHandles } from '../../tools/handles.ts';
import type { Brush } from './Drawing.tsx';
import { meshOverlays } from './meshOverlays.ts';
import type { Overlay, Sight } from './overlay.ts';

/** Every primitive of a category. `size` is a dot's radius or a line's width. */
function all(category: Category, size: number, opacity = ''): Overlay {
  const { plural, color, form } = categories[category];
  return {
    id: category,
    label: plural,
    color,
    picks: [category],
    count: (census) => census[category] ?? 0,
    draw(brush: Brush, { inspection, sceneIndex, moment }: Sight): void {
      const shapes = Array.from(primitivesOf(inspection, sceneIndex, [category]), (primitive) =>
        moment.shapeOf(primitive),
      );
      if (form === 'dot') brush.dots(shapes.flat(), color, size, category === 'node' ? 'round' : 'square');
      else brush.lines(shapes, { color: color + opacity, width: size, closed: form === 'loop', bare: true });
    },
  };
}

const layers: Overlay = {
  ...all('layer', 1),
  draw(brush: Brush, { inspection, sceneIndex, moment }: Sight): void {
    for (const primitive of primitivesOf(inspection, sceneIndex, ['layer'])) {
      const shape = moment.shapeOf(primitive);
      // Hues a golden angle apart stay distinct however many there are.
      const color = `hsl(${primitive.run.layer * 137.5} 90% 75%)`;
      brush.lines([shape], { color, closed: true });
      if (shape.length > 0) brush.label(printable(primitive.layer?.name ?? ''), shape[0], color);
    }
  },
};

const skeleton: Overlay = {
  id: 'skeleton',
  label: 'Skeleton',
  color: categories.bone.color,
  picks: ['bone', 'joiningPoint'],
  count: (census) => census.bone ?? 0,
  draw(brush: Brush, { moment: { scene, frame } }: Sight): void {
    for (const actor of scene.actors) drawSkeleton(brush, posedHandles(scene, actor, frame));
  },
};

/** In the order of drawing. */
export const overlays: Overlay[] = [
  all('areaCell', 0.75, 'b0'),
  all('locationCell', 0.75, 'd0'),
  all('areaPoint', 1),
  ...(['edge', 'ridge', 'stripe', 'contour'] as const).map((category) => all(category, 1.25)),
  all('patch', 1),
  all('terminalPoint', 2),
  ...meshOverlays,
  all('node', 2.5),
  layers,
  skeleton,
];
