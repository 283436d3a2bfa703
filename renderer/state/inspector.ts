import { create } from 'zustand';
import type { Inspection } from '../../shared/bridge.ts';
import type { Scene } from '../../shared/project/document.ts';
import { useExported } from './exported.ts';

interface InspectorState {
  /** The stream that was opened. Without one, Inspect shows the project as it would be exported. */
  file: { name: string; inspection: Inspection; method: 1 | 2 } | null;
  sceneIndex: number;
  /** The ids of the overlays that are drawn. */
  overlays: string[];
}

export const useInspector = create<InspectorState>(() => ({
  file: null,
  sceneIndex: 0,
  overlays: ['edges', 'ridges', 'stripes', 'contours', 'skeleton', 'triangles', 'nodes'],
}));

export function currentInspection(): Inspection | null {
  return useInspector.getState().file?.inspection ?? useExported.getState().inspection;
}

export function inspectedScene(): Scene | null {
  const scenes = currentInspection()?.decoded?.project.scenes ?? [];
  return scenes[useInspector.getState().sceneIndex] ?? scenes[0] ?? null;
}
