import { type ReactNode, useContext } from 'react';
import { Shape } from 'react-konva';
import type { Point } from '../../../shared/geometry/vector.ts';
import { inks, Pen, ViewContext } from '../../viewport/Sketch.tsx';
import type { View } from '../../viewport/view.ts';

/** A pen that also writes, and lays pictures on the frame. */
export class Brush extends Pen {
  readonly #context: CanvasRenderingContext2D;
  readonly #view: View;

  constructor(context: CanvasRenderingContext2D, view: View) {
    super(context, view);
    this.#context = context;
    this.#view = view;
  }

  /** Above and to the right of a point. */
  label(text: string, at: Point, color: string): void {
    const context = this.#context;
    const [x, y] = [at.x * this.zoom + this.#view.x + 4, at.y * this.zoom + this.#view.y - 4];
    if (x < -200 || y < 0 || x > context.canvas.width || y > context.canvas.height) return;
    Object.assign(context, {
      font: '600 10px Inter, system-ui, sans-serif',
      lineWidth: 3,
      strokeStyle: inks.shadow,
      fillStyle: color,
    });
    context.setLineDash([]);
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }

  arrows(arrows: readonly [from: Point, to: Point][], color: string, width = 1.25): void {
    const strokes = arrows.flatMap(([from, to]) => {
      const length = Math.hypot(to.x - from.x, to.y - from.y);
      if (length === 0) return [];
      const share = Math.min(0.4, 5 / this.zoom / length);
      const [x, y] = [(from.x - to.x) * share, (from.y - to.y) * share];
      const barb = (side: number): Point => ({ x: to.x + x - side * y, y: to.y + y + side * x });
      return [
        [from, to],
        [barb(0.5), to, barb(-0.5)],
      ];
    });
    this.lines(strokes, { color, width });
  }

  /** Each of its pixels is `pixel` of the frame's. Only what lies from `left` up to `right` shows. */
  picture(
    source: HTMLCanvasElement,
    pixel: number,
    smooth: boolean,
    left: number,
    right: number,
    bottom: number,
  ): void {
    const context = this.#context;
    context.save();
    context.translate(this.#view.x, this.#view.y);
    context.scale(this.zoom, this.zoom);
    context.beginPath();
    context.rect(left, 0, right - left, bottom);
    context.clip();
    context.imageSmoothingEnabled = smooth;
    context.drawImage(source, 0, 0, source.width * pixel, source.height * pixel);
    context.restore();
  }
}

export function Drawing({ draw }: { draw(brush: Brush): void }): ReactNode {
  const view = useContext(ViewContext);
  return <Shape listening={false} sceneFunc={(context) => draw(new Brush(context._context, view))} />;
}
