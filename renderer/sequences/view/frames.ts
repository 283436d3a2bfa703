import { useEffect, useRef, useState } from 'react';
import type { Take, TakeFrame } from '../../../shared/bridge/sequenceBridge.ts';
import { backend } from '../../core/state/bridge.ts';
import { tellError } from '../../core/state/messages.ts';

/** About how much of a take crosses the bridge at once, and how much of it the page keeps. */
const WINDOW_BYTES = 2 ** 20;
const KEPT_BYTES = 48 * 2 ** 20;
const MOST_FRAMES_A_WINDOW = 32;

/** The windows of a take that were last looked at. The rest stays on the backend's disk. */
class FrameSource {
  readonly #take: Take;
  readonly #span: number;
  readonly #capacity: number;
  /** By their first frame, the one used longest ago first. */
  readonly #windows = new Map<number, Promise<TakeFrame[]>>();

  constructor(take: Take) {
    this.#take = take;
    this.#span = Math.min(MOST_FRAMES_A_WINDOW, Math.ceil(WINDOW_BYTES / take.frameBytes));
    this.#capacity = Math.max(3, Math.floor(KEPT_BYTES / (this.#span * take.frameBytes)));
  }

  async frame(index: number): Promise<TakeFrame> {
    const first = index - (index % this.#span);
    const wanted = this.#window(first);
    // Playing needs the next one soon. Should it fail, it does so again when it is wanted.
    this.#window(first + this.#span < this.#take.frameCount ? first + this.#span : 0).catch(() => {});
    return (await wanted)[index - first];
  }

  #window(first: number): Promise<TakeFrame[]> {
    const { id, frameCount } = this.#take;
    const frames = this.#windows.get(first) ?? backend.readTake(id, first, Math.min(this.#span, frameCount - first));
    this.#windows.delete(first);
    this.#windows.set(first, frames);
    const [oldest] = this.#windows.keys();
    if (this.#windows.size > this.#capacity) this.#windows.delete(oldest);
    return frames;
  }
}

const reels = new WeakMap<Take, FrameSource>();

export interface Cue {
  take: Take;
  index: number;
}

export interface Frame extends Cue, TakeFrame {}

async function frameAt({ take, index }: Cue): Promise<Frame> {
  const footage = reels.get(take) ?? new FrameSource(take);
  reels.set(take, footage);
  return { take, index, ...(await footage.frame(Math.min(index, take.frameCount - 1))) };
}

function areSame(cues: Cue[], others: Cue[]): boolean {
  return (
    cues.length === others.length &&
    cues.every(({ take, index }, at) => take === others[at].take && index === others[at].index)
  );
}

/**
 * The frames that were cued last and have all arrived, so that panes never show different moments. Where the playhead
 * outruns the bridge, frames are skipped.
 */
export function useFrames(cues: Cue[]): { frames: Frame[]; behind: boolean } {
  const [frames, setFrames] = useState<Frame[]>([]);
  const wish = useRef({ cues, asked: [] as Cue[], fetching: false });
  useEffect(() => {
    const { current } = wish;
    current.cues = cues;
    const catchUp = async (): Promise<void> => {
      current.fetching = true;
      while (!areSame(current.cues, current.asked)) {
        const asked = current.cues;
        current.asked = asked;
        await Promise.all(asked.map(frameAt)).then(setFrames, (error: unknown) => {
          // A take that was replaced meanwhile is gone from the disk.
          if (asked.every(({ take }) => current.cues.some((cue) => cue.take === take))) tellError(error);
        });
      }
      current.fetching = false;
    };
    if (!current.fetching) catchUp();
    return () => {
      current.cues = [];
    };
  });
  return { frames, behind: !areSame(cues, frames) };
}
