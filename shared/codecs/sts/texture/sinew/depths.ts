import { flag } from '../../subStreams/guess.ts';
import type { Coding, Draft } from '../draft.ts';
import { DEPTH_STEP, depthSteps, MAX_DEPTH_STEPS } from './depthQuantizer.ts';

/**
 * 4.6.10, defined by Sinew, in both directions: each layer's depth deltas, and two things for which the printed
 * clauses have no place, its order of local brightness and the sub-layers of its area points.
 */
export function codeDepths({ streams, gbsTxr, log }: Coding, draft: Draft): void {
  const tsDepth = streams.open('tsDepth');
  draft.layers.forEach((layer, layerIndex) => {
    log?.about({ kind: 'layer', layer: layerIndex, index: 0 });
    layer.brightnessOrder = gbsTxr.code('LBF', layer.brightnessOrder, flag(1));

    let predicted = 0;
    let spread = 16;
    const codeDepth = (depth: number): number => {
      if (!layer.hasDepthDeltas) return 0;
      const guess = { low: -MAX_DEPTH_STEPS, high: MAX_DEPTH_STEPS, predicted, spread };
      const steps = tsDepth.code('depth', depthSteps(depth), guess);
      spread = 0.1 + 0.75 * spread + 0.2 * Math.abs(steps - predicted);
      predicted = steps;
      return steps * DEPTH_STEP;
    };

    layer.areaPoints.forEach((point, index) => {
      log?.about({ layer: layerIndex, kind: 'areaPoint', index });
      if (layer.planes.length > 1) {
        const previous = layer.areaPoints[index - 1]?.subLayer ?? 0;
        const guess = { low: 0, high: layer.planes.length - 1, predicted: previous, spread: 0.3, contexts: [previous] };
        point.subLayer = tsDepth.code('iSL', point.subLayer, guess);
      }
      point.depth = codeDepth(point.depth);
    });
    for (const line of layer.lines) {
      log?.about(line.primitive);
      line.depths = line.depths.map(codeDepth);
    }
    for (const patch of layer.patches) {
      log?.about(patch.primitive);
      patch.depth = codeDepth(patch.depth);
    }
    log?.about(undefined);
  });
}
