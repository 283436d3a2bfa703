import { Painter } from './painter.ts';
import { Playback } from './playback.ts';
import type { Contents, FrameRequest } from './protocol.ts';
import { prefersReducedMotion, watchSurroundings } from './surroundings.ts';
import { Timeline } from './timeline.ts';
import type { ActorMove, Moment, SceneInfo } from './types.ts';
import { View } from './view.ts';

/** So that a server, which has no elements, can import the module too. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

function fileNameIn(url: string): string {
  return /^(data|blob):/.test(url) ? 'The animation' : url.replace(/[?#].*/s, '').replace(/.+\/(?=.)/, '');
}

/** `<sinew-player>`. Its attributes are the truth, and the properties of the same names read and write them. */
export class SinewPlayer extends Base {
  static readonly observedAttributes: readonly string[] = ['src', 'scene', 'alt', 'loop'];

  readonly #view = new View(this);
  readonly #playback = new Playback(this, {
    onEvent: (type) => this.#tell(type),
    onMove: () => this.#draw(),
  });
  readonly #moves = new Map<string | number, ActorMove>();
  #stopWatching: (() => void) | undefined;
  #painter: Painter | undefined;
  #contents: Contents | undefined;
  #error: Error | null = null;
  /** Whether a script has played or paused it, which overrules `autoplay` and the user's wish for less motion. */
  #isSteered = false;
  #isPainting = false;
  #shown: FrameRequest | undefined;
  #waiting: { resolve(): void; reject(error: Error): void }[] = [];

  /** The address of an `.sts` or a `.meshpack`. */
  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  set src(url: string) {
    this.setAttribute('src', url);
  }

  /** The name or number of the one scene to play; null plays all, one after another. */
  get scene(): string | null {
    return this.getAttribute('scene');
  }

  set scene(scene: string | number | null) {
    if (scene === null) this.removeAttribute('scene');
    else this.setAttribute('scene', String(scene));
  }

  get loop(): boolean {
    return this.getAttribute('loop') !== 'false';
  }

  set loop(loop: boolean) {
    this.setAttribute('loop', String(loop));
  }

  /** A factor on time. Below 0 it plays backwards. */
  get speed(): number {
    const speed = Number.parseFloat(this.getAttribute('speed') ?? '');
    return Number.isFinite(speed) ? speed : 1;
  }

  set speed(speed: number) {
    this.setAttribute('speed', String(speed));
  }

  get paused(): boolean {
    return this.#playback.isPaused;
  }

  /** The playhead. It, `frameCount` and `duration` count through all the scenes that play. */
  get frame(): number {
    return Math.floor(this.#position);
  }

  get frameCount(): number {
    return this.#playback.timeline?.frameCount ?? 0;
  }

  /** In seconds. */
  get duration(): number {
    return this.#playback.timeline?.duration ?? 0;
  }

  /** Empty until the `load` event. */
  get scenes(): readonly SceneInfo[] {
    return this.#contents?.scenes ?? [];
  }

  get error(): Error | null {
    return this.#error;
  }

  /** The picture, to draw elsewhere or to use as a texture. */
  get canvas(): HTMLCanvasElement {
    return this.#view.canvas;
  }

  play(): void {
    this.#isSteered = true;
    this.#playback.play();
  }

  pause(): void {
    this.#isSteered = true;
    this.#playback.pause();
  }

  seek(frame: number): void {
    if (!Number.isFinite(frame)) throw new RangeError(`${frame} is not a frame`);
    this.#playback.seek(frame);
    this.#draw();
  }

  /** Sets how the actors of this name or number are moved, in every scene. Null puts them back. */
  moveActor(actor: string | number, move: ActorMove | null): void {
    const isIn = ({ actors }: SceneInfo): boolean => actors.some((name, index) => actor === name || actor === index);
    if (this.#contents && !this.scenes.some(isIn)) throw new RangeError(`there is no actor "${actor}"`);
    for (const [name, value = 0] of Object.entries(move ?? {})) {
      const isValid = name === 'flip' || (Number.isFinite(value) && (name !== 'scale' || value >= 0));
      if (!isValid) throw new RangeError(`${name} cannot be ${value}`);
    }
    this.#moves.delete(actor);
    if (move) this.#moves.set(actor, { ...move });
    this.#draw();
  }

  /** Resolves once the picture shows all that has been set so far, and rejects with `error`. */
  drawn(): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.#error) return reject(this.#error);
      this.#waiting.push({ resolve, reject });
      this.#draw();
    });
  }

  connectedCallback(): void {
    if (this.#stopWatching) return;
    this.#stopWatching = watchSurroundings(this, {
      onSeen: (isSeen) => {
        this.#playback.isSeen = isSeen;
      },
      onResize: () => this.#draw(),
      onReducedMotion: () => this.#isSteered || this.#playback.pause(),
    });
    void this.#load();
  }

  disconnectedCallback(): void {
    // An element that is only moved is back by then, and plays on.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#stopWatching?.();
      this.#stopWatching = undefined;
      this.#unload();
    });
  }

  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (old === value && !this.#error) return;
    if (name === 'alt') this.#label();
    if (name === 'loop') this.#playback.wake();
    if (name !== 'src' && name !== 'scene') return;
    this.#playback.rewind();
    if (name === 'src') this.#moves.clear();
    if (name === 'src' || this.#error) void this.#load();
    else this.#stage();
  }

  /** The stream's poster stands in until it has played or been sent somewhere. */
  get #position(): number {
    const { position, timeline, isPaused, start } = this.#playback;
    if (position !== null || !timeline || !isPaused) return position ?? start;
    return Math.min(this.#contents?.posters[timeline.firstScene].frame ?? 0, timeline.frameCount - 1);
  }

  #tell(type: string, detail?: Moment): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }

  #label(): void {
    this.#view.setLabel(this.getAttribute('alt') ?? (this.#contents?.title || this.scenes[0]?.name || 'Animation'));
  }

  #unload(): void {
    this.#painter?.stop();
    this.#painter = this.#contents = this.#shown = this.#playback.timeline = undefined;
    this.#isPainting = false;
  }

  async #load(): Promise<void> {
    this.#unload();
    this.#error = null;
    this.#view.showMessage('');
    this.#label();
    if (!this.src || !this.#stopWatching) return;
    const painter = new Painter();
    this.#painter = painter;
    try {
      const contents = await painter.open(this.src);
      if (this.#painter !== painter) return;
      this.#contents = contents;
    } catch (error) {
      if (this.#painter === painter) this.#fail(error);
      return;
    }
    this.#label();
    if (!this.#isSteered && this.getAttribute('autoplay') !== 'false' && !prefersReducedMotion()) this.#playback.play();
    this.#stage();
    if (this.#painter === painter) this.#tell('load');
  }

  /** Sets up the scenes that are to play. */
  #stage(): void {
    if (!this.#contents) return;
    const { scenes, posters } = this.#contents;
    const { scene } = this;
    const named = scenes.findIndex(({ name }) => name === scene);
    const first = named >= 0 ? named : Number(scene);
    if (!scenes[first]) {
      this.#fail(new Error(`it has no scene "${scene}"`));
      return;
    }
    this.#view.setNaturalSize(posters[first]);
    this.#playback.timeline = new Timeline(scene === null ? scenes : [scenes[first]], first);
    this.#draw();
  }

  #fail(cause: unknown): void {
    this.#unload();
    const error = new Error(`${fileNameIn(this.src)}: ${(cause as Error).message}`, { cause });
    this.#error = error;
    this.#view.showMessage(error.message);
    for (const { reject } of this.#waiting.splice(0)) reject(error);
    this.#tell('error');
  }

  /** One frame is painted at a time. When it is done, the next is whatever is due by then. */
  async #draw(): Promise<void> {
    const painter = this.#painter;
    const moment = this.#playback.timeline?.momentAt(this.#position, this.speed);
    if (!painter || !moment || this.#isPainting) return;
    const request = { ...moment, scale: this.#view.scaleFor(this.scenes[moment.scene]), moves: [...this.#moves] };
    const before = this.#shown;
    const isNew = JSON.stringify(request) !== JSON.stringify(before);
    const answered = this.#waiting.length;
    if (isNew) {
      this.#isPainting = true;
      try {
        this.#view.showPicture(await painter.paint(request));
      } catch (error) {
        return this.#fail(error);
      }
      this.#isPainting = false;
      this.#shown = request;
    }
    for (const { resolve } of this.#waiting.splice(0, answered)) resolve();
    if (!isNew) return;
    if (moment.scene !== before?.scene) this.#tell('scene', moment);
    this.#tell('frame', moment);
    void this.#draw();
  }
}
