import type { ReactNode } from 'react';
import { Pane } from '../controls/panels.tsx';
import { Outline } from '../outline/Outline.tsx';
import { ActorProperties } from '../properties/ActorProperties.tsx';
import { LayerProperties } from '../properties/LayerProperties.tsx';
import { MeshProperties } from '../properties/MeshProperties.tsx';
import { MetadataProperties, SceneProperties } from '../properties/SceneProperties.tsx';
import { SkeletonProperties } from '../properties/SkeletonProperties.tsx';
import { Workspace } from '../shell/Workspace.tsx';
import { type Subject, useEditor } from '../state/editor.ts';
import { ToolCanvas } from '../tools/ToolCanvas.tsx';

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
      <ToolCanvas subject={subject} />
    </Workspace>
  );
}

function Properties({ project, scene, actor, layer }: Subject): ReactNode {
  const selection = useEditor((state) => state.selection);
  if (selection.kind === 'scene' || !actor) {
    return (
      <>
        <SceneProperties scene={scene} />
        <MetadataProperties metadata={project.metadata} />
      </>
    );
  }
  if ('id' in selection) return <SkeletonProperties actor={actor} id={selection.id} />;
  return (
    <>
      {selection.kind !== 'actor' && layer && (
        <>
          <LayerProperties layer={layer} />
          <MeshProperties actor={actor} layer={layer} />
        </>
      )}
      <ActorProperties scene={scene} actor={actor} />
    </>
  );
}
