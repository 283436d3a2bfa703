import { clamp } from '../shared/geometry/vector.ts';
import type { Moment, SceneInfo } from './types.ts';

type Timing = Pick<SceneInfo, 'frameRate' | 'frameCount'>;

/** Scenes that play one after another, each at its own rate. A position counts frames through all of them. */
export class Timeline {
  readonly frameCount: number;
  /** In seconds. */
  readonly duration: number;
  /** The number that the first of the scenes has in its stream. */
  readonly firstScene: number;
  readonly #scenes: readonly Timing[];

  constructor(scenes: readonly Timing[], firstScene: number) {
    this.#scenes = scenes;
    this.firstScene = firstScene;
    this.frameCount = scenes.reduce((sum, { frameCount }) => sum + frameCount, 0);
    this.duration = this.#timeOf(this.frameCount);
  }

  /** Frames are whole, but for slow motion, which gets as many pictures a second as full speed does. */
  momentAt(position: number, speed: number): Moment {
    let frame = clamp(position, 0, this.frameCount);
    let at = 0;
    while (at + 1 < this.#scenes.length && frame >= this.#scenes[at].frameCount) frame -= this.#scenes[at++].frameCount;
    const steps = Math.ceil(1 / (Math.abs(speed) || 1));
    const stepped = Math.floor(frame * steps) / steps;
    return { scene: this.firstScene + at, frame: Math.min(stepped, this.#scenes[at].frameCount - 1) };
  }

  /** The position so many seconds later, or earlier, and whether an end was passed on the way and wrapped around. */
  advance(position: number, seconds: number): { position: number; hasWrapped: boolean } {
    const time = this.#timeOf(position) + seconds;
    const laps = Math.floor(time / this.duration);
    let left = time - laps * this.duration;
    let frames = 0;
    for (const { frameCount, frameRate } of this.#scenes) {
      frames += clamp(left * frameRate, 0, frameCount);
      left -= frameCount / frameRate;
    }
    return { position: frames, hasWrapped: laps !== 0 };
  }

  #timeOf(position: number): number {
    let time = 0;
    for (const { frameCount, frameRate } of this.#scenes) {
      time += clamp(position, 0, frameCount) / frameRate;
      position -= frameCount;
    }
    return time;
  }
}
