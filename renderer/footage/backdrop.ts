import { useEffect, useRef } from 'react';
import { create } from 'zustand';
import type { FootageLink } from '../../shared/document/document.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import { projectClock } from '../core/state/clocks.ts';
import { describeError } from '../core/state/messages.ts';
import { footageFrame, openReader, type Reader, sourceOf } from './reader.ts';

/** What lies behind a frame of the scene. There is no bitmap past the end of the footage, or after an error. */
interface Backdrop {
  frame: number;
  bitmap: Bitmap | null;
  error: string | null;
}

const useShown = create<{ backdrop: Backdrop | null }>(() => ({ backdrop: null }));

/** Fetches one frame at a time, always the one that is wanted by then, so that scrubbing queues nothing up. */
class Projector {
  readonly #life = new AbortController();
  readonly #reader: Promise<Reader>;
  #wanted: { frame: number; index: number } | null = null;
  #fetching = false;

  constructor(link: FootageLink) {
    this.#reader = openReader(link, this.#life.signal);
  }

  async want(frame: number, index: number): Promise<void> {
    this.#wanted = { frame, index };
    if (this.#fetching) return;
    this.#fetching = true;
    while (this.#wanted) {
      const wanted: { frame: number; index: number } = this.#wanted;
      this.#wanted = null;
      const backdrop = { frame: wanted.frame, ...(await this.#fetch(wanted.index)) };
      if (!this.#life.signal.aborted) useShown.setState({ backdrop });
    }
    this.#fetching = false;
  }

  dispose(): void {
    this.#wanted = null;
    this.#life.abort();
    useShown.setState({ backdrop: null });
  }

  async #fetch(index: number): Promise<Omit<Backdrop, 'frame'>> {
    try {
      const { facts, worker } = await this.#reader;
      return { bitmap: index < facts.frameCount ? await worker.frame(index) : null, error: null };
    } catch (error) {
      return { bitmap: null, error: describeError(error) };
    }
  }
}

/** The latest backdrop to arrive, which may be that of an earlier frame than the one asked for. */
export function useBackdrop(link: FootageLink | null, frame: number): Backdrop | null {
  const projector = useRef<Projector>(null);
  const source = link && (sourceOf(link) ?? link.name);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a link that was only retimed keeps its decoder.
  useEffect(() => {
    projector.current = link && new Projector(link);
    return () => projector.current?.dispose();
  }, [source]);
  useEffect(() => {
    if (link) projector.current?.want(frame, footageFrame(link, frame));
  }, [link, frame]);
  return useShown((state) => link && state.backdrop);
}

/** The picture behind `frame`, once the canvas shows it. Null if it has none, or has moved on. */
export async function shownFootage(frame: number): Promise<Bitmap | null> {
  while (useShown.getState().backdrop?.frame !== frame && projectClock.frame === frame) {
    await new Promise(requestAnimationFrame);
  }
  const { backdrop } = useShown.getState();
  return backdrop?.frame === frame ? backdrop.bitmap : null;
}
