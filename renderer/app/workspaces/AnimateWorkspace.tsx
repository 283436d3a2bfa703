import type { ReactNode } from 'react';
import { EasingProperties } from '../../animate/properties/EasingProperties.tsx';
import { LimbProperties } from '../../animate/properties/LimbProperties.tsx';
import { PoseProperties } from '../../animate/properties/PoseProperties.tsx';
import { PresetProperties } from '../../animate/properties/PresetProperties.tsx';
import { SceneProperties } from '../../animate/properties/SceneProperties.tsx';
import { OnionProperties, StagingProperties } from '../../animate/properties/StagingProperties.tsx';
import { Timeline } from '../../animate/timeline/Timeline.tsx';
import { LayerProperties } from '../../art/LayerProperties.tsx';
import { Pane } from '../../core/controls/panels.tsx';
import { type Subject, useEditor } from '../../core/state/editor.ts';
import { FootageProperties } from '../../footage/FootageProperties.tsx';
import { ToolCanvas } from '../canvas/ToolCanvas.tsx';
import { editCommands } from '../commands/editCommands.ts';
import { Outline } from './Outline.tsx';
import { Workspace } from './Workspace.tsx';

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
      below={<Timeline subject={subject} remove={editCommands.remove} />}
    >
      <ToolCanvas />
    </Workspace>
  );
}
