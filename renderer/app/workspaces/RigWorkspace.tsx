import type { ReactNode } from 'react';
import { MetadataProperties, SceneProperties } from '../../animate/properties/SceneProperties.tsx';
import { ActorProperties } from '../../art/ActorProperties.tsx';
import { LayerProperties, useHasBackground } from '../../art/LayerProperties.tsx';
import { Pane } from '../../core/controls/panels.tsx';
import { type Subject, useEditor } from '../../core/state/editor.ts';
import { MeshProperties } from '../../rig/MeshProperties.tsx';
import { DriverProperties, LiftingProperties, RiggingProperties } from '../../rig/RiggingProperties.tsx';
import { SkeletonProperties } from '../../rig/SkeletonProperties.tsx';
import { WeightProperties } from '../../rig/weights/WeightProperties.tsx';
import { ToolCanvas } from '../canvas/ToolCanvas.tsx';
import { Outline } from './Outline.tsx';
import { Workspace } from './Workspace.tsx';

export function RigWorkspace({ subject }: { subject: Subject }): ReactNode {
  return (
    <Workspace
      left={<Outline subject={subject} />}
      right={
        <Pane title="Properties">
          <Properties {...subject} />
        </Pane>
      }
    >
      <ToolCanvas />
    </Workspace>
  );
}

function Properties({ project, scene, actor, layer }: Subject): ReactNode {
  const selection = useEditor((state) => state.selection);
  const weighting = useEditor((state) => state.tools.rig === 'weights');
  const hasBackground = useHasBackground(layer);
  if (selection.kind === 'scene' || !actor) {
    return (
      <>
        <SceneProperties scene={scene} />
        <MetadataProperties metadata={project.metadata} />
      </>
    );
  }
  const { polybones } = actor.skeleton;
  const hasBones = polybones.length > 0;
  if (weighting && layer) {
    return (
      <>
        <WeightProperties actor={actor} layer={layer} />
        <DriverProperties layer={layer.id} polybones={polybones} />
      </>
    );
  }
  if ('id' in selection) return <SkeletonProperties actor={actor} id={selection.id} />;
  if (selection.kind === 'joints') {
    return <RiggingProperties hasBones={hasBones} selected={selection.ids.length} />;
  }
  const liftsFirst = hasBackground && actor.layers.length === 1 && !hasBones;
  return (
    <>
      {liftsFirst ? (
        <LiftingProperties />
      ) : (
        (!hasBones || selection.kind === 'actor') && <RiggingProperties hasBones={hasBones} />
      )}
      {selection.kind !== 'actor' && layer && (
        <>
          <LayerProperties layer={layer} offersLifting={!liftsFirst} />
          <MeshProperties layer={layer} />
          <DriverProperties layer={layer.id} polybones={polybones} />
        </>
      )}
      <ActorProperties scene={scene} actor={actor} />
    </>
  );
}
