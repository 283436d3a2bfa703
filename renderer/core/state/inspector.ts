import { create } from 'zustand';
import type { Bundle, Scene } from '../../../shared/document/document.ts';
import type { Inspection } from '../../../shared/inspect/inspection.ts';
import type { Stage } from '../../../shared/inspect/stages.ts';
import { useExported } from './exported.ts';

/** What the canvas of Inspect shows under the overlays. */
export type Showing = 'picture' | 'heat' | Stage | 'split' | 'difference';

interface InspectorState {
  /** The stream that was opened. Without one, Inspect shows the project as it would be exported. */
  file: { name: string; inspection: Inspection; method: 1 | 2 } | null;
  sceneIndex: number;
  leftPage: 'Syntax' | 'Primitives' | 'Bits';
  rightPage: 'Details' | 'Overlays' | 'Compare';
  showing: Showing;
  /** The ids of the overlays that are drawn, unless all are hidden. */
  overlays: string[];
  overlaysHidden: boolean;
  /** How many times their size motion vectors and differences are drawn. */
  vectorGain: number;
  differenceGain: number;
  /** What the stream is compared with: a file, or the open project's source pictures. */
  reference: { name: string; bundle: Bundle } | 'project';
}

export const useInspector = create<InspectorState>(() => ({
  file: null,
  sceneIndex: 0,
  leftPage: 'Syntax',
  rightPage: 'Details',
  showing: 'picture',
  overlays: ['edge', 'ridge', 'stripe', 'contour', 'skeleton', 'triangles', 'node'],
  overlaysHidden: false,
  vectorGain: 8,
  differenceGain: 4,
  reference: 'project',
}));

// What suited one stream may show nothing of the next.
useInspector.subscribe(({ file, showing }, before) => {
  if (file?.name !== before.file?.name && showing !== 'picture') show('picture');
});

/** Anything but the picture is best seen bare at first. */
export function show(showing: Showing): void {
  useInspector.setState({ showing, overlaysHidden: showing !== 'picture' });
}

export function currentInspection(): Inspection | null {
  return useInspector.getState().file?.inspection ?? useExported.getState().inspection;
}

export function inspectedSceneIndex(): number {
  const { sceneIndex } = useInspector.getState();
  return sceneIndex < (currentInspection()?.decoded?.project.scenes.length ?? 0) ? sceneIndex : 0;
}

export function inspectedScene(): Scene | null {
  return currentInspection()?.decoded?.project.scenes[inspectedSceneIndex()] ?? null;
}
