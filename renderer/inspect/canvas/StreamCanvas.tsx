import { type ReactNode, useMemo, useState } from 'react';
import type { Scene } from '../../../shared/document/document.ts';
import { clamp, distance } from '../../../shared/geometry/vector.ts';
import { Moment } from '../../../shared/inspect/moment.ts';
import { pick } from '../../../shared/inspect/pick.ts';
import { categories, primitivesOf } from '../../../shared/inspect/primitive.ts';
import { sampleScene } from '../../../shared/runtime/pose.ts';
import { streamClock } from '../../core/state/clocks.ts';
import { useInspector } from '../../core/state/inspector.ts';
import type { ToolDrag, ToolPointer } from '../../core/tool.ts';
import { inks } from '../../viewport/Sketch.tsx';
import { Viewport } from '../../viewport/Viewport.tsx';
import { useView, viewOf } from '../../viewport/view.ts';
import { useReference } from '../analysis.ts';
import { FrameBars } from '../bits/FrameBars.tsx';
import type { Session } from '../session.ts';
import { type Brush, Drawing } from './Drawing.tsx';
import { Legend } from './Legend.tsx';
import type { Sight } from './overlay.ts';
import { overlays } from './overlays.ts';
import { type Analysis, useAnalysis } from './useAnalysis.ts';
import './canvas.css';

/** In CSS pixels. */
const PICK_REACH = 8;
/** A stage is drawn whole, so its scale follows the zoom only up to this many pixels. */
const LARGEST_STAGE = 2e6;

function drawAnalysis(
  brush: Brush,
  { showing, canvas, pixel, other }: Analysis,
  { width, height }: Scene,
  split: number,
): void {
  // Enlarged, a comparison shows the very pixels that were measured.
  const smooth = !other || brush.zoom < 2;
  if (showing !== 'split' || !other) {
    brush.picture(canvas, pixel, smooth, 0, width, height);
    return;
  }
  const x = split * width;
  brush.picture(canvas, pixel, smooth, 0, x, height);
  brush.picture(other, pixel, smooth, x, width, height);
  brush.lines(
    [
      [
        { x, y: 0 },
        { x, y: height },
      ],
    ],
    { color: inks.hovered },
  );
  brush.dots([{ x, y: height / 2 }], inks.hovered, 6);
}

function drawSelected(brush: Brush, { selected, sceneIndex, moment }: Sight, point: number): void {
  if (selected?.run.scene !== sceneIndex) return;
  const shape = moment.shapeOf(selected);
  const { form } = categories[selected.category];
  if (form === 'dot') {
    brush.dots(shape, inks.hovered, 6);
    brush.dots(shape, inks.selected, 4);
    return;
  }
  // White on dark shows on any picture, as the accent alone would not.
  brush.lines([shape], { color: inks.hovered, width: 5, closed: form === 'loop' });
  brush.lines([shape], { color: '#e06c00', width: 2.5, closed: form === 'loop', bare: true });
  brush.dots(moment.pointsOf(selected).slice(point, point + 1), inks.hovered, 4.5);
}

interface StreamCanvasProps {
  session: Session;
  scene: Scene;
  sceneIndex: number;
  pending: boolean;
}

export function StreamCanvas({ session, scene, sceneIndex, pending }: StreamCanvasProps): ReactNode {
  const { inspection } = session;
  const { frame, playing } = streamClock.use();
  const { showing, overlays: chosen, overlaysHidden, vectorGain, differenceGain } = useInspector();
  const { primitive: selected, point: selectedPoint } = session.use();
  const reference = useReference(sceneIndex);
  const [split, setSplit] = useState(0.5);
  const detail = useView((state) => 2 ** Math.ceil(Math.log2(viewOf(state).zoom * devicePixelRatio)));
  const moment = useMemo(() => new Moment(scene, frame, 0.25 / detail), [scene, frame, detail]);
  const isComparing = showing === 'split' || showing === 'difference';
  const { analysis, error, busy } = useAnalysis(inspection, {
    showing,
    sceneIndex,
    frame,
    scale:
      isComparing || showing === 'heat' ? 1 : Math.min(detail, Math.sqrt(LARGEST_STAGE / (scene.width * scene.height))),
    gain: differenceGain,
    reference: reference?.side,
  });
  const shown = overlays.filter(({ id }) => !overlaysHidden && chosen.includes(id));
  const sight: Sight = { inspection, sceneIndex, moment, selected, vectorGain };

  function press({ point, zoom }: ToolPointer): ToolDrag {
    if (analysis?.showing === 'split' && Math.abs(point.x - split * scene.width) * zoom < 2 * PICK_REACH) {
      return { move: (pointer) => setSplit(clamp(pointer.point.x / scene.width, 0, 1)) };
    }
    return {
      move(pointer: ToolPointer): void {
        const { x, y } = viewOf();
        useView.setState({
          chosen: { zoom, x: x + (pointer.point.x - point.x) * zoom, y: y + (pointer.point.y - point.y) * zoom },
        });
      },
      click(): void {
        // What is hidden for a clear view can still be picked.
        const wanted = overlays.flatMap(({ id, picks }) => (chosen.includes(id) ? picks : []));
        const picked = pick(primitivesOf(inspection, sceneIndex, wanted), moment, point, PICK_REACH / zoom);
        streamClock.seek(moment.frame);
        if (!picked) {
          session.clear();
          return;
        }
        session.selectPrimitive(picked);
        const gaps = moment.pointsOf(picked).map((other) => distance(point, other));
        session.use.setState({ point: gaps.reduce((nearest, gap, at) => (gap < gaps[nearest] ? at : nearest), 0) });
      },
    };
  }

  // A bare mesh has no picture but its own wireframe, which the overlays draw better and can switch off.
  const hasPicture = scene.actors.some(({ layers }) => layers.some((layer) => layer.texture ?? layer.source));
  const isCovered = analysis !== null && analysis.showing !== 'heat';
  const shotScene = useMemo(
    () =>
      hasPicture && !isCovered ? scene : { ...scene, actors: [], background: isCovered ? null : scene.background },
    [scene, hasPicture, isCovered],
  );
  return (
    <>
      {error && <p className="banner">{error}</p>}
      <div className="stream-canvas">
        <Viewport
          shot={{ scene: shotScene, pose: sampleScene(shotScene, frame), pictures: inspection.decoded?.pictures ?? {} }}
          moving={playing}
          pending={pending || busy}
          cursor="crosshair"
          onPress={press}
        >
          <Drawing
            draw={(brush) => {
              if (analysis) drawAnalysis(brush, analysis, scene, split);
              for (const overlay of shown) overlay.draw(brush, sight);
              drawSelected(brush, sight, selectedPoint);
            }}
          />
        </Viewport>
        <Legend
          analysis={analysis}
          reference={reference?.name ?? ''}
          hasVectors={inspection.fields.vectors.length > 0 && shown.some(({ id }) => id === 'vectors')}
        />
      </div>
      {scene.frameCount > 1 && (
        <FrameBars
          session={session}
          bits={inspection.spending.byFrame[sceneIndex]}
          frameCount={scene.frameCount}
          frameRate={scene.frameRate}
        />
      )}
    </>
  );
}
