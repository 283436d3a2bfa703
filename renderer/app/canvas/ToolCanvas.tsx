import { memo, type ReactNode, useEffect } from 'react';
import type { Scene } from '../../../shared/document/document.ts';
import { sampleScene } from '../../../shared/runtime/pose.ts';
import { Aids } from '../../animate/aids/Aids.tsx';
import { Trails } from '../../animate/Trails.tsx';
import { useVectorizing } from '../../art/vectorizing.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { projectClock } from '../../core/state/clocks.ts';
import { useDocument } from '../../core/state/document.ts';
import { type Subject, useEditor, useLiveSubject } from '../../core/state/editor.ts';
import { useExported } from '../../core/state/exported.ts';
import type { Tool } from '../../core/tool.ts';
import { useBackdrop } from '../../footage/backdrop.ts';
import { motionCommands } from '../../footage/commands.ts';
import { useTracking } from '../../footage/tracking.ts';
import { useDesign } from '../../meshes/design.ts';
import { MeshPreview } from '../../meshes/MeshPreview.tsx';
import { isFlexed, rigShot, useFlex } from '../../rig/flex.ts';
import { Viewport } from '../../viewport/Viewport.tsx';
import { currentTool } from '../commands/toolboxes.ts';
import { CanvasControls, ToolRail } from './ToolBars.tsx';

/** The canvas of Rig, which shows one actor at rest, and of Animate, which shows the scene at the playhead. */
export const ToolCanvas = memo(function ToolCanvas(): ReactNode {
  const subject = useLiveSubject();
  return subject && <SubjectCanvas subject={subject} />;
});

function SubjectCanvas({ subject }: { subject: Subject }): ReactNode {
  const { tab, canvasMode, showHandles, showFootage, showTrails } = useEditor();
  const tool = currentTool() as Tool;
  const preview = useDesign((state) => state.preview);
  const vectorizing = useVectorizing((state) => state.status === 'running');
  const tracking = useTracking((state) => state.running);
  const { frame: playhead, playing } = projectClock.use();
  const { pictures, gesture } = useDocument();
  const decoded = useExported((state) => state.inspection?.decoded);
  const { stale, error } = useExported();
  const { rotations } = useFlex();
  useEffect(() => tool.draft?.abandon, [tool]);

  const { project, scene, actor } = subject;
  const atRest = tab === 'rig';
  const footage = atRest ? null : scene.footage;
  const footageShown = footage !== null && (showFootage || tool.onFootage === true);
  const backdrop = useBackdrop(footageShown ? footage : null, playhead);
  // Playing shows the scene at the frame of the footage that has arrived, or the two would drift apart.
  const frame = atRest ? 0 : playing && backdrop ? backdrop.frame : playhead;
  const decoding = canvasMode === 'decoded';
  const shown: Scene = (decoding && decoded?.project.scenes[project.scenes.indexOf(scene)]) || scene;
  const shownActor = actor && shown.actors[scene.actors.indexOf(actor)];
  const overFootage = footageShown ? { ...shown, background: null, actors: tool.onFootage ? [] : shown.actors } : shown;
  const toolSubject = actor && { ...subject, actor, frame };

  return (
    <div className="column">
      <div className="bar tool-bar">
        <h2>{tool.label}</h2>
        <div className="row grow tool-options">{tool.Options && toolSubject && <tool.Options {...toolSubject} />}</div>
        <CanvasControls tab={tab} hasFootage={footage !== null} />
      </div>
      {backdrop?.error && (
        <p className="banner row">
          <span className="grow">{backdrop.error}</span>
          <CommandButton command={motionCommands.attachVideo} text="Find video…" />
          <CommandButton command={motionCommands.attachFrames} text="Find folder…" />
        </p>
      )}
      {decoding && error && <p className="banner">Nothing to decode, so this is the project itself: {error}</p>}
      <div className="canvas-row">
        <ToolRail tab={tab} hasFootage={footage !== null} />
        <Viewport
          shot={{
            ...(atRest && shownActor
              ? rigShot(shownActor, rotations)
              : { scene: overFootage, pose: sampleScene(overFootage, frame) }),
            pictures: shown === scene ? pictures : (decoded?.pictures ?? pictures),
            look: canvasMode === 'source' ? 'picture' : undefined,
          }}
          playing={
            atRest || footageShown
              ? undefined
              : { clock: projectClock, poseAt: (position) => sampleScene(shown, position) }
          }
          bleeds={isFlexed()}
          backdrop={backdrop?.bitmap}
          moving={playing || tracking || gesture !== null}
          pending={vectorizing || (decoding && stale) || (footageShown && backdrop?.frame !== playhead)}
          cursor={tool.cursor}
          onPress={(pointer) => {
            projectClock.pause();
            return toolSubject ? tool.press(pointer, toolSubject) : null;
          }}
          onDoubleClick={() => tool.draft?.exists() && tool.draft.finish()}
        >
          {toolSubject && !atRest && !playing && !tool.onFootage && <Aids {...toolSubject} />}
          {toolSubject && showTrails && !atRest && <Trails {...toolSubject} />}
          {toolSubject && preview && <MeshPreview subject={toolSubject} {...preview} />}
          {toolSubject && !preview && showHandles && (!playing || tool.onFootage) && <tool.Overlay {...toolSubject} />}
        </Viewport>
      </div>
    </div>
  );
}
