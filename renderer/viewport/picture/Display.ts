import { tell, tellError } from '../../core/state/messages.ts';
import { renderInWorker, showBitmap } from './renderInWorker.ts';
import { type Exposure, sameExposure } from './shot.ts';
import { nextSpriteTask, warpsOf } from './sprites.ts';
import { TrianglePainter } from './TrianglePainter.ts';

/** How long the picture must stand still before the exact one is worth starting. */
const REST_MILLISECONDS = 80;

/**
 * Keeps a picture in `frame`: at once a WebGL warp of cached layers, and at rest the CPU renderer's exact picture.
 * Where there can be no warp, exact pictures follow each other as fast as the worker makes them.
 */
export class Display {
  #previewCanvas = document.createElement('canvas');
  readonly #exactCanvas = document.createElement('canvas');
  #painter = this.#startPainter();
  readonly #onExact: (exact: boolean) => void;
  #wanted: Exposure | null = null;
  #exact: Exposure | null = null;
  #moving = false;
  #previewing = false;
  #working = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(frame: HTMLElement, onExact: (exact: boolean) => void) {
    this.#onExact = onExact;
    this.#exactCanvas.hidden = true;
    // When the graphics driver restarts, a plain canvas comes back empty.
    this.#exactCanvas.addEventListener('contextrestored', () => {
      this.#exact = null;
      this.#redraw();
    });
    frame.append(this.#previewCanvas, this.#exactCanvas);
  }

  show(exposure: Exposure, moving: boolean): void {
    this.#moving = moving;
    if (!this.#wanted || !sameExposure(this.#wanted, exposure)) {
      this.#wanted = exposure;
      this.#present();
    }
    clearTimeout(this.#timer);
    if (this.#previewing && !moving) this.#timer = setTimeout(() => this.#work(), REST_MILLISECONDS);
    else this.#work();
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#wanted = null;
    this.#painter?.dispose();
    this.#previewCanvas.remove();
    this.#exactCanvas.remove();
  }

  #startPainter(): TrianglePainter | null {
    this.#previewCanvas.addEventListener('webglcontextlost', () => {
      // `dispose` gives the context up on purpose.
      if (!this.#previewCanvas.isConnected) return;
      const lost = this.#previewCanvas;
      this.#previewCanvas = document.createElement('canvas');
      lost.replaceWith(this.#previewCanvas);
      this.#painter = this.#startPainter();
      if (this.#painter) tell('note', 'The graphics were reset, so the canvas has started again.');
      else tell('warning', 'The graphics card has stopped, so motion is less smooth. Your project is intact.');
      this.#redraw();
    });
    return TrianglePainter.create(this.#previewCanvas);
  }

  #redraw(): void {
    this.#present();
    this.#work();
  }

  get #isExact(): boolean {
    return this.#wanted !== null && this.#exact !== null && sameExposure(this.#wanted, this.#exact);
  }

  #present(): void {
    const wanted = this.#wanted;
    if (!wanted) return;
    const exact = this.#isExact;
    const warps = !exact && this.#painter && !this.#painter.lost ? warpsOf(wanted) : null;
    if (warps) {
      this.#painter?.paint(wanted.options.window, warps);
      place(this.#previewCanvas, wanted, wanted);
    } else if (this.#exact) {
      place(this.#exactCanvas, this.#exact, wanted);
    }
    this.#previewing = warps !== null;
    this.#previewCanvas.hidden = !this.#previewing;
    this.#exactCanvas.hidden = this.#previewing || this.#exact?.scene.id !== wanted.scene.id;
    this.#onExact(exact);
  }

  /** One task at a time, each chosen by what is wanted by then, so that nothing queues up in the worker. */
  async #work(): Promise<void> {
    if (this.#working) return;
    this.#working = true;
    try {
      for (let task = this.#nextTask(); task; task = this.#nextTask()) {
        await task();
        this.#present();
      }
    } catch (error) {
      tellError(error);
    } finally {
      this.#working = false;
    }
  }

  #nextTask(): (() => Promise<void>) | undefined {
    const wanted = this.#wanted;
    if (!wanted) return undefined;
    const sprite = this.#painter ? nextSpriteTask(wanted) : undefined;
    const needsExact = !this.#isExact && !(this.#moving && this.#previewing);
    const exact = needsExact ? () => this.#renderExact(wanted) : undefined;
    // Sprites make motion smooth, but an empty frame cannot wait for all of them.
    const empty = !this.#previewing && this.#exactCanvas.hidden;
    return this.#moving && !empty ? (sprite ?? exact) : (exact ?? sprite);
  }

  async #renderExact(exposure: Exposure): Promise<void> {
    const { scene, frame, pictures, options } = exposure;
    showBitmap(this.#exactCanvas, await renderInWorker(scene, frame, pictures, options));
    this.#exact = exposure;
  }
}

/** Lays a canvas on the frame, stretched if the zoom has changed since it was drawn. */
function place(canvas: HTMLCanvasElement, drawn: Exposure, wanted: Exposure): void {
  const toCss = (pixels: number): string =>
    `${(pixels * wanted.options.scale) / drawn.options.scale / devicePixelRatio}px`;
  const { x, y, width, height } = drawn.options.window;
  Object.assign(canvas.style, { left: toCss(x), top: toCss(y), width: toCss(width), height: toCss(height) });
}
