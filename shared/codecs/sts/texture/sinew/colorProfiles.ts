import type { Color } from '../../../../texture/color.ts';
import { quantizers } from '../../../../texture/quantizers.ts';
import type { Channel } from '../../subStreams/guess.ts';
import { ColorCoder, type ColorStreams, codeSteps, missContext } from '../colorCoder.ts';
import { BLACK, type Coding, type Draft } from '../draft.ts';
import type { ColorField } from '../guesses/colorField.ts';
import { accentGuess, backgroundAt } from '../guesses/colorGuesses.ts';
import { Widths } from '../lineWidths.ts';

/* The rest of 4.6.8, defined by Sinew, in both directions. */

const SIDES = [
  { name: 'colorMidRgt', mid: 'midRight', far: 'farRight', opposite: 'farLeft', outerIn: 'outsideRight' },
  { name: 'colorMidLft', mid: 'midLeft', far: 'farLeft', opposite: 'farRight', outerIn: 'outsideLeft' },
] as const;

/** Each mid colour is the far colour of its side plus whole steps, mostly none. */
export function codeSeparatingColorProfiles({ log }: Coding, tsSep: ColorStreams, draft: Draft): void {
  const step = quantizers[draft.level].color;
  for (const { kind, contour, profiles, primitive } of draft.lines) {
    if (kind === 'stripe') continue;
    log?.about(primitive);
    profiles.forEach((profile, sample) => {
      const previous = sample > 0 ? profiles[sample - 1] : undefined;
      let last = 0;
      for (const { name, mid, far, opposite, outerIn } of SIDES) {
        if (contour === outerIn) continue;
        const decoded: Color = [...profile[far]];
        for (let channel = 0; channel < 3; channel++) {
          const before = previous ? missContext((previous[mid][channel] - previous[far][channel]) / step[channel]) : 7;
          const contrast = profile[kind === 'ridge' ? 'center' : opposite][channel] - decoded[channel];
          const contexts = [before, missContext(last), missContext(contrast / step[channel] / 2)];
          const steps = (profile[mid][channel] - decoded[channel]) / step[channel];
          last = codeSteps(tsSep, name, channel, steps, { model: 'mid', spread: channel === 0 ? 0.1 : 0.04, contexts });
          decoded[channel] += last * step[channel];
        }
        profile[mid] = decoded;
      }
      if (contour === 'outsideLeft') profile.midLeft = profile.midRight;
      if (contour === 'outsideRight') profile.midRight = profile.midLeft;
    });
  }
}

/** A stripe's width stands for the standard's curvature. Its centre is a difference from the one before. */
export function codeStripeColorProfiles(
  { log }: Coding,
  tsNsepDif: ColorStreams,
  tsNsepCrv: Channel,
  draft: Draft,
  fields: readonly ColorField[],
): void {
  const step = quantizers[draft.level].detailColor;
  const colors = new ColorCoder(step);
  const widths = new Widths(tsNsepCrv);
  for (const { kind, points, samples, profiles, primitive } of draft.lines) {
    if (kind !== 'stripe') continue;
    log?.about(primitive);
    let previous: { color: Color; background: Color } | undefined;
    profiles.forEach((profile, sample) => {
      const background = backgroundAt(fields[primitive.layer], points[samples.coded[sample]]);
      const guess = accentGuess(kind, background, previous, step);
      profile.widthLeft = widths.code('width', profile.widthLeft, kind, sample === 0);
      profile.center = colors.code(tsNsepDif, 'colorCenter', profile.center, previous?.color ?? BLACK, guess);
      previous = { color: profile.center, background };
    });
  }
}
