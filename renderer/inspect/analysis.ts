import { useMemo } from 'react';
import type { Remote } from '../../player/workers.ts';
import { callWorker } from '../../player/workers.ts';
import type { Side } from '../../shared/inspect/compare.ts';
import type { Inspection } from '../../shared/inspect/inspection.ts';
import { bundleOf, useDocument } from '../core/state/document.ts';
import { useInspector } from '../core/state/inspector.ts';
import type { AnalysisFunctions } from './analysis.worker.ts';

export type Analyzer = Remote<AnalysisFunctions>;

/** A worker for the heavy parts of Inspect, which ends when `signal` aborts. It answers calls in their order. */
export function startAnalyzer(signal: AbortSignal, inspection?: Inspection): Analyzer {
  const worker = new Worker(new URL('./analysis.worker.ts', import.meta.url), { type: 'module' });
  const analyzer = callWorker<AnalysisFunctions>(worker, 'The analysis stopped, perhaps for lack of memory.', {
    signal,
  });
  if (inspection?.decoded) {
    analyzer.hold.asEvent({
      decoded: inspection.decoded,
      runs: inspection.runs,
      byPrimitive: inspection.spending.byPrimitive,
    });
  }
  return analyzer;
}

/** What a scene is compared with: the reference's scene of that number, or its first. */
export function useReference(sceneIndex: number): { name: string; side: Side } | null {
  const reference = useInspector((state) => state.reference);
  const project = useDocument((state) => state.history?.present);
  return useMemo(() => {
    const chosen = reference === 'project' ? project && { name: 'Source', bundle: bundleOf(project) } : reference;
    if (!chosen) return null;
    const { scenes } = chosen.bundle.project;
    const side: Side = { scene: scenes[sceneIndex] ?? scenes[0], pictures: chosen.bundle.pictures, look: 'picture' };
    return { name: chosen.name, side };
  }, [reference, project, sceneIndex]);
}
