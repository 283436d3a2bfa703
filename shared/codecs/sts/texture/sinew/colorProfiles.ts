import { quantizers } from '../../../../texture/quantizers.ts';
import type { Channel } from '../../subStreams/guess.ts';
import { ColorCoder, type ColorStreams } from '../colorCoder.ts';
import { BLACK, type Coding, type Draft } from '../draft.ts';
import type { ColorField } from '../guesses/colorField.ts';
import { type Accent, accentGuess, change, midGuess, SIDES } from '../guesses/colorGuesses.ts';
import { Widths } from '../lineWidths.ts';

/* The rest of 4.6.8, defined by Sinew, in both directions. */

/** Each mid colour is the far colour of its side plus whole steps, mostly none. */
export function codeSeparatingColorProfiles({ log }: Coding, tsSep: ColorStreams, draft: Draft): void {
  const colors = new ColorCoder(quantizers[draft.level].color);
  for (const line of draft.lines.filter(({ kind }) => kind !== 'stripe')) {
    log?.about(line.primitive);
    line.profiles.forEach((profile, sample) => {
      let across = BLACK;
      for (const side of SIDES) {
        if (line.contour === side.outerIn) continue;
        const { far, mid, label } = side;
        profile[mid] = colors.code(
          tsSep,
          `colorMid${label}`,
          profile[mid],
          profile[far],
          midGuess(line, sample, side, across),
        );
        across = change(profile[far], profile[mid]);
      }
      if (line.contour === 'outsideLeft') profile.midLeft = profile.midRight;
      if (line.contour === 'outsideRight') profile.midRight = profile.midLeft;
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
  const colors = new ColorCoder(quantizers[draft.level].detailColor);
  const widths = new Widths(tsNsepCrv);
  for (const { kind, points, samples, profiles, primitive } of draft.lines) {
    if (kind !== 'stripe') continue;
    log?.about(primitive);
    let previous: Accent | undefined;
    profiles.forEach((profile, sample) => {
      const background = fields[primitive.layer].estimate(points[samples.coded[sample]]).mean;
      const guess = accentGuess(kind, background, previous);
      profile.widthLeft = widths.code('width', profile.widthLeft, kind, sample === 0);
      profile.center = colors.code(tsNsepDif, 'colorCenter', profile.center, previous?.color, guess);
      previous = { color: profile.center, background };
    });
  }
}
