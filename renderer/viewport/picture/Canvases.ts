import { Display } from '../../../player/display.ts';
import { GpuPainter } from '../../../player/gpuPainter.ts';
import { tell, tellError } from '../../core/state/messages.ts';
import { painters } from './painters.ts';
import type { ShotInView } from './shot.ts';
import { samePicture } from './shot.ts';

/** How long the picture must stand still before the exact one is worth starting. */
const REST_MILLISECONDS = 80;

/** Lays a canvas on the frame, stretched if the zoom has changed since it was drawn. */
function place(canvas: HTMLCanvasElement, drawn: ShotInView, wanted: ShotInView): void {
  const toCss = (pixels: number): string => `${(pixels * wanted.scale) / drawn.scale / devicePixelRatio}px`;
  const { x, y, width, height } = drawn.window;
  Object.assign(canvas.style, { left: toCss(x), top: toCss(y), width: toCss(width), height: toCss(height) });
}

/** Keeps a picture in `frame`, on one canvas for each painter. The GPU's is shown as it is, which saves a copy. */
export class Canvases {
  #gpuCanvas = document.createElement('canvas');
  readonly #exactCanvas = document.createElement('canvas');
  #gpu = this.#startGpu();
  readonly #display = new Display<ShotInView>(painters, {
    gpu: () => this.#gpu,
    show: (shot, exact) => this.#put(shot, exact),
    fail: tellError,
  });
  readonly #onExact: (isExact: boolean) => void;
  #wanted: ShotInView | undefined;
  #shown: { shot: ShotInView; canvas: HTMLCanvasElement } | undefined;
  #resting: ReturnType<typeof setTimeout> | undefined;

  constructor(frame: HTMLElement, onExact: (isExact: boolean) => void) {
    this.#onExact = onExact;
    // When the graphics driver restarts, a plain canvas comes back empty.
    this.#exactCanvas.addEventListener('contextrestored', () => this.#display.redraw());
    frame.append(this.#gpuCanvas, this.#exactCanvas);
  }

  show(shot: ShotInView, isMoving: boolean): void {
    const wanted = this.#wanted && samePicture(this.#wanted, shot) ? this.#wanted : shot;
    this.#wanted = wanted;
    clearTimeout(this.#resting);
    this.#display.show(wanted, isMoving, true);
    if (!isMoving) this.#resting = setTimeout(() => this.#display.show(wanted, false), REST_MILLISECONDS);
    this.#layOut();
  }

  dispose(): void {
    clearTimeout(this.#resting);
    this.#display.stop();
    this.#gpuCanvas.remove();
    this.#exactCanvas.remove();
    this.#gpu?.dispose();
  }

  #startGpu(): GpuPainter | null {
    this.#gpuCanvas.addEventListener('webglcontextlost', () => {
      const lost = this.#gpuCanvas;
      // `dispose` gives the context up on purpose.
      if (!lost.isConnected) return;
      this.#gpuCanvas = document.createElement('canvas');
      lost.replaceWith(this.#gpuCanvas);
      this.#gpu = this.#startGpu();
      if (this.#gpu) tell('note', 'The graphics were reset, so the canvas has started again.');
      else tell('warning', 'The graphics card has stopped, so motion is less smooth. Your project is intact.');
      this.#display.redraw();
      this.#layOut();
    });
    return GpuPainter.create(this.#gpuCanvas);
  }

  #put(shot: ShotInView, exact: ImageBitmap | null): void {
    if (exact) {
      Object.assign(this.#exactCanvas, { width: exact.width, height: exact.height });
      this.#exactCanvas.getContext('2d')?.drawImage(exact, 0, 0);
      exact.close();
    }
    this.#shown = { shot, canvas: exact ? this.#exactCanvas : this.#gpuCanvas };
    this.#layOut();
  }

  #layOut(): void {
    const [shown, wanted] = [this.#shown, this.#wanted];
    if (shown && wanted) place(shown.canvas, shown.shot, wanted);
    for (const canvas of [this.#gpuCanvas, this.#exactCanvas]) {
      canvas.hidden = canvas !== shown?.canvas || shown.shot.scene.id !== wanted?.scene.id;
    }
    this.#onExact(shown?.canvas === this.#exactCanvas && shown.shot === wanted);
  }
}
