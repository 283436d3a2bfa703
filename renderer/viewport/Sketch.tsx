import { createContext, type ReactNode, useContext } from 'react';
import { Shape } from 'react-konva';
import type { Point } from '../../shared/geometry/vector.ts';
import type { View } from './view.ts';

export const ViewContext = createContext<View>({ x: 0, y: 0, zoom: 1 });

export const inks = {
  selected: '#ffb454',
  hovered: '#ffffff',
  bone: '#8fd3ff',
  mesh: '#5eead4',
  cut: '#ff7a90',
  refused: '#ff3b3b',
  trail: '#fde047',
  shadow: 'rgb(10 12 16 / 0.6)',
};

interface Stroke {
  color: string;
  width?: number;
  dashed?: boolean;
  closed?: boolean;
  fill?: string;
  /** Without the dark edge that keeps a line visible on any picture. */
  bare?: boolean;
}

/** Takes points of the frame, and widths and radii in CSS pixels, so that handles keep their size at any zoom. */
export class Pen {
  readonly #context: CanvasRenderingContext2D;
  readonly #view: View;

  constructor(context: CanvasRenderingContext2D, view: View) {
    this.#context = context;
    this.#view = view;
  }

  get zoom(): number {
    return this.#view.zoom;
  }

  lines(polylines: readonly (readonly Point[])[], { color, width = 1, dashed, closed, fill, bare }: Stroke): void {
    if (polylines.length === 0) return;
    const context = this.#context;
    const { x, y, zoom } = this.#view;
    context.beginPath();
    for (const polyline of polylines) {
      polyline.forEach((point, index) => {
        context[index === 0 ? 'moveTo' : 'lineTo'](point.x * zoom + x, point.y * zoom + y);
      });
      // `closePath` slows down with every subpath, which thousands of triangles would feel.
      if (closed && polyline.length > 0) context.lineTo(polyline[0].x * zoom + x, polyline[0].y * zoom + y);
    }
    context.lineJoin = 'round';
    context.lineCap = 'round';
    context.setLineDash(dashed ? [4, 5] : []);
    if (!bare) this.#stroke(inks.shadow, width + 1);
    if (fill) this.#fill(fill);
    this.#stroke(color, width);
  }

  dots(points: readonly Point[], color: string, radius: number, shape: 'round' | 'square' = 'round'): void {
    if (points.length === 0) return;
    const context = this.#context;
    context.beginPath();
    for (const point of points) {
      const x = point.x * this.#view.zoom + this.#view.x;
      const y = point.y * this.#view.zoom + this.#view.y;
      context.moveTo(x + radius, y);
      if (shape === 'round') context.arc(x, y, radius, 0, 2 * Math.PI);
      else context.rect(x - radius, y - radius, 2 * radius, 2 * radius);
    }
    context.setLineDash([]);
    this.#stroke(inks.shadow, Math.min(radius, 3));
    this.#fill(color);
  }

  #stroke(color: string, width: number): void {
    this.#context.strokeStyle = color;
    this.#context.lineWidth = width;
    this.#context.stroke();
  }

  #fill(color: string): void {
    this.#context.fillStyle = color;
    this.#context.fill();
  }
}

/** One Konva shape for a whole overlay: a node for each handle would not keep up with thousands of them. */
export function Sketch({ draw }: { draw(pen: Pen): void }): ReactNode {
  const view = useContext(ViewContext);
  return <Shape listening={false} sceneFunc={(context) => draw(new Pen(context._context, view))} />;
}
