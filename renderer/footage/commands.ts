import {
  ArrowLeftToLine,
  ArrowRightToLine,
  ChevronLeft,
  ChevronRight,
  Film,
  Grid3x3,
  Spline,
  Square,
  WandSparkles,
} from 'lucide-react';
import { meshTriangles } from '../../shared/document/mesh/triangulate.ts';
import type { MeshShape } from '../../shared/editing/meshes/recipe.ts';
import type { Command } from '../core/command.ts';
import { projectClock } from '../core/state/clocks.ts';
import { currentSubject, editedSubject, useEditor } from '../core/state/editor.ts';
import { chooseFileToOpen, chooseFolder } from '../files/choose.tsx';
import { videoFilter } from '../files/filters.ts';
import { canDesignOn, meshCurrentLayer } from '../meshes/design.ts';
import { chooseLogo, chooseSurface } from '../meshes/surfaces.ts';
import { retimeScene } from '../timeline/RetimeDialog.tsx';
import { activityOf } from './activity.ts';
import { askAndCodeFootage } from './CodeFootageDialog.tsx';
import { layOnFootage } from './lay.ts';
import { attachFootage } from './openFootage.ts';
import { track, trackingTarget, useTracking } from './tracking.ts';

function animating(): boolean {
  return useEditor.getState().tab === 'animate' && currentSubject() !== null;
}

function hasFootage(): boolean {
  return Boolean(editedSubject()?.scene.footage);
}

function hasSurface(): boolean {
  const mesh = editedSubject()?.layer?.mesh;
  return mesh ? meshTriangles(mesh).length > 0 : false;
}

/** In Rig for the current layer, and in Animate for the whole frame of the footage. */
function designCommand(shape: MeshShape): Pick<Command, 'enabled' | 'run'> {
  return {
    enabled: () => (animating() ? hasFootage() : canDesignOn(editedSubject()?.layer)),
    run: () => (animating() ? layOnFootage(shape) : meshCurrentLayer(shape)),
  };
}

function trackCommand(direction: 1 | -1): Pick<Command, 'enabled' | 'run'> {
  const hasRoom = (): boolean => projectClock.frame !== (direction > 0 ? projectClock.lastFrame : 0);
  return {
    enabled: () => animating() && trackingTarget() !== null && !useTracking.getState().running && hasRoom(),
    run: () => track(direction),
  };
}

function actionCommand(pick: (peaks: number[], now: number) => number | undefined): Pick<Command, 'enabled' | 'run'> {
  const frame = (): number | undefined => pick(activityOf(currentSubject()?.scene.id)?.peaks ?? [], projectClock.frame);
  return { enabled: () => animating() && frame() !== undefined, run: () => projectClock.seek(frame() ?? 0) };
}

function attachCommand(choose: () => Promise<string | null>): Pick<Command, 'enabled' | 'run'> {
  return { enabled: () => editedSubject() !== null, run: async () => attachChosen(await choose()) };
}

async function attachChosen(path: string | null): Promise<void> {
  if (path) await attachFootage(path);
}

export const motionCommands = {
  fitMesh: {
    id: 'mesh.fit',
    label: 'Fit a mesh to the picture',
    icon: WandSparkles,
    shortcuts: ['Shift+M'],
    ...designCommand({ kind: 'content' }),
  },
  gridMesh: {
    id: 'mesh.grid',
    label: 'Lay a uniform grid',
    icon: Grid3x3,
    shortcuts: ['Shift+G'],
    ...designCommand({ kind: 'grid', area: null, split: 0 }),
  },
  trackOn: { id: 'track.on', label: 'Track on', icon: ArrowRightToLine, shortcuts: [']'], ...trackCommand(1) },
  trackBack: { id: 'track.back', label: 'Track back', icon: ArrowLeftToLine, shortcuts: ['['], ...trackCommand(-1) },
  stopTracking: {
    id: 'track.stop',
    label: 'Stop tracking here',
    icon: Square,
    shortcuts: [']', '['],
    enabled: () => useTracking.getState().running,
    run: () => useTracking.setState({ stopping: true }),
  },
  replaceSurface: { id: 'surface.replace', label: 'Replace surface…', enabled: hasSurface, run: chooseSurface },
  layLogo: { id: 'surface.logo', label: 'Lay logo…', enabled: hasSurface, run: chooseLogo },
  codeFootage: {
    id: 'footage.code',
    label: 'Code footage as key pictures…',
    enabled: hasFootage,
    run: askAndCodeFootage,
  },
  retime: {
    id: 'scene.retime',
    label: 'Slow motion and frame rate…',
    enabled: () => (editedSubject()?.scene.frameCount ?? 0) > 1,
    run: retimeScene,
  },
  attachVideo: {
    id: 'footage.video',
    label: 'Use a video as footage…',
    ...attachCommand(() => chooseFileToOpen('Use a video as footage', videoFilter)),
  },
  attachFrames: {
    id: 'footage.frames',
    label: 'Use a folder as footage…',
    ...attachCommand(() => chooseFolder('Use a folder as footage')),
  },
  footage: {
    id: 'view.footage',
    label: 'Footage behind the scene',
    icon: Film,
    shortcuts: ['V'],
    enabled: () => animating() && hasFootage(),
    active: () => useEditor.getState().showFootage,
    run: () => useEditor.setState(({ showFootage }) => ({ showFootage: !showFootage })),
  },
  trails: {
    id: 'view.trails',
    label: 'Node trails',
    icon: Spline,
    shortcuts: ['N'],
    enabled: animating,
    active: () => useEditor.getState().showTrails,
    run: () => useEditor.setState(({ showTrails }) => ({ showTrails: !showTrails })),
  },
  previousAction: {
    id: 'playback.previousAction',
    label: 'Previous action',
    icon: ChevronLeft,
    shortcuts: ['Shift+A'],
    ...actionCommand((peaks, now) => peaks.findLast((frame) => frame < now)),
  },
  nextAction: {
    id: 'playback.nextAction',
    label: 'Next action',
    icon: ChevronRight,
    shortcuts: ['A'],
    ...actionCommand((peaks, now) => peaks.find((frame) => frame > now)),
  },
} satisfies Record<string, Command>;
