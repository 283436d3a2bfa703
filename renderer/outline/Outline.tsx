import { Bone, Clapperboard, Eye, EyeOff, Image, PersonStanding, Waypoints } from 'lucide-react';
import { Fragment, type PointerEvent, type ReactNode } from 'react';
import type { Actor, Layer } from '../../shared/project/document.ts';
import { byId, changeActor, changeScene, patch } from '../../shared/project/edits/change.ts';
import { reorderLayer } from '../../shared/project/edits/layers.ts';
import { patchPolybone } from '../../shared/project/edits/skeleton.ts';
import { editCommands } from '../commands/editCommands.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { count } from '../controls/format.ts';
import { Hint, Pane } from '../controls/panels.tsx';
import { editProject } from '../state/document.ts';
import { followDrag } from '../state/drag.ts';
import { editActor, editLayer, editScene, type Subject, select, useEditor } from '../state/editor.ts';
import { OutlineRow } from './OutlineRow.tsx';

export function Outline({ subject }: { subject: Subject }): ReactNode {
  const kind = useEditor((state) => state.selection.kind);
  const rigging = useEditor((state) => state.tab === 'rig');
  const actions = [editCommands.raise, editCommands.lower, ...(rigging ? [editCommands.remove] : [])].map((command) => (
    <CommandButton key={command.id} command={command} />
  ));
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
      {subject.actor && <Layers actor={subject.actor} current={subject.layer} />}
      {subject.actor && <Polybones actor={subject.actor} />}
    </Pane>
  );
}

/** Front to back, as in a painting program. Dragging a row reorders. */
function Layers({ actor, current }: { actor: Actor; current: Layer | undefined }): ReactNode {
  const kind = useEditor((state) => state.selection.kind);

  function drag(press: PointerEvent<HTMLElement>, layer: Layer): void {
    if (press.button !== 0) return;
    const index = actor.layers.indexOf(layer);
    const rowHeight = press.currentTarget.offsetHeight;
    select({ kind: 'layer' }, { layer: layer.id });
    followDrag(press, {
      move: ({ clientY }) =>
        editActor('Reorder layers', (now) =>
          reorderLayer(now, layer.id, index - Math.round((clientY - press.clientY) / rowHeight)),
        ),
    });
  }

  return (
    <>
      <h3 className="group-title">Layers</h3>
      <ul className="outline" aria-label="Layers">
        {actor.layers.toReversed().map((layer) => (
          <OutlineRow
            key={layer.id}
            icon={layer.mesh ? Waypoints : Image}
            name={layer.name}
            depth={0}
            selected={layer === current && (kind === 'layer' || kind === 'nodes')}
            current={layer === current}
            dimmed={!layer.visible}
            onSelect={() => select({ kind: 'layer' }, { layer: layer.id })}
            onRename={(name) => editLayer('Rename layer', layer.id, (now) => patch(now, { name }))}
            onPress={(event) => drag(event, layer)}
          >
            <button
              type="button"
              className="quiet-button"
              aria-label={`${layer.visible ? 'Hide' : 'Show'} ${layer.name}`}
              onClick={() =>
                editLayer(layer.visible ? 'Hide layer' : 'Show layer', layer.id, (now) =>
                  patch(now, { visible: !now.visible }),
                )
              }
            >
              {layer.visible ? <Eye /> : <EyeOff />}
            </button>
          </OutlineRow>
        ))}
      </ul>
      {actor.layers.length === 1 && actor.layers[0].source && !actor.layers[0].mesh && (
        <Hint>Lift parts onto layers of their own with the Cut tool in Rig.</Hint>
      )}
    </>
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
