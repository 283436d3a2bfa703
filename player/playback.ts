import { clamp } from '../shared/geometry/vector.ts';
import type { Timeline } from './timeline.ts';

/** Read at every tick. */
interface Settings {
  readonly speed: number;
  readonly loop: boolean;
}

interface PlaybackListener {
  onEvent(type: 'play' | 'pause' | 'loop' | 'ended'): void;
  onMove(): void;
}

/** The playhead. It follows the clock, not the pictures, so a slow machine drops frames and keeps time. */
export class Playback {
  /** In frames of the timeline; null until it has played or been sent somewhere. */
  position: number | null = null;
  isPaused = true;
  readonly #settings: Settings;
  readonly #listener: PlaybackListener;
  #timeline: Timeline | undefined;
  #isSeen = false;
  #hasEnded = false;
  #nextTick = 0;
  #lastTime: number | undefined;

  constructor(settings: Settings, listener: PlaybackListener) {
    this.#settings = settings;
    this.#listener = listener;
  }

  get timeline(): Timeline | undefined {
    return this.#timeline;
  }

  set timeline(timeline: Timeline | undefined) {
    this.#timeline = timeline;
    if (this.position !== null) this.seek(this.position);
    this.wake();
  }

  /** Time stands still while nobody can see it. */
  set isSeen(isSeen: boolean) {
    this.#isSeen = isSeen;
    this.wake();
  }

  play(): void {
    if (!this.isPaused) return;
    if (this.#hasEnded) this.rewind();
    this.isPaused = false;
    this.wake();
    this.#listener.onEvent('play');
  }

  pause(): void {
    if (this.isPaused) return;
    this.isPaused = true;
    this.wake();
    this.#listener.onEvent('pause');
  }

  rewind(): void {
    this.position = null;
    this.#hasEnded = false;
  }

  seek(position: number): void {
    this.position = clamp(position, 0, (this.#timeline?.frameCount ?? Infinity) - 1);
    this.#hasEnded = false;
  }

  /** Where playing begins. */
  get start(): number {
    return this.#settings.speed < 0 && this.#timeline ? this.#timeline.frameCount - 1 : 0;
  }

  /** Starts or stops the clock, as is due. */
  wake(): void {
    cancelAnimationFrame(this.#nextTick);
    if (!this.isPaused && this.#isSeen && this.#timeline) this.#nextTick = requestAnimationFrame(this.#tick);
    else this.#lastTime = undefined;
  }

  readonly #tick = (time: number): void => {
    const timeline = this.#timeline as Timeline;
    const { speed, loop } = this.#settings;
    const seconds = ((time - (this.#lastTime ?? time)) / 1000) * speed;
    this.#lastTime = time;
    const from = this.position ?? this.start;
    const { position, hasWrapped } = seconds ? timeline.advance(from, seconds) : { position: from, hasWrapped: false };
    const hasEnded = hasWrapped && !loop;
    this.#hasEnded = hasEnded;
    this.position = hasEnded ? timeline.frameCount - 1 - this.start : position;
    // A still picture has no need of the clock.
    if (timeline.frameCount > 1 || !loop) this.wake();
    else this.#lastTime = undefined;
    this.#listener.onMove();
    if (hasEnded) this.pause();
    if (hasWrapped) this.#listener.onEvent(hasEnded ? 'ended' : 'loop');
  };
}
