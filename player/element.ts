import type { Bundle } from '../shared/document/document.ts';
import { clamp } from '../shared/geometry/vector.ts';
import { advance, frameCountOf, momentAt, timeAt } from '../shared/runtime/playhead.ts';
import { type Course, Playback } from './playback.ts';
import { Presenter } from './presenter.ts';
import { resources } from './resources.ts';
import { prefersReducedMotion, watchSurroundings } from './surroundings.ts';
import type { ActorMove, Moment, SceneInfo } from './types.ts';
import { View } from './view.ts';

/** So that a server, which has no elements, can import the module too. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

function fileNameIn(url: string): string {
  return /^(data|blob):/.test(url) ? 'The animation' : url.replace(/[?#].*/s, '').replace(/.+\/(?=.)/, '');
}

const ATTRIBUTES = ['src', 'scene', 'alt', 'autoplay', 'loop', 'speed'] as const;

/** Sprites are made this far ahead of the playhead, so that a new scene or a camera move finds them ready. */
const SECONDS_AHEAD = 1;

/**
 * `<sinew-player>`. Its attributes are the truth, and the properties of the same names read and write them. Null and
 * undefined remove one.
 */
export class SinewPlayer extends Base {
  static readonly observedAttributes: readonly string[] = ATTRIBUTES;

  readonly #view = new View(this, () => this.#presenter?.redraw());
  readonly #playback = new Playback(() => this.#course, {
    onEvent: (type) => this.#tell(type),
    onMove: () => this.#draw(),
  });
  readonly #moves = new Map<string | number, ActorMove>();
  #stopWatching: (() => void) | undefined;
  #isSeen = false;
  #loading: AbortController | undefined;
  #bundle: Bundle | undefined;
  #presenter: Presenter | undefined;
  #scenes: readonly SceneInfo[] = [];
  /** Those that play, and the number of the first. */
  #staged: readonly SceneInfo[] = [];
  #firstScene = 0;
  #error: Error | null = null;
  /** What a script last asked for, which overrules `autoplay` and the user's wish for less motion. */
  #shouldPlay: boolean | undefined;
  #prepared = -1;
  #waiting: { serial?: number; resolve(): void; reject(error: Error): void }[] = [];

  constructor() {
    super();
    // What was set before the element was defined would hide the properties.
    for (const name of ATTRIBUTES.filter((each) => Object.hasOwn(this, each))) {
      const value = this[name];
      Reflect.deleteProperty(this, name);
      this.#reflect(name, value);
    }
  }

  /** The address of an `.sts` or a `.meshpack`. */
  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  set src(url: string | null | undefined) {
    this.#reflect('src', url);
  }

  /** The name or number of the one scene to play; null plays all, one after another. */
  get scene(): string | null {
    return this.getAttribute('scene');
  }

  set scene(scene: string | number | null | undefined) {
    this.#reflect('scene', scene);
  }

  /** The picture's name for screen readers; null leaves it to the stream. */
  get alt(): string | null {
    return this.getAttribute('alt');
  }

  set alt(alt: string | null | undefined) {
    this.#reflect('alt', alt);
  }

  get autoplay(): boolean {
    return this.getAttribute('autoplay') !== 'false';
  }

  set autoplay(autoplay: boolean | null | undefined) {
    this.#reflect('autoplay', autoplay);
  }

  get loop(): boolean {
    return this.getAttribute('loop') !== 'false';
  }

  set loop(loop: boolean | null | undefined) {
    this.#reflect('loop', loop);
  }

  /** A factor on time. Below 0 it plays backwards. */
  get speed(): number {
    const speed = Number.parseFloat(this.getAttribute('speed') ?? '');
    return Number.isFinite(speed) ? speed : 1;
  }

  set speed(speed: number | null | undefined) {
    this.#reflect('speed', speed);
  }

  get paused(): boolean {
    return this.#playback.isPaused;
  }

  /** The playhead. It, `frameCount` and `duration` count through all the scenes that play. */
  get frame(): number {
    return Math.floor(this.#position);
  }

  get frameCount(): number {
    return frameCountOf(this.#staged);
  }

  /** In seconds. */
  get duration(): number {
    return timeAt(this.#staged);
  }

  /** Empty until the `load` event. */
  get scenes(): readonly SceneInfo[] {
    return this.#scenes;
  }

  get error(): Error | null {
    return this.#error;
  }

  /** The picture, to draw elsewhere or to use as a texture. */
  get canvas(): HTMLCanvasElement {
    return this.#view.canvas;
  }

  play(): void {
    this.#shouldPlay = true;
    this.#playback.play();
  }

  pause(): void {
    this.#shouldPlay = false;
    this.#pause();
  }

  seek(frame: number): void {
    if (!Number.isFinite(frame)) throw new RangeError(`${frame} is not a frame`);
    this.#playback.seek(clamp(frame, 0, (this.frameCount || Infinity) - 1));
    this.#draw();
  }

  /** Sets how the actors of this name or number are moved, in every scene. Null puts them back. */
  moveActor(actor: string | number, move: ActorMove | null): void {
    const isIn = ({ actors }: SceneInfo): boolean => actors.some((name, index) => actor === name || actor === index);
    if (this.#bundle && !this.scenes.some(isIn)) throw new RangeError(`there is no actor "${actor}"`);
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
        this.#isSeen = isSeen;
        this.#wake();
      },
      onResize: () => this.#draw(),
      onReducedMotion: () => this.#shouldPlay ?? this.#pause(),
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
    if (name === 'loop' || name === 'speed') this.#wake();
    if (name !== 'src' && name !== 'scene') return;

    const { hasEnded } = this.#playback;
    this.#playback.seek(null);
    if (name === 'src') this.#moves.clear();
    if (name === 'src' || this.#error) void this.#load();
    else this.#stage(hasEnded);
  }

  get #course(): Course {
    const range = { first: 0, last: Math.max(0, this.frameCount - 1) };
    return { scenes: this.#isSeen ? this.#staged : [], range, speed: this.speed, loop: this.loop };
  }

  /** The stream's poster stands in until it has played or been sent somewhere. */
  get #position(): number {
    const { position, isPaused, start } = this.#playback;
    if (position !== null || !this.frameCount || !isPaused) return position ?? start;
    return Math.min(this.#bundle?.project.scenes[this.#firstScene].previewFrame ?? 0, this.frameCount - 1);
  }

  #reflect(name: string, value: unknown): void {
    if (value === null || value === undefined) this.removeAttribute(name);
    else this.setAttribute(name, String(value));
  }

  #tell(type: string, detail?: Moment): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }

  #label(): void {
    this.#view.setLabel(this.alt ?? (this.#bundle?.project.metadata.title || this.scenes[0]?.name || 'Animation'));
  }

  #unload(): void {
    this.#loading?.abort();
    this.#presenter?.stop();
    this.#loading = this.#bundle = this.#presenter = undefined;
    this.#scenes = this.#staged = [];
    for (const waiter of this.#waiting) waiter.serial = undefined;
    this.#playback.wake();
  }

  async #load(): Promise<void> {
    this.#unload();
    this.#error = null;
    this.#view.showMessage('');
    this.#label();
    if (!this.src || !this.#stopWatching) return;

    this.#loading = new AbortController();
    const { signal } = this.#loading;
    let bundle: Bundle;
    try {
      bundle = await resources().open(this.src, signal);
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
      return;
    }
    if (signal.aborted) return;
    this.#bundle = bundle;
    this.#scenes = bundle.project.scenes.map(({ name, width, height, frameRate, frameCount, actors }) => {
      return { name, width, height, frameRate, frameCount, actors: actors.map((actor) => actor.name) };
    });
    this.#presenter = new Presenter(bundle, this.#view, {
      onEvent: (type, moment) => this.#tell(type, moment),
      onProgress: () => this.#answer(),
      onError: (error) => this.#fail(error),
    });
    this.#label();
    this.#stage(true);
    if (!signal.aborted) this.#tell('load');
  }

  /** Sets up the scenes that are to play. */
  #stage(mayStart: boolean): void {
    const { scene, scenes } = this;
    if (!this.#bundle) return;
    const named = scenes.findIndex(({ name }) => name === scene);
    const first = named >= 0 ? named : Number(scene);
    if (!scenes[first]) {
      this.#fail(new Error(`it has no scene "${scene}"`));
      return;
    }
    this.#view.setNaturalSize(this.#bundle.project.scenes[first].scaledSize ?? scenes[first]);
    this.#staged = scene === null ? scenes : [scenes[first]];
    this.#firstScene = first;
    const { position } = this.#playback;
    if (position !== null) this.#playback.seek(Math.min(position, this.frameCount - 1));
    if (mayStart && (this.#shouldPlay ?? (this.autoplay && !prefersReducedMotion()))) this.#playback.play();
    // Not at once, so that `load` comes before any picture, also where another player has made the sprites.
    queueMicrotask(() => this.#wake());
  }

  #fail(cause: unknown): void {
    this.#unload();
    const error = new Error(`${fileNameIn(this.src)}: ${(cause as Error).message}`, { cause });
    this.#error = error;
    this.#view.showMessage(error.message);
    for (const { reject } of this.#waiting.splice(0)) reject(error);
    this.#tell('error');
  }

  #pause(): void {
    this.#playback.pause();
    this.#draw();
  }

  #wake(): void {
    this.#playback.wake();
    this.#draw();
  }

  #momentAt(position: number): Moment {
    const { scene, frame } = momentAt(this.#staged, position);
    return { scene: this.#firstScene + scene, frame };
  }

  #draw(): void {
    const presenter = this.#presenter;
    if (!presenter || !this.frameCount) return;
    const { isRunning } = this.#playback;
    const { scenes, range, speed, loop } = this.#course;
    // At rest it shows the whole frame that `frame` names, or in slow motion a step between two.
    const steps = Math.ceil(1 / (Math.abs(speed) || 1));
    const position = isRunning ? this.#position : Math.floor(this.#position * steps) / steps;
    const serial = presenter.show(
      this.#momentAt(loop ? position : Math.min(position, range.last)),
      this.#moves,
      isRunning,
    );
    for (const waiter of this.#waiting) waiter.serial ??= serial;
    this.#answer();

    const stretch = Math.floor((2 * timeAt(scenes, position)) / SECONDS_AHEAD);
    if (!isRunning || stretch === this.#prepared || presenter !== this.#presenter) return;
    this.#prepared = stretch;
    presenter.prepare(
      this.#momentAt(advance(scenes, range, loop, position, speed * SECONDS_AHEAD).position),
      this.#moves,
    );
  }

  #answer(): void {
    const isAnswered = ({ serial }: { serial?: number }): boolean =>
      serial !== undefined && this.#presenter?.hasShown(serial) === true;
    for (const { resolve } of this.#waiting.filter(isAnswered)) resolve();
    this.#waiting = this.#waiting.filter((waiter) => !isAnswered(waiter));
  }
}
