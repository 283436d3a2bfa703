import type { ReactNode } from 'react';
import { meshTriangles } from '../../shared/document/mesh/triangulate.ts';
import { CommandButton } from '../core/controls/CommandButton.tsx';
import { Fact } from '../core/controls/fields.tsx';
import { Hint, Section } from '../core/controls/panels.tsx';
import type { Subject } from '../core/state/editor.ts';
import { DensityField } from '../meshes/DensityField.tsx';
import { canDesignOn, useDesign } from '../meshes/design.ts';
import { motionCommands as motion } from './commands.ts';
import { MeshMakers } from './MeshMakers.tsx';
import { useTracking } from './tracking.ts';

/** Tracking, and what can be done with its result. */
export function FootageProperties({ subject: { scene, actor, layer } }: { subject: Subject }): ReactNode {
  const running = useTracking((state) => state.running);
  const previewed = useDesign((state) => state.preview?.mesh);
  if (!scene.footage) return null;
  const mesh = layer?.mesh && meshTriangles(layer.mesh).length > 0 ? layer.mesh : null;
  return (
    <>
      <Section title="Tracking">
        {!mesh && (
          <>
            <Hint>
              Go to a frame in which the surface is clear to see, and mark it on the canvas. Or mesh the whole frame:
            </Hint>
            <MeshMakers />
          </>
        )}
        {actor && layer && mesh && (
          <>
            <Fact label="Nodes">{(previewed ?? mesh).nodes.length}</Fact>
            {canDesignOn(layer) && <DensityField key={layer.id} layer={layer} mesh={mesh} />}
            <div className="actions">
              {running ? (
                <CommandButton command={motion.stopTracking} text="Stop here" className="button primary" />
              ) : (
                <>
                  <CommandButton command={motion.trackBack} text="Track back" className="button" />
                  <CommandButton command={motion.trackOn} text="Track on" className="button primary" />
                </>
              )}
            </div>
            <div className="actions">
              <CommandButton command={motion.replaceSurface} text="Replace…" className="button" />
              <CommandButton command={motion.layLogo} text="Lay logo…" className="button" />
            </div>
          </>
        )}
      </Section>
      <Section title="Footage">
        <Fact label="File">
          <span className="truncate" title={scene.footage.path ?? undefined}>
            {scene.footage.name}
          </span>
        </Fact>
        <div className="actions">
          <CommandButton command={motion.codeFootage} text="Code footage…" className="button" />
          <CommandButton command={motion.retime} text="Retime…" className="button" />
        </div>
      </Section>
    </>
  );
}
