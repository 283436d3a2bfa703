import { quantizers, widthIndex, widthSteps } from '../../../../texture/quantizers.ts';
import { ColorCoder, openColorStreams } from '../colorCoder.ts';
import type { Coding, Draft } from '../draft.ts';
import type { ColorField } from '../guesses/colorField.ts';
import { accentGuess } from '../guesses/colorGuesses.ts';

/** 4.6.9, the shapes and colours of patches, defined by Sinew, in both directions. */
export function codePatches(coding: Coding, draft: Draft, fields: readonly ColorField[]): void {
  if (!draft.hasPatches) return;
  const tsPaShape = coding.streams.open('tsPaShape');
  const tsPa = openColorStreams(coding, 'tsPa');
  const { detailColor, angle: angleStep } = quantizers[draft.level];
  const colors = new ColorCoder(detailColor);
  const angleCount = Math.ceil(360 / angleStep);
  const radii = { low: 0, high: widthSteps.length - 1, spread: 1.2 };
  // An ellipse looks the same when turned by half, and a circle at any angle.
  const ellipse = Array.from({ length: angleCount }, (_, steps) => (steps * angleStep < 180 ? 1 : 0.01));
  const circle = ellipse.map((weight, steps) => (steps === 0 ? 20 * angleCount : weight));

  for (const patch of draft.centers.filter((center) => center.kind === 'patch')) {
    coding.log?.about(patch.primitive);
    const first = tsPaShape.code('r1', widthIndex(patch.radius1), { ...radii, predicted: widthIndex(3) });
    const second = tsPaShape.code('r2', widthIndex(patch.radius2), {
      ...radii,
      predicted: first - 1,
      contexts: [first],
    });
    const steps = ((Math.round(patch.angle / angleStep) % angleCount) + angleCount) % angleCount;
    const angles = first === second ? { model: 'circle', weights: circle } : { weights: ellipse };
    patch.angle = tsPaShape.code('ang', steps, angles) * angleStep;
    patch.radius1 = widthSteps[first];
    patch.radius2 = widthSteps[second];
    const guess = accentGuess('patch', fields[patch.primitive.layer].estimate(patch).mean);
    patch.color = colors.code(tsPa, 'colorCenter', patch.color, undefined, guess);
  }
  coding.log?.about(undefined);
}
