import type { Size } from '../shared/geometry/vector.ts';

/** A frame of more pixels is drawn at this many, and enlarged by the browser. */
const MOST_PIXELS = 2 ** 23;

/** The host is sized like an image: by the scene, unless the page sets its width, its height or both. */
function styleFor({ width, height }: Size): string {
  return (
    `:host{display:inline-block;min-width:0;max-width:100%;contain:strict;contain-intrinsic-width:${width}px;` +
    `aspect-ratio:${width}/${height}}:host([hidden]),p:empty{display:none}` +
    'canvas,p{position:absolute;inset:0;width:100%;height:100%;margin:0;box-sizing:border-box}' +
    'canvas{object-fit:contain}p{display:grid;place-content:center;padding:1em;overflow-wrap:anywhere;' +
    'font:14px/1.4 system-ui,sans-serif;text-align:center;color:#eee;background:#26282e}'
  );
}

/** All that is in the element's shadow: the picture, or a message in its place. */
export class View {
  readonly canvas = document.createElement('canvas');
  readonly #message = document.createElement('p');
  readonly #style = new CSSStyleSheet();

  /** `onBlank` hears when the graphics driver has restarted, and the canvas has come back empty. */
  constructor(host: HTMLElement, onBlank: () => void) {
    const root = host.attachShadow({ mode: 'open' });
    this.canvas.role = 'img';
    this.canvas.part.add('canvas');
    this.canvas.addEventListener('contextrestored', onBlank);
    this.#message.role = 'alert';
    this.#message.part.add('error');
    root.append(this.canvas, this.#message);
    root.adoptedStyleSheets = [this.#style];
    this.setNaturalSize({ width: 300, height: 150 });
  }

  setNaturalSize(size: Size): void {
    this.#style.replaceSync(styleFor(size));
  }

  /** An empty label marks the picture as decoration. */
  setLabel(label: string): void {
    this.canvas.ariaLabel = label;
    this.canvas.role = label ? 'img' : 'presentation';
  }

  /** The scale at which a pixel of the frame is one of the screen; 1 while the element takes no room. */
  scaleFor({ width, height }: Size): number {
    const box = this.canvas.getBoundingClientRect();
    const fitting = Math.min(box.width / width, box.height / height) * devicePixelRatio;
    return Math.min(fitting || 1, Math.sqrt(MOST_PIXELS / (width * height)));
  }

  showPicture(image: ImageBitmap): void {
    const { canvas } = this;
    if (canvas.width !== image.width) canvas.width = image.width;
    if (canvas.height !== image.height) canvas.height = image.height;
    canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(image);
  }

  /** Takes the picture away. An empty message leaves the element blank. */
  showMessage(message: string): void {
    this.canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(null);
    this.canvas.ariaHidden = message ? 'true' : null;
    this.#message.textContent = message;
  }
}
