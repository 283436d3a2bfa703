import { MonitorX } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useLayoutEffect, useReducer, useRef, useState } from 'react';
import { tell } from '../../core/state/messages.ts';
import { usePixelRatio } from '../../viewport/pixelRatio.ts';
import { useSpaceBar } from '../../viewport/view.ts';
import { type UpAxis, useLook } from '../look.ts';
import type { Shape } from './Figure.ts';
import { Stage, type Viewpoint } from './Stage.ts';
import { useSize } from './useSize.ts';
import './view.css';

export interface MeshPane {
  title: string;
  detail?: ReactNode;
  shape: Shape | null;
  /** Drawn over the pane: a legend, or why it is empty. */
  note?: ReactNode;
}

interface MeshViewProps {
  /** Points of the whole motion. Another array means another subject, to which the camera is fitted anew. */
  cloud: Float32Array;
  panes: MeshPane[];
  busy: boolean;
  /** Handles over the first pane. They are drawn again whenever the camera moves. */
  overlay?(stage: Stage): ReactNode;
}

const TURN = Math.PI / 12;
const TURNS: Record<string, [across: number, up: number]> = {
  ArrowLeft: [TURN, 0],
  ArrowRight: [-TURN, 0],
  ArrowUp: [0, -TURN],
  ArrowDown: [0, TURN],
};

/** So that a subject is seen as it was left, after another tab or a lost context. */
const viewpoints = new WeakMap<Float32Array, Viewpoint & { up: UpAxis; paneCount: number }>();

/** A context that is lost may never be given back, so the stage starts again on a new canvas. */
function useStage(holder: HTMLElement | null, onMove: () => void, onFailure: (failed: true) => void): Stage | null {
  const [stage, setStage] = useState<Stage | null>(null);
  useEffect(() => {
    if (!holder) return;
    let stop = (): void => {};
    const publish = (camera: Stage | null): void => {
      setStage(camera);
      useLook.setState({ camera });
    };
    const restart = (): void => {
      tell('note', 'The graphics were reset, so the 3D view has started again.');
      stop();
      start();
    };
    const start = (): void => {
      const canvas = document.createElement('canvas');
      try {
        const started = new Stage(canvas, onMove);
        canvas.addEventListener('webglcontextlost', restart);
        holder.replaceChildren(canvas);
        stop = (): void => {
          canvas.removeEventListener('webglcontextlost', restart);
          started.dispose();
          publish(null);
          stop = (): void => {};
        };
        publish(started);
      } catch {
        onFailure(true);
      }
    };
    start();
    return () => stop();
  }, [holder, onMove, onFailure]);
  return stage;
}

/** Meshes side by side under one camera: a drag orbits, the right or middle button pans, and the wheel zooms. */
export function MeshView({ cloud, panes, busy, overlay }: MeshViewProps): ReactNode {
  const [holder, setHolder] = useState<HTMLElement | null>(null);
  const [, moved] = useReducer((moves: number) => moves + 1, 0);
  const [failed, setFailed] = useState(false);
  const stage = useStage(holder, moved, setFailed);
  const size = useSize(holder);
  const pixelRatio = usePixelRatio();
  const { wireframe, follow, up } = useLook();
  const framed = useRef<unknown[]>([]);

  useLayoutEffect(() => {
    if (!stage || !size) return;
    const paneCount = panes.length;
    stage.resize(size.width, size.height, pixelRatio);
    stage.show(
      panes.map(({ shape }) => shape),
      { wireframe, follow },
    );
    const framing = [stage, cloud, up, paneCount];
    if (framing.some((part, at) => part !== framed.current[at])) {
      framed.current = framing;
      stage.place(cloud, up);
      const kept = viewpoints.get(cloud);
      if (kept) stage.viewpoint = kept;
      if (kept?.up !== up || kept.paneCount !== paneCount) stage.fit(cloud);
      moved();
    }
    viewpoints.set(cloud, { ...stage.viewpoint, up, paneCount });
  });

  function press(): void {
    const { held } = useSpaceBar.getState();
    stage?.leftButton(held ? 'pan' : 'orbit');
    if (held) useSpaceBar.setState({ panned: true });
  }

  function turn(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || !Object.hasOwn(TURNS, event.key)) return;
    event.preventDefault();
    stage?.orbit(...TURNS[event.key]);
  }

  if (failed) {
    return (
      <div className="empty grow" role="alert">
        <MonitorX className="large" />
        <h2>Meshes cannot be shown</h2>
        <p>This window has no WebGL 2. Encoding, measuring and exporting work without it.</p>
        <button type="button" className="button" onClick={() => setFailed(false)}>
          Try again
        </button>
      </div>
    );
  }
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys orbit.
    <div className="viewport mesh-view" role="application" aria-label="3D view" tabIndex={0} onKeyDown={turn}>
      <div
        ref={setHolder}
        className="holder"
        role="img"
        aria-label="Meshes"
        onPointerDownCapture={press}
        aria-busy={busy || !stage || !size}
      />
      <div className="overlays panes">
        {panes.map(({ title, detail, note }, pane) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a pane is its place.
          <div key={pane}>
            {pane === 0 && stage && size && overlay?.(stage)}
            <p className="caption truncate">
              <b>{title}</b> {detail && <span>{detail}</span>}
            </p>
            {note}
          </div>
        ))}
      </div>
    </div>
  );
}
