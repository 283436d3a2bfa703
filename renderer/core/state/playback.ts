import { create } from 'zustand';
import type { Course } from '../../../player/playback.ts';
import { Playback } from '../../../player/playback.ts';
import { clamp } from '../../../shared/geometry/vector.ts';
import type { FrameRange, Timing } from '../../../shared/runtime/playhead.ts';

interface ClockState {
  frame: number;
  playing: boolean;
  looping: boolean;
  /** The frames to play. Null is all of them, however many they become. */
  marked: FrameRange | null;
}

/** The player's playhead as a store. Panels and tools follow its whole frames, and pictures the time between. */
export class Clock {
  readonly use = create<ClockState>(() => ({ frame: 0, playing: false, looping: true, marked: null }));
  readonly #timing: () => Timing | null;
  readonly #playback = new Playback(() => this.#course, {
    onMove: () => this.#moved(),
  });
  readonly #followers = new Set<(position: number) => void>();

  constructor(timing: () => Timing | null) {
    this.#timing = timing;
  }

  get frame(): number {
    return this.use.getState().frame;
  }

  get lastFrame(): number {
    return (this.#timing()?.frameCount ?? 1) - 1;
  }

  /** The marked frames, as far as they exist. */
  get range(): FrameRange {
    const { lastFrame } = this;
    const { marked } = this.use.getState();
    return marked && marked.first < lastFrame
      ? { ...marked, last: Math.min(marked.last, lastFrame) }
      : { first: 0, last: lastFrame };
  }

  mark(first: number, last: number): void {
    this.use.setState({ marked: first > 0 || last < this.lastFrame ? { first, last } : null });
  }

  seek(frame: number): void {
    this.#playback.pause();
    this.use.setState({ frame: clamp(Math.round(frame), 0, this.lastFrame), playing: false });
  }

  pause(): void {
    this.seek(this.frame);
  }

  play(): void {
    const { frame, range } = this;
    this.seek(frame >= range.first && frame < range.last ? frame : range.first);
    this.#playback.seek(this.frame);
    this.#playback.play();
    this.use.setState({ playing: this.#playback.isRunning });
  }

  /** Calls back at the display's rate while it plays. Returns the function that stops that. */
  follow(follower: (position: number) => void): () => void {
    this.#followers.add(follower);
    return () => this.#followers.delete(follower);
  }

  get #course(): Course {
    const timing = this.#timing();
    return { scenes: timing ? [timing] : [], range: this.range, speed: 1, loop: this.use.getState().looping };
  }

  #moved(): void {
    const position = this.#playback.position ?? 0;
    const frame = Math.min(Math.floor(position), this.lastFrame);
    if (frame !== this.frame) this.use.setState({ frame });
    // An edit may have left nothing to play.
    if (!this.#playback.isRunning) this.pause();
    for (const follower of this.#followers) follower(position);
  }
}
