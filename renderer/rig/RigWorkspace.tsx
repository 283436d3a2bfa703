import type { ReactNode } from 'react';
import { Pane } from '../controls/panels.tsx';
import { Outline } from '../outline/Outline.tsx';
import { ActorProperties } from '../properties/ActorProperties.tsx';
import { LayerProperties, useHasBackground } from '../properties/LayerProperties.tsx';
import { MeshProperties } from '../properties/MeshProperties.tsx';
import { MetadataProperties, SceneProperties } from '../properties/SceneProperties.tsx';
import { SkeletonProperties } from '../properties/SkeletonProperties.tsx';
import { Workspace } from '../shell/Workspace.tsx';
import { type Subject, useEditor } from '../state/editor.ts';
import { ToolCanvas } from '../tools/ToolCanvas.tsx';
import { DriverProperties, LiftingProperties, RiggingProperties } from './RiggingProperties.tsx';
import { WeightProperties } from './weights/WeightProperties.tsx';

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
          <MeshProperties actor={actor} layer={layer} />
          <DriverProperties layer={layer.id} polybones={polybones} />
        </>
      )}
      <ActorProperties scene={scene} actor={actor} />
    </>
  );
}
