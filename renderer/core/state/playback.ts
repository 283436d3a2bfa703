import { create } from 'zustand';
import { clamp } from '../../../shared/geometry/vector.ts';

export interface Timing {
  frameCount: number;
  frameRate: number;
}

interface FrameRange {
  first: number;
  last: number;
}

interface ClockState {
  frame: number;
  playing: boolean;
  looping: boolean;
  /** The frames to play. Null is all of them, however many they become. */
  marked: FrameRange | null;
}

/** A playhead. It follows real time, so a slow machine skips frames instead of playing slowly. */
export class Clock {
  readonly use = create<ClockState>(() => ({ frame: 0, playing: false, looping: true, marked: null }));
  readonly #timing: () => Timing | null;
  #request = 0;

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
    cancelAnimationFrame(this.#request);
    this.use.setState({ frame: clamp(Math.round(frame), 0, this.lastFrame), playing: false });
  }

  pause(): void {
    this.seek(this.frame);
  }

  play(): void {
    const { frame, range } = this;
    this.seek(frame >= range.first && frame < range.last ? frame : range.first);
    if (this.lastFrame === 0) return;
    let position = this.frame;
    let before: number | undefined;
    const tick = (now: number): void => {
      position += ((now - (before ?? now)) / 1000) * (this.#timing()?.frameRate ?? 0);
      before = now;
      const { first, last } = this.range;
      if (position >= last && !this.use.getState().looping) {
        this.seek(last);
        return;
      }
      position = first + (Math.max(0, position - first) % (last + 1 - first));
      this.#request = requestAnimationFrame(tick);
      if (Math.floor(position) !== this.frame) this.use.setState({ frame: Math.floor(position) });
    };
    this.use.setState({ playing: true });
    this.#request = requestAnimationFrame(tick);
  }
}
