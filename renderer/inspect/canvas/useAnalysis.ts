import { useEffect, useMemo, useRef, useState } from 'react';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import type { Side } from '../../../shared/inspect/compare.ts';
import type { Inspection } from '../../../shared/inspect/inspection.ts';
import type { Showing } from '../../core/state/inspector.ts';
import { describeError } from '../../core/state/messages.ts';
import { showBitmap } from '../../viewport/picture/showBitmap.ts';
import { type Analyzer, startAnalyzer } from '../analysis.ts';

/** A picture that the worker has made of a frame, to lay over it. */
export interface Analysis {
  showing: Showing;
  canvas: HTMLCanvasElement;
  /** The frame's pixels for one of its own. */
  pixel: number;
  /** The reference's picture. */
  other?: HTMLCanvasElement;
  quality?: { psnr: number; ssim: number };
  /** The hottest colour, in bits a pixel. */
  peak?: number;
}

interface AnalysisRequest<Shown = Exclude<Showing, 'picture'>> {
  showing: Shown;
  sceneIndex: number;
  frame: number;
  /** At which a stage is drawn. */
  scale: number;
  gain: number;
  reference: Side | undefined;
}

function canvasOf(bitmap: Bitmap): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  showBitmap(canvas, bitmap);
  return canvas;
}

/** Starts its worker only when there is a analysis to make. */
class AnalysisMaker {
  readonly life = new AbortController();
  readonly #inspection: Inspection;
  #analyzer: Analyzer | undefined;
  #reference: Side | undefined;

  constructor(inspection: Inspection) {
    this.#inspection = inspection;
  }

  async make({ showing, sceneIndex, frame, scale, gain, reference }: AnalysisRequest): Promise<Analysis | null> {
    this.#analyzer ??= startAnalyzer(this.life.signal, this.#inspection);
    const analyzer = this.#analyzer;
    if (showing === 'heat') {
      const { bitmap, peak, cell } = await analyzer.heat(sceneIndex, frame);
      return { showing, canvas: canvasOf(bitmap), pixel: cell, peak };
    }
    if (showing !== 'split' && showing !== 'difference') {
      return { showing, canvas: canvasOf(await analyzer.stage(showing, sceneIndex, frame, scale)), pixel: 1 / scale };
    }
    if (!reference) return null;
    if (reference !== this.#reference) await analyzer.holdReference(reference);
    this.#reference = reference;
    const { own, other, ...quality } = await analyzer.compare(
      sceneIndex,
      frame,
      showing === 'difference' ? gain : null,
    );
    return { showing, canvas: canvasOf(own), pixel: 1, other: canvasOf(other), quality };
  }
}

/** One analysis at a time, each for what is wanted by then, so that playing queues nothing up. The last stays meanwhile. */
export function useAnalysis(
  inspection: Inspection,
  wanted: AnalysisRequest<Showing>,
): { analysis: Analysis | null; error: string | null; busy: boolean } {
  const { showing, sceneIndex, frame, scale, gain, reference } = wanted;
  const request = useMemo(
    () => (showing === 'picture' ? null : { showing, sceneIndex, frame, scale, gain, reference }),
    [showing, sceneIndex, frame, scale, gain, reference],
  );
  const [maker, setMaker] = useState<AnalysisMaker | null>(null);
  const [made, setMade] = useState<{
    request: AnalysisRequest;
    analysis: Analysis | null;
    error: string | null;
  } | null>(null);
  const working = useRef(false);

  useEffect(() => {
    const created = new AnalysisMaker(inspection);
    setMaker(created);
    return () => created.life.abort();
  }, [inspection]);

  useEffect(() => {
    if (!maker || !request || working.current || made?.request === request) return;
    working.current = true;
    const settle = (analysis: Analysis | null, error: string | null): void => {
      working.current = false;
      setMade({ request, analysis, error });
    };
    maker.make(request).then(
      (analysis) => settle(analysis, null),
      (error: unknown) => settle(null, describeError(error)),
    );
  }, [maker, request, made]);

  const usable = request && made?.request.sceneIndex === sceneIndex ? made : null;
  return {
    analysis: usable?.analysis ?? null,
    error: usable?.error ?? null,
    busy: request !== null && made?.request !== request,
  };
}
