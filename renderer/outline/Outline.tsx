import { Clapperboard, PersonStanding } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { changeActor, changeScene, patch } from '../../shared/project/edits/change.ts';
import { artCommands } from '../commands/artCommands.ts';
import { editCommands } from '../commands/editCommands.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { Pane } from '../controls/panels.tsx';
import { SkeletonTree } from '../rig/SkeletonTree.tsx';
import { editProject } from '../state/document.ts';
import { editScene, type Subject, select, useEditor } from '../state/editor.ts';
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
      {subject.actor && <SkeletonTree skeleton={subject.actor.skeleton} />}
    </Pane>
  );
}
