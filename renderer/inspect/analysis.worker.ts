import { serve } from '../../player/workers.ts';
import type { Bundle } from '../../shared/document/document.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import { type Comparison, compareFrame, differenceOf, type Side } from '../../shared/inspect/compare.ts';
import { heatOf, paintHeat } from '../../shared/inspect/heatMap.ts';
import type { Inspection } from '../../shared/inspect/inspection.ts';
import { Moment } from '../../shared/inspect/moment.ts';
import type { Catalogued } from '../../shared/inspect/primitive.ts';
import { type SaveFormat, saved } from '../../shared/inspect/save/save.ts';
import { renderStage, type Stage } from '../../shared/inspect/stages.ts';

type Held = Catalogued & { decoded: Bundle; byPrimitive: Float64Array };

/* Both are sent once, and kept between calls. */
let stream: Held;
let reference: Side;

function sideOf(scene: number): Side {
  return { scene: stream.decoded.project.scenes[scene], pictures: stream.decoded.pictures };
}

const functions = {
  hold(given: Held): void {
    stream = given;
  },
  holdReference(given: Side): void {
    reference = given;
  },
  stage: (stage: Stage, scene: number, frame: number, scale: number): Bitmap =>
    renderStage(stage, sideOf(scene).scene, frame, scale),
  heat(scene: number, frame: number): { bitmap: Bitmap; peak: number; cell: number } {
    const heat = heatOf(stream, stream.byPrimitive, scene, new Moment(sideOf(scene).scene, frame, 0.5));
    return { ...paintHeat(heat), cell: heat.cell };
  },
  /** With a gain, `own` is the difference. */
  compare(scene: number, frame: number, gain: number | null): Comparison {
    const comparison = compareFrame(sideOf(scene), reference, frame);
    return gain ? { ...comparison, own: differenceOf(comparison.own, comparison.other, gain) } : comparison;
  },
  async save(inspection: Inspection, format: SaveFormat, scene: number, frame: number): Promise<Uint8Array> {
    const chunks = [...saved(inspection, format, scene, frame)] as Uint8Array<ArrayBuffer>[];
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  },
};

export type AnalysisFunctions = typeof functions;

serve(functions);
