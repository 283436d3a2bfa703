import type { ReactNode } from 'react';
import { Pane } from '../controls/panels.tsx';
import { FootageProperties } from '../footage/FootageProperties.tsx';
import { Outline } from '../outline/Outline.tsx';
import { LayerProperties } from '../properties/LayerProperties.tsx';
import { SceneProperties } from '../properties/SceneProperties.tsx';
import { Workspace } from '../shell/Workspace.tsx';
import { type Subject, useEditor } from '../state/editor.ts';
import { ToolCanvas } from '../tools/ToolCanvas.tsx';
import { EasingProperties } from './properties/EasingProperties.tsx';
import { LimbProperties } from './properties/LimbProperties.tsx';
import { PoseProperties } from './properties/PoseProperties.tsx';
import { PresetProperties } from './properties/PresetProperties.tsx';
import { OnionProperties, StagingProperties } from './properties/StagingProperties.tsx';
import { Timeline } from './timeline/Timeline.tsx';

function Properties({ subject }: { subject: Subject }): ReactNode {
  const { scene, actor, layer } = subject;
  const kind = useEditor((state) => state.selection.kind);
  return (
    <Pane title="Properties">
      <FootageProperties subject={subject} />
      {kind !== 'scene' && <PresetProperties subject={subject} />}
      <PoseProperties subject={subject} />
      <EasingProperties scene={scene} />
      <LimbProperties subject={subject} />
      {kind === 'actor' && actor && <StagingProperties scene={scene} actor={actor} />}
      <OnionProperties />
      {(kind === 'layer' || kind === 'nodes') && layer && <LayerProperties layer={layer} />}
      <SceneProperties scene={scene} />
    </Pane>
  );
}

export function AnimateWorkspace({ subject }: { subject: Subject }): ReactNode {
  return (
    <Workspace
      left={<Outline subject={subject} />}
      right={<Properties subject={subject} />}
      below={<Timeline subject={subject} />}
    >
      <ToolCanvas />
    </Workspace>
  );
}
