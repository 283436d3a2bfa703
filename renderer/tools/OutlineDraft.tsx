import type { ReactNode } from 'react';
import { create } from 'zustand';
import { snapToHalfPixel } from '../../shared/editing/meshes/mesh.ts';
import { crossesItself } from '../../shared/geometry/outline.ts';
import type { Point } from '../../shared/geometry/vector.ts';
import { tell } from '../core/state/messages.ts';
import type { ToolDrag, ToolPointer } from '../core/tool.ts';
import { inks, type Pen, Sketch } from '../viewport/Sketch.tsx';
import { useHover } from '../viewport/view.ts';
import { pickNode } from './pick.ts';

/** A polygon that is being clicked out, on the half-pixel grid. A corner that would make it cross itself is refused. */
export class OutlineDraft {
  readonly #use = create<{ corners: Point[] }>(() => ({ corners: [] }));
  readonly #ink: string;
  readonly #onFinish: (corners: Point[]) => void;

  constructor(ink: string, onFinish: (corners: Point[]) => void) {
    this.#ink = ink;
    this.#onFinish = onFinish;
  }

  get #corners(): Point[] {
    return this.#use.getState().corners;
  }

  readonly exists = (): boolean => this.#corners.length > 0;
  readonly abandon = (): void => this.#use.setState({ corners: [] });
  readonly stepBack = (): void => this.#use.setState({ corners: this.#corners.slice(0, -1) });

  readonly finish = (): void => {
    const corners = this.#corners;
    if (corners.length < 3) {
      tell('refusal', 'An outline needs at least three corners.');
    } else if (crossesItself(corners, true)) {
      tell('refusal', 'Closed from here, the outline would cross itself. Add corners that lead back to the first.');
    } else {
      this.abandon();
      this.#onFinish(corners);
    }
  };

  /** Adds a corner or grabs one. A dragged corner stays at the last place where it crossed nothing. */
  readonly press = (pointer: ToolPointer): ToolDrag | null => {
    const before = this.#corners;
    const picked = pickNode(before, pointer);
    const move = ({ point }: ToolPointer): boolean => {
      const corners = before.toSpliced(picked < 0 ? before.length : picked, 1, snapToHalfPixel(point));
      const simple = !crossesItself(corners, false);
      if (simple) this.#use.setState({ corners });
      return simple;
    };
    if (picked < 0 && !move(pointer)) tell('refusal', 'With a corner there, the outline would cross itself.');
    return { move, click: () => picked === 0 && before.length >= 3 && this.finish() };
  };

  readonly Overlay = (): ReactNode => {
    const { corners } = this.#use();
    const hover = useHover((state) => state.point);
    return <Sketch draw={(pen) => corners.length > 0 && this.#draw(pen, corners, hover)} />;
  };

  #draw(pen: Pen, corners: Point[], hover: Point | null): void {
    const ink = this.#ink;
    const picked = hover ? pickNode(corners, { point: hover, zoom: pen.zoom }) : -1;
    const closing = picked === 0 && corners.length >= 3;
    const outline = hover && picked < 0 ? [...corners, snapToHalfPixel(hover)] : corners;
    const refused = crossesItself(outline, closing);
    pen.lines([outline], {
      color: ink,
      closed: true,
      dashed: true,
      bare: true,
      fill: refused ? undefined : `${ink}26`,
    });
    pen.lines([corners], { color: ink, width: 1.5 });
    if (refused && hover) pen.lines([[corners[corners.length - 1], hover]], { color: inks.refused, width: 2.5 });
    pen.dots(corners, ink, 3);
    pen.dots([corners[0]], inks.hovered, closing ? 6 : 4);
  }
}
