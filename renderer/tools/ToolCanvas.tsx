import { memo, type ReactNode, useEffect } from 'react';
import type { Scene } from '../../shared/project/document.ts';
import { toolCommands } from '../commands/toolCommands.ts';
import { canvasModeCommands, viewCommands } from '../commands/viewCommands.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { projectClock } from '../state/clocks.ts';
import { useDocument } from '../state/document.ts';
import { type Subject, type Tab, useEditor } from '../state/editor.ts';
import { useExported } from '../state/exported.ts';
import { restScene } from '../viewport/restScene.ts';
import { Viewport } from '../viewport/Viewport.tsx';
import { ZoomControls } from '../viewport/ZoomControls.tsx';
import type { Tool } from './tool.ts';
import { currentTool } from './toolboxes.ts';

const Toolbar = memo(function Toolbar({ tab }: { tab: Tab }): ReactNode {
  return (
    <div className="bar">
      <div role="toolbar" aria-label="Tools" className="row tight grow">
        {toolCommands[tab].map((command) => (
          <CommandButton key={command.id} command={command} text={command.tool.label} />
        ))}
      </div>
      <fieldset className="segments" aria-label="Canvas shows">
        {canvasModeCommands.map((command) => (
          <CommandButton key={command.id} command={command} text={command.name} />
        ))}
      </fieldset>
      <CommandButton command={viewCommands.handles} />
      <ZoomControls />
    </div>
  );
});

/** The canvas of Rig, which shows one actor at rest, and of Animate, which shows the scene at the playhead. */
export function ToolCanvas({ subject }: { subject: Subject }): ReactNode {
  const { tab, canvasMode, showHandles } = useEditor();
  const tool = useEditor(currentTool) as Tool;
  const { frame: playhead, playing } = projectClock.use();
  const { pictures, gesture } = useDocument();
  const decoded = useExported((state) => state.inspection?.decoded?.project);
  const { stale, error } = useExported();
  useEffect(() => tool.draft?.abandon, [tool]);

  const { project, scene, actor } = subject;
  const atRest = tab === 'rig';
  const frame = atRest ? 0 : playhead;
  const decoding = canvasMode === 'decoded';
  const shown: Scene = (decoding && decoded?.scenes[project.scenes.indexOf(scene)]) || scene;
  const shownActor = actor && shown.actors[scene.actors.indexOf(actor)];
  const toolSubject = actor && { ...subject, actor, frame };

  return (
    <div className="column">
      <Toolbar tab={tab} />
      {decoding && error && <p className="banner">Nothing to decode, so this is the project itself: {error}</p>}
      <Viewport
        shot={{
          scene: atRest && shownActor ? restScene(shownActor) : shown,
          frame,
          pictures,
          look: canvasMode === 'source' ? 'picture' : undefined,
        }}
        moving={playing || gesture !== null}
        pending={decoding && stale}
        cursor={tool.cursor}
        onPress={(pointer) => {
          projectClock.pause();
          return toolSubject ? tool.press(pointer, toolSubject) : null;
        }}
        onDoubleClick={() => tool.draft?.exists() && tool.draft.finish()}
      >
        {toolSubject && showHandles && !playing && <tool.Overlay {...toolSubject} />}
      </Viewport>
    </div>
  );
}
