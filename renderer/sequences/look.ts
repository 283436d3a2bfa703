import { create } from 'zustand';

export type UpAxis = 'y' | 'z';
export type Coloring = 'own' | 'parts' | 'plain';

/** What commands may ask of the 3D view, without loading three.js. */
export interface Camera {
  fit(): void;
  zoom(factor: number): void;
}

/** How meshes are drawn, in Sequences and in Inspect. */
export interface Look {
  wireframe: boolean;
  coloring: Coloring;
  /** The decoded mesh wears its error. */
  heat: boolean;
  up: UpAxis;
  /** The mesh is held in the middle of the view. */
  follow: boolean;
  /** Of the 3D view that is on the screen. */
  camera: Camera | null;
}

export const useLook = create<Look>(() => ({
  wireframe: false,
  coloring: 'own',
  heat: false,
  up: 'y',
  follow: false,
  camera: null,
}));
