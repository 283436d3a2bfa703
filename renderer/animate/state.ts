import { create } from 'zustand';
import type { CopiedTrack } from '../../shared/editing/animating/sheet.ts';

export type CameraMove = 'Pan' | 'Dolly' | 'Orbit' | 'Roll';

/** How the user has set up Animate. None of it is saved or undone. */
interface AnimateState {
  autoKey: boolean;
  showOnion: boolean;
  /** On each side of the playhead, and the frames between them. */
  onionCount: number;
  onionStep: number;
  showPaths: boolean;
  cameraMove: CameraMove;
  /** Presets move the selected polybone alone, if there is one. */
  presetsOnLimb: boolean;
  showCurves: boolean;
  /** Also the tracks that are neither keyed nor selected. */
  showAllRows: boolean;
  /** The timeline's width over that of its panel. */
  zoom: number;
  clipboard: CopiedTrack[];
}

export const useAnimate = create<AnimateState>(() => ({
  autoKey: true,
  showOnion: false,
  onionCount: 2,
  onionStep: 3,
  showPaths: true,
  cameraMove: 'Pan',
  presetsOnLimb: false,
  showCurves: false,
  showAllRows: false,
  zoom: 1,
  clipboard: [],
}));
