import { Clapperboard, Lock, PersonStanding } from 'lucide-react';
import { Fragment, memo, type PointerEvent, type ReactNode } from 'react';
import type { Actor, Scene } from '../../../shared/document/document.ts';
import { reorderActor, reorderScene } from '../../../shared/editing/animating/cast.ts';
import { changeActor, changeScene, patch } from '../../../shared/editing/change.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { OutlineRow } from '../../core/controls/OutlineRow.tsx';
import { Hint } from '../../core/controls/panels.tsx';
import { editProject } from '../../core/state/document.ts';
import { followDrag } from '../../core/state/drag.ts';
import { editScene, type Subject, select, useEditor } from '../../core/state/editor.ts';
import { castCommands } from '../commands/castCommands.ts';

/** `move` gets the rows by which the pointer has gone down. */
function dragRow(press: PointerEvent<HTMLElement>, move: (rows: number) => void): void {
  if (press.button !== 0) return;
  const rowHeight = press.currentTarget.offsetHeight;
  followDrag(press, { move: ({ clientY }) => move(Math.round((clientY - press.clientY) / rowHeight)) });
}

const Actions = memo(function Actions(): ReactNode {
  return (
    <div className="row tight cast-actions">
      <CommandButton command={castCommands.addActor} text="Actor" />
      <CommandButton command={castCommands.addScene} text="Scene" />
      <span className="grow" />
      <CommandButton command={castCommands.duplicate} />
      <CommandButton command={castCommands.remove} />
    </div>
  );
});

/** The scenes in the order in which they play, and the current one's actors from front to back. A drag reorders. */
export function CastList({ subject }: { subject: Subject }): ReactNode {
  const kind = useEditor((state) => state.selection.kind);

  const actorRow = (actor: Actor, index: number): ReactNode => (
    <OutlineRow
      key={actor.id}
      icon={actor.flags.locked ? Lock : PersonStanding}
      name={actor.name}
      depth={1}
      selected={kind === 'actor' && actor === subject.actor}
      current={subject.scene.actors.length > 1 && actor === subject.actor}
      onSelect={() => select({ kind: 'actor' }, { actor: actor.id })}
      onRename={(name) => editScene('Rename actor', (now) => changeActor(now, actor.id, (old) => patch(old, { name })))}
      onPress={(event) => {
        select({ kind: 'actor' }, { actor: actor.id });
        dragRow(event, (rows) => editScene('Reorder actors', (now) => reorderActor(now, actor.id, index - rows)));
      }}
    >
      <span className="tally">actor</span>
    </OutlineRow>
  );

  const sceneRow = (scene: Scene, index: number): ReactNode => (
    <Fragment key={scene.id}>
      <OutlineRow
        icon={Clapperboard}
        name={scene.name}
        depth={0}
        selected={kind === 'scene' && scene === subject.scene}
        onSelect={() => select({ kind: 'scene' }, { scene: scene.id })}
        onRename={(name) =>
          editProject('Rename scene', (project) => changeScene(project, scene.id, (now) => patch(now, { name })))
        }
        onPress={(event) => {
          // The current scene is the first unless one is named, so it must be named before they change places.
          useEditor.setState({ scene: subject.scene.id });
          dragRow(event, (rows) =>
            editProject('Reorder scenes', (project) => reorderScene(project, scene.id, index + rows)),
          );
        }}
      >
        <span className="tally">scene</span>
      </OutlineRow>
      {scene === subject.scene && scene.actors.map(actorRow).reverse()}
    </Fragment>
  );

  return (
    <>
      <ul className="outline" aria-label="Scenes and actors">
        {subject.project.scenes.map(sceneRow)}
      </ul>
      <Actions />
      {!subject.actor && <Hint>This scene is empty. Add an actor from a picture or another project.</Hint>}
    </>
  );
}
