import { advance, type FrameRange, type Timing } from '../shared/runtime/playhead.ts';

/** Read at every tick. */
export interface Course {
  /** None while there is nothing to play, or nobody to see it: time then stands still. */
  scenes: readonly Timing[];
  range: FrameRange;
  speed: number;
  loop: boolean;
}

interface PlaybackListener {
  onEvent?(type: 'play' | 'pause' | 'loop' | 'ended'): void;
  onMove(): void;
}

/** The playhead of the player and the studio. It follows the clock, so a slow machine drops pictures and keeps time. */
export class Playback {
  /** In frames; null until it has played or been sent somewhere. */
  position: number | null = null;
  isPaused = true;
  hasEnded = false;
  /** Whether the clock is moving it. */
  isRunning = false;
  readonly #course: () => Course;
  readonly #listener: PlaybackListener;
  #nextTick = 0;
  #lastTime: number | undefined;

  constructor(course: () => Course, listener: PlaybackListener) {
    this.#course = course;
    this.#listener = listener;
  }

  /** Where playing begins. */
  get start(): number {
    const { speed, range } = this.#course();
    return speed < 0 ? range.last : range.first;
  }

  play(): void {
    if (!this.isPaused) return;
    if (this.hasEnded) this.seek(null);
    this.isPaused = false;
    this.wake();
    this.#listener.onEvent?.('play');
  }

  pause(): void {
    if (this.isPaused) return;
    this.isPaused = true;
    this.wake();
    this.#listener.onEvent?.('pause');
  }

  seek(position: number | null): void {
    this.position = position;
    this.hasEnded = false;
  }

  /** Starts or stops the clock, as the course now asks. */
  wake(): void {
    const { scenes, range, speed, loop } = this.#course();
    // A still picture has no need of the clock, but to end.
    this.isRunning = !this.isPaused && scenes.length > 0 && speed !== 0 && (range.last > range.first || !loop);
    cancelAnimationFrame(this.#nextTick);
    if (this.isRunning) this.#nextTick = requestAnimationFrame(this.#tick);
    else this.#lastTime = undefined;
  }

  readonly #tick = (time: number): void => {
    const { scenes, range, speed, loop } = this.#course();
    const seconds = ((time - (this.#lastTime ?? time)) / 1000) * speed;
    this.#lastTime = time;
    const from = this.position ?? this.start;
    const { position, hasLapped } =
      seconds && scenes.length > 0 ? advance(scenes, range, loop, from, seconds) : { position: from, hasLapped: false };
    this.position = position;
    this.hasEnded = hasLapped && !loop;
    this.wake();
    if (this.hasEnded) this.pause();
    if (hasLapped) this.#listener.onEvent?.(loop ? 'loop' : 'ended');
    this.#listener.onMove();
  };
}
