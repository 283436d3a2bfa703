import { CopyPlus, Plus, Trash2 } from 'lucide-react';
import type { FileFilter } from '../../../shared/bridge/bridge.ts';
import type { Actor, Scene } from '../../../shared/document/document.ts';
import {
  addActor,
  addScene,
  copyActor,
  copyScene,
  emptyScene,
  removeActor,
  removeScene,
  reorderActor,
  reorderScene,
} from '../../../shared/editing/animating/cast.ts';
import { retime } from '../../../shared/editing/animating/retime.ts';
import { placeTrack, shiftTrack, valueAt } from '../../../shared/editing/animating/sheet.ts';
import { enterScene } from '../../../shared/editing/animating/staging.ts';
import { withArtAt } from '../../art/layerJobs.ts';
import type { Command } from '../../core/command.ts';
import { fileName } from '../../core/controls/format.ts';
import { backend } from '../../core/state/bridge.ts';
import { addPictures, editProject } from '../../core/state/document.ts';
import { editedSubject, editLater, editScene, type Subject, select, useEditor } from '../../core/state/editor.ts';
import { runJob } from '../../core/state/jobs.ts';
import { tell } from '../../core/state/messages.ts';
import { chooseFileToOpen } from '../../files/choose.tsx';
import { artFilter, projectFilter } from '../../files/filters.ts';
import { shifted } from '../placing.ts';

const actorFilter: FileFilter = {
  name: 'Pictures, layered art and projects',
  extensions: [...artFilter.extensions, ...projectFilter.extensions],
};

/** A copy stands this share of the scene's width beside its original, so that both can be seen. */
const COPY_STEP = 0.1;

/** From a project come the actors of its first scene, with their rigs and keys. */
async function addFromFile(): Promise<void> {
  const edit = editLater();
  const path = await chooseFileToOpen('Add an actor', actorFilter);
  const opened = path && (await runJob(`Opening ${fileName(path)}`, (job) => backend.open(job, { path }, null)));
  if (!path || !opened) return;
  const first = opened.kind === 'stream' ? undefined : opened.bundle.project.scenes[0];
  if (opened.kind === 'stream' || !first?.actors.length) throw new Error(`${fileName(path)}: it has no actor to add`);
  await edit('Add actor', (scene) => {
    const home = first.frameCount > 1 ? retime(first, scene.frameRate) : first;
    const actors = home.actors.map((actor) => copyActor(opened.kind === 'picture' ? withArtAt(actor, path) : actor));
    addPictures(opened.bundle.pictures);
    select({ kind: 'actor' }, { actor: actors[actors.length - 1].id });
    // A still takes the length of the motion that enters it.
    const frameCount = scene.frameCount > 1 ? scene.frameCount : home.frameCount;
    if (home.frameCount > frameCount)
      tell('note', `Its motion has ${home.frameCount} frames. Lengthen the scene to see all of it.`);
    return actors.reduce((now, actor) => addActor(now, enterScene(now, actor, home)), { ...scene, frameCount });
  });
  if (opened.warnings.length > 0) tell('warning', opened.warnings.join('\n'));
}

function insertScene(label: string, scene: Scene, after: Scene): void {
  editProject(label, (project) => addScene(project, scene, after.id));
  select({ kind: 'scene' }, { scene: scene.id });
}

function duplicateActor(actor: Actor): void {
  const copy = copyActor(actor);
  const track = placeTrack(copy.id);
  editScene('Duplicate actor', (before) => {
    const scene = addActor(before, copy, actor.id);
    const step = { x: Math.round(COPY_STEP * scene.width), y: 0 };
    return shiftTrack(scene, track, 0, shifted(valueAt(scene, track, 0), step, copy.worldUnit));
  });
  select({ kind: 'actor' }, { actor: copy.id });
}

/** The actor that these commands act on. Without one, they act on the scene. */
function chosenActor(): Actor | undefined {
  return useEditor.getState().selection.kind === 'scene' ? undefined : editedSubject()?.actor;
}

function castCommand(
  verb: (noun: string) => string,
  act: (subject: Subject, actor: Actor | undefined) => void,
  possible: (subject: Subject, actor: Actor | undefined) => boolean = () => true,
): Pick<Command, 'label' | 'title' | 'enabled' | 'run'> {
  return {
    label: () => verb(chosenActor() ? 'actor' : 'scene'),
    title: verb('actor or scene'),
    enabled(): boolean {
      const subject = editedSubject();
      return subject !== null && possible(subject, chosenActor());
    },
    run: () => act(editedSubject() as Subject, chosenActor()),
  };
}

/** By rows of the outline, where actors run from front to back. */
function moveCommand(direction: 'up' | 'down'): Pick<Command, 'label' | 'title' | 'enabled' | 'run'> {
  const rows = direction === 'up' ? -1 : 1;
  const indexOf = ({ project, scene }: Subject, actor: Actor | undefined): number =>
    actor ? scene.actors.indexOf(actor) - rows : project.scenes.indexOf(scene) + rows;
  return castCommand(
    (noun) => `Move ${noun} ${direction}`,
    (subject, actor) => {
      const index = indexOf(subject, actor);
      useEditor.setState({ scene: subject.scene.id, actor: subject.actor?.id ?? null });
      if (actor) editScene('Reorder actors', (scene) => reorderActor(scene, actor.id, index));
      else editProject('Reorder scenes', (project) => reorderScene(project, subject.scene.id, index));
    },
    (subject, actor) => indexOf(subject, actor) in (actor ? subject.scene.actors : subject.project.scenes),
  );
}

export const castCommands = {
  addActor: {
    id: 'cast.addActor',
    label: 'Add an actor…',
    icon: Plus,
    enabled: () => editedSubject() !== null,
    run: addFromFile,
  },
  addScene: {
    id: 'cast.addScene',
    icon: Plus,
    ...castCommand(
      () => 'Add a scene',
      ({ project, scene }) => insertScene('Add scene', emptyScene(scene, project), scene),
    ),
  },
  duplicate: {
    id: 'cast.duplicate',
    icon: CopyPlus,
    shortcuts: ['CmdOrCtrl+D'],
    ...castCommand(
      (noun) => `Duplicate ${noun}`,
      ({ scene }, actor) => (actor ? duplicateActor(actor) : insertScene('Duplicate scene', copyScene(scene), scene)),
    ),
  },
  remove: {
    id: 'cast.remove',
    icon: Trash2,
    ...castCommand(
      (noun) => `Delete ${noun}`,
      ({ scene }, actor) =>
        actor
          ? editScene('Delete actor', (now) => removeActor(now, actor.id))
          : editProject('Delete scene', (project) => removeScene(project, scene.id)),
      // It stands above the layers, so it waits until the actor itself is selected.
      ({ project }, actor) => (actor ? useEditor.getState().selection.kind === 'actor' : project.scenes.length > 1),
    ),
  },
  moveUp: { id: 'cast.up', ...moveCommand('up') },
  moveDown: { id: 'cast.down', ...moveCommand('down') },
} satisfies Record<string, Command>;
