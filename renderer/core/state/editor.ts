import { create } from 'zustand';
import type { Actor, Id, Layer, Project, Scene } from '../../../shared/document/document.ts';
import type { KeyAddress } from '../../../shared/editing/animating/sheet.ts';
import type { Primitive } from '../../../shared/editing/art/primitives/primitive.ts';
import { byId, changeActor, changeLayer, changeScene } from '../../../shared/editing/change.ts';
import { useCanvasDrag } from './canvasDrag.ts';
import { editProject, gestureEnded, shownProject, useDocument } from './document.ts';
import { tell } from './messages.ts';

export type Tab = 'rig' | 'animate' | 'inspect' | 'sequences';
export type CanvasMode = 'source' | 'synthesized' | 'decoded';

/** Undo can remove what a selection names, so every reader looks it up. Nodes are those of the current layer. */
export type Selection =
  | { kind: 'scene' | 'actor' | 'layer' }
  | { kind: 'polybone' | 'bone' | 'joiningPoint'; id: Id }
  | { kind: 'primitives'; chosen: Primitive[] }
  | { kind: 'joints'; ids: Id[] }
  | { kind: 'nodes'; indices: number[] };

/** What the user is looking at and working on. None of it is saved or undone. */
export interface EditorState {
  tab: Tab;
  /** By tab, the id of its tool. */
  tools: Partial<Record<Tab, string>>;
  canvasMode: CanvasMode;
  showHandles: boolean;
  showFootage: boolean;
  showTrails: boolean;
  scene: Id | null;
  actor: Id | null;
  layer: Id | null;
  selection: Selection;
  keys: KeyAddress[];
}

export const freshEditor: EditorState = {
  tab: 'rig',
  tools: {},
  canvasMode: 'synthesized',
  showHandles: true,
  showFootage: true,
  showTrails: false,
  scene: null,
  actor: null,
  layer: null,
  selection: { kind: 'layer' },
  keys: [],
};

export const useEditor = create<EditorState>(() => freshEditor);

/** The parts of the document on which tools and panels act. */
export interface Subject {
  project: Project;
  scene: Scene;
  actor: Actor | undefined;
  layer: Layer | undefined;
}

function findSubject(project: Project | null, ids: Pick<EditorState, 'scene' | 'actor' | 'layer'>): Subject | null {
  if (!project) return null;
  const scene = byId(project.scenes, ids.scene) ?? project.scenes[0];
  const actor = byId(scene.actors, ids.actor) ?? scene.actors.at(-1);
  return { project, scene, actor, layer: actor && (byId(actor.layers, ids.layer) ?? actor.layers.at(-1)) };
}

export function currentSubject(): Subject | null {
  return findSubject(shownProject(), useEditor.getState());
}

export function showsProject(tab: Tab = useEditor.getState().tab): boolean {
  return tab === 'rig' || tab === 'animate';
}

/** Nothing edits the document from a tab where it is out of sight. */
export function editedSubject(): Subject | null {
  return showsProject() ? currentSubject() : null;
}

/** For panels: it lags behind a drag on the canvas. */
export function useSubject(): Subject | null {
  const held = useCanvasDrag((state) => state.held);
  return findSubject(
    useDocument((state) => held ?? shownProject(state)),
    useEditor(),
  );
}

/** For the canvas: it follows every move. */
export function useLiveSubject(): Subject | null {
  return findSubject(useDocument(shownProject), useEditor());
}

export function select(
  selection: Selection,
  within: Partial<Pick<EditorState, 'scene' | 'actor' | 'layer'>> = {},
): void {
  useEditor.setState({ selection, keys: [], ...within });
}

export function chooseTool(tab: Tab, id: string): void {
  useEditor.setState(({ tools }) => ({ tools: { ...tools, [tab]: id }, showHandles: true }));
}

/** The bare scene in motion: the tools for footage would hide its layers, and a mesh's handles would cover them. */
export function showResult(): void {
  chooseTool('animate', 'move');
  useEditor.setState({ tab: 'animate', showHandles: false });
}

export function selectedNodes(layer: Layer | undefined, { selection }: EditorState = useEditor.getState()): number[] {
  const count = layer?.mesh?.nodes.length ?? 0;
  return selection.kind === 'nodes' ? selection.indices.filter((index) => index < count) : [];
}

export function editScene(label: string, edit: (scene: Scene) => Scene): void {
  const scene = currentSubject()?.scene;
  if (scene) editProject(label, (project) => changeScene(project, scene.id, edit));
}

/** For a result that comes later: it edits the scene that is current now, after any drag, unless its project has gone. */
export function editLater(): (label: string, edit: (scene: Scene) => Scene) => Promise<void> {
  const id = currentSubject()?.scene.id;
  const { serial } = useDocument.getState();
  return async (label, edit) => {
    await gestureEnded();
    if (id && useDocument.getState().serial === serial) editProject(label, (project) => changeScene(project, id, edit));
  };
}

export function editActor(label: string, edit: (actor: Actor) => Actor): void {
  const actor = currentSubject()?.actor;
  if (actor) editScene(label, (scene) => changeActor(scene, actor.id, edit));
}

export function editLayer(label: string, id: Id, edit: (layer: Layer) => Layer): void {
  editActor(label, (actor) => changeLayer(actor, id, edit));
}

/** Tells the user if it is not. */
export function isUnlocked(layer: Layer): boolean {
  if (layer.locked) tell('refusal', `“${layer.name}” is locked. Unlock it in the outline first.`);
  return !layer.locked;
}
