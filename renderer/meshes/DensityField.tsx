import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import type { Layer, Mesh } from '../../shared/document/document.ts';
import { tellError } from '../core/state/messages.ts';
import { densityOf, designFor, meshCurrentLayer, shapeOf, useDesign } from './design.ts';

interface DensityFieldProps {
  layer: Layer;
  mesh: Mesh;
}

/** The canvas previews the mesh while the slider is held, and letting go is one undo step. */
export function DensityField({ layer, mesh }: DensityFieldProps): ReactNode {
  const id = useId();
  const usual = useDesign((state) => state.density);
  const [held, setHeld] = useState<number | null>(null);
  /** The density that is not yet in the document, and whether a preview is being made. */
  const work = useRef<{ wanted: number | null; busy: boolean }>({ wanted: null, busy: false }).current;
  useEffect(
    () => () => {
      work.wanted = null;
      useDesign.setState({ preview: null });
    },
    [work],
  );

  // One preview at a time, each of the density that is wanted by then.
  async function preview(density: number): Promise<void> {
    setHeld(density);
    work.wanted = density;
    if (work.busy) return;
    work.busy = true;
    for (let made: number | null = null; work.wanted !== null && work.wanted !== made; ) {
      made = work.wanted;
      // A failure is told once, when the slider is let go.
      const designed = await designFor(layer, shapeOf(mesh), made).catch(() => null);
      if (designed && work.wanted !== null) useDesign.setState({ preview: { layer: layer.id, mesh: designed } });
    }
    work.busy = false;
  }

  async function commit(): Promise<void> {
    const density = work.wanted;
    if (density === null) return;
    work.wanted = null;
    await meshCurrentLayer(shapeOf(mesh), density).catch(tellError);
    if (work.wanted !== null) return;
    useDesign.setState({ density, preview: null });
    setHeld(null);
  }

  return (
    <div className="field">
      <label htmlFor={id}>Density</label>
      <input
        id={id}
        type="range"
        min={0}
        max={1}
        step={0.02}
        value={held ?? densityOf(mesh) ?? usual}
        aria-busy={held !== null}
        onChange={(event) => preview(event.target.valueAsNumber)}
        onPointerUp={commit}
        onKeyUp={commit}
        onBlur={commit}
      />
    </div>
  );
}
