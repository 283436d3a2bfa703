import { Bone } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { Polybone, Skeleton } from '../../shared/document/document.ts';
import { byId } from '../../shared/editing/change.ts';
import { carrierOf, patchPolybone } from '../../shared/editing/rigging/skeleton.ts';
import { count } from '../core/controls/format.ts';
import { OutlineRow } from '../core/controls/OutlineRow.tsx';
import { Hint } from '../core/controls/panels.tsx';
import { editActor, select, useEditor } from '../core/state/editor.ts';

/** Deeper rows would leave no room for their names. */
const MOST_DEPTH = 4;

/** Each polybone after its carrier, with its depth. A ring, which only a file can hold, begins anywhere. */
function inTreeOrder(skeleton: Skeleton): Map<Polybone, number> {
  const carriers = new Map(skeleton.polybones.map((polybone) => [polybone, carrierOf(skeleton, polybone)]));
  const depths = new Map<Polybone, number>();
  const visit = (polybone: Polybone, depth: number): void => {
    if (depths.has(polybone)) return;
    depths.set(polybone, depth);
    for (const [other, carrier] of carriers) if (carrier === polybone) visit(other, depth + 1);
  };
  for (const [polybone, carrier] of carriers) if (!carrier) visit(polybone, 0);
  for (const polybone of skeleton.polybones) visit(polybone, 0);
  return depths;
}

export const SkeletonTree = memo(function SkeletonTree({ skeleton }: { skeleton: Skeleton }): ReactNode {
  const selected = useEditor(({ selection }) => ('id' in selection ? selection.id : null));
  return (
    <>
      <h3 className="group-title">Skeleton</h3>
      <ul className="outline" aria-label="Skeleton">
        {[...inTreeOrder(skeleton)].map(([{ id, name, bones }, depth]) => (
          <OutlineRow
            key={id}
            icon={Bone}
            name={name}
            depth={Math.min(depth, MOST_DEPTH)}
            selected={id === selected}
            current={byId(bones, selected) !== undefined}
            onSelect={() => select({ kind: 'polybone', id })}
            onRename={(text) => editActor('Rename polybone', (now) => patchPolybone(now, id, { name: text }))}
          >
            <span className="tally">{count(bones.length, 'bone')}</span>
          </OutlineRow>
        ))}
      </ul>
      {skeleton.polybones.length === 0 && <Hint>No bones yet. In Rig, press Suggest, or use the Bone tool.</Hint>}
    </>
  );
});
