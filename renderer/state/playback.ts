import { create } from 'zustand';
import { clamp } from '../../shared/geometry/vector.ts';

export interface Timing {
  frameCount: number;
  frameRate: number;
}

interface ClockState {
  frame: number;
  playing: boolean;
  looping: boolean;
}

/** A playhead. It follows real time, so a slow machine skips frames instead of playing slowly. */
export class Clock {
  readonly use = create<ClockState>(() => ({ frame: 0, playing: false, looping: true }));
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

  seek(frame: number): void {
    cancelAnimationFrame(this.#request);
    this.use.setState({ frame: clamp(Math.round(frame), 0, this.lastFrame), playing: false });
  }

  pause(): void {
    this.seek(this.frame);
  }

  play(): void {
    this.seek(this.frame < this.lastFrame ? this.frame : 0);
    if (this.lastFrame === 0) return;
    let position = this.frame;
    let before: number | undefined;
    const tick = (now: number): void => {
      position += ((now - (before ?? now)) / 1000) * (this.#timing()?.frameRate ?? 0);
      before = now;
      if (position >= this.lastFrame && !this.use.getState().looping) {
        this.seek(this.lastFrame);
        return;
      }
      position %= this.lastFrame + 1;
      this.#request = requestAnimationFrame(tick);
      if (Math.floor(position) !== this.frame) this.use.setState({ frame: Math.floor(position) });
    };
    this.use.setState({ playing: true });
    this.#request = requestAnimationFrame(tick);
  }
}
