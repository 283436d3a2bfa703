import { Bone, Clapperboard, PersonStanding } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { Actor } from '../../shared/project/document.ts';
import { byId, changeActor, changeScene, patch } from '../../shared/project/edits/change.ts';
import { patchPolybone } from '../../shared/project/edits/skeleton.ts';
import { artCommands } from '../commands/artCommands.ts';
import { editCommands } from '../commands/editCommands.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { count } from '../controls/format.ts';
import { Hint, Pane } from '../controls/panels.tsx';
import { editProject } from '../state/document.ts';
import { editActor, editScene, type Subject, select, useEditor } from '../state/editor.ts';
import { Layers } from './Layers.tsx';
import { OutlineRow } from './OutlineRow.tsx';

export function Outline({ subject }: { subject: Subject }): ReactNode {
  const kind = useEditor((state) => state.selection.kind);
  const rigging = useEditor((state) => state.tab === 'rig');
  const actions = [
    artCommands.group,
    editCommands.raise,
    editCommands.lower,
    ...(rigging ? [editCommands.remove] : []),
  ].map((command) => <CommandButton key={command.id} command={command} />);
  return (
    <Pane title="Outline" actions={actions}>
      <ul className="outline">
        {subject.project.scenes.map((scene) => (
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
            >
              <span className="tally">scene</span>
            </OutlineRow>
            {scene === subject.scene &&
              scene.actors.toReversed().map((actor) => (
                <OutlineRow
                  key={actor.id}
                  icon={PersonStanding}
                  name={actor.name}
                  depth={1}
                  selected={kind === 'actor' && actor === subject.actor}
                  current={scene.actors.length > 1 && actor === subject.actor}
                  onSelect={() => select({ kind: 'actor' }, { actor: actor.id })}
                  onRename={(name) =>
                    editScene('Rename actor', (now) => changeActor(now, actor.id, (old) => patch(old, { name })))
                  }
                >
                  <span className="tally">actor</span>
                </OutlineRow>
              ))}
          </Fragment>
        ))}
      </ul>
      {subject.actor && <Layers key={subject.actor.id} layers={subject.actor.layers} current={subject.layer} />}
      {subject.actor && <Polybones actor={subject.actor} />}
    </Pane>
  );
}

function Polybones({ actor }: { actor: Actor }): ReactNode {
  const selected = useEditor(({ selection }) => ('id' in selection ? selection.id : null));
  const { polybones } = actor.skeleton;
  return (
    <>
      <h3 className="group-title">Skeleton</h3>
      <ul className="outline" aria-label="Skeleton">
        {polybones.map(({ id, name, bones }) => (
          <OutlineRow
            key={id}
            icon={Bone}
            name={name}
            depth={0}
            selected={id === selected}
            current={byId(bones, selected) !== undefined}
            onSelect={() => select({ kind: 'polybone', id })}
            onRename={(text) => editActor('Rename polybone', (now) => patchPolybone(now, id, { name: text }))}
          >
            <span className="tally">{count(bones.length, 'bone')}</span>
          </OutlineRow>
        ))}
      </ul>
      {polybones.length === 0 && <Hint>No bones yet. Click them out with the Bone tool in Rig.</Hint>}
    </>
  );
}
