import { fromRgb } from '../color.ts';
import type { Patch } from '../primitives.ts';
import { quantizers, snap, widthIndex, widthSteps } from '../quantizers.ts';
import { CrossSection } from '../synthesize/crossSection.ts';
import { forEachPatchPixel, patchWeight } from '../synthesize/patchField.ts';
import { blur } from './blur.ts';
import type { Fit } from './fit.ts';
import { K } from './knobs.ts';
import { PATCH_BITS } from './rates.ts';
import type { Target } from './target.ts';

/** What a fit has left unexplained, as a picture. */
export function residualOf({ wanted, drawn }: Fit): Target {
  return { ...wanted, rgb: wanted.rgb.map((value, at) => value - drawn[at]) };
}

/** Adds patches one at a time, each where it removes the most error: matching pursuit under formula (1) of 3.1.3.2. */
class PatchSearch {
  readonly #fit: Fit;
  /** By pixel, relative to the background: the wanted colour, and the weighted sum of the lines and patches so far. */
  readonly #wanted: Float32Array;
  readonly #sums: Float32Array;
  /** By pixel: the sum and the greatest of their weights. */
  readonly #total: Float32Array;
  readonly #strongest: Float32Array;
  readonly #background: Float32Array;
  /** The best centre colour of the patch last given to `gain`, in RGB. */
  readonly #color = [0.5, 0.5, 0.5];

  constructor(fit: Fit) {
    const { layout, mixer, colors, drawn, wanted } = fit;
    const { window, lines, links } = layout;
    this.#fit = fit;
    this.#background = drawn.slice();
    this.#total = new Float32Array(wanted.alpha.length);
    const section = new CrossSection();
    for (let pixel = 0; pixel < wanted.alpha.length; pixel++) {
      if (lines.link[pixel] < 0 || wanted.alpha[pixel] === 0) continue;
      section.evaluate(links[lines.link[pixel]], lines.u[pixel], lines.t[pixel], 1);
      this.#total[pixel] = section.weight;
      mixer.mixBackground(pixel % window.width, Math.floor(pixel / window.width));
      mixer.sum(colors, this.#background, pixel * 3);
    }
    this.#strongest = this.#total.slice();
    this.#wanted = wanted.rgb.map((value, at) => value - this.#background[at]);
    this.#sums = drawn.map((value, at) => value - this.#background[at]);
  }

  /** The error that a patch of the best colour would remove. */
  gain(patch: Patch): number {
    const { layout, wanted } = this.#fit;
    const pull = this.#color.fill(0);
    let energy = 1e-6;
    let gain = 0;
    forEachPatchPixel(patch, layout.placement, layout.window, (pixel, squared) => {
      const alpha = wanted.alpha[pixel];
      const weight = patchWeight(squared);
      const before = 1 / (this.#total[pixel] + 1 - this.#strongest[pixel]);
      const after = 1 / (this.#total[pixel] + weight + 1 - Math.max(this.#strongest[pixel], weight));
      const share = weight * Math.max(0, 1 - squared) * after;
      energy += alpha * share * share;
      for (let channel = 0, at = pixel * 3; channel < 3; channel++, at++) {
        const missBefore = this.#wanted[at] - this.#sums[at] * before;
        const missAfter = this.#wanted[at] - this.#sums[at] * after + share * this.#background[at];
        gain += alpha * (missBefore * missBefore - missAfter * missAfter);
        pull[channel] += alpha * share * missAfter;
      }
    });
    for (let channel = 0; channel < 3; channel++) {
      gain += (pull[channel] * pull[channel]) / energy;
      pull[channel] /= energy;
    }
    const [y] = fromRgb([pull[0], pull[1], pull[2]]);
    return y < -100 || y > 355 ? 0 : gain;
  }

  accept(patch: Patch): void {
    const { layout } = this.#fit;
    this.gain(patch);
    forEachPatchPixel(patch, layout.placement, layout.window, (pixel, squared) => {
      const weight = patchWeight(squared);
      this.#total[pixel] += weight;
      this.#strongest[pixel] = Math.max(this.#strongest[pixel], weight);
      for (let channel = 0, at = pixel * 3; channel < 3; channel++, at++) {
        this.#sums[at] += weight * Math.max(0, 1 - squared) * (this.#color[channel] - this.#background[at]);
      }
    });
  }

  /** Climbs from a first guess to the nearest best place, radii and angle. Gives up on one that stays far below `goal`. */
  improve(guess: Patch, goal: number): { patch: Patch; gain: number } {
    const { level, width, height } = this.#fit.layout.texture;
    const { position, angle } = quantizers[level];
    let best = { patch: guess, gain: this.gain(guess) };
    const consider = (change: Partial<Patch>): boolean => {
      const patch = { ...best.patch, ...change };
      if (!(patch.radius2 >= 1 && patch.radius1 >= patch.radius2 && patch.radius1 <= 16)) return false;
      if (patch.x < 0 || patch.y < 0 || patch.x > width || patch.y > height) return false;
      const gain = this.gain(patch);
      if (gain <= best.gain) return false;
      best = { patch, gain };
      return true;
    };
    const sized = (radius: number, by: number): number => widthSteps[widthIndex(radius) + by];
    for (let turn = 0; turn < 180; turn += 30)
      consider({ radius1: sized(guess.radius1, 1), radius2: sized(guess.radius2, -1), angle: turn });
    for (
      let round = 0, before = 0;
      round < 5 && best.gain > before && best.gain > goal * Math.min(0.8, 0.45 + 0.2 * round);
      round++
    ) {
      before = best.gain;
      for (const change of [
        (by: number): Partial<Patch> => ({ radius1: sized(best.patch.radius1, by) }),
        (by: number): Partial<Patch> => ({ x: best.patch.x + by * position }),
        (by: number): Partial<Patch> => ({ y: best.patch.y + by * position }),
        (by: number): Partial<Patch> => ({ radius2: sized(best.patch.radius2, by) }),
        (by: number): Partial<Patch> => ({ angle: (best.patch.angle + 180 + by * angle) % 180 }),
      ]) {
        if (!consider(change(1))) consider(change(-1));
      }
    }
    return best.patch.radius1 === best.patch.radius2 ? { ...best, patch: { ...best.patch, angle: 0 } } : best;
  }
}

/** Round blobs of the residual at a few sizes, the most promising first. */
function guessesOf(fit: Fit, leastGain: number): Patch[] {
  const residual = residualOf(fit);
  const { width, height } = residual;
  const { position } = quantizers[fit.layout.texture.level];
  const guesses: { patch: Patch; gain: number }[] = [];
  for (const radius of [1.5, 3]) {
    const smooth = blur(residual, 0.45 * radius);
    const gains = residual.alpha.map(
      (alpha, pixel) =>
        alpha *
        (smooth[pixel * 3] ** 2 + smooth[pixel * 3 + 1] ** 2 + smooth[pixel * 3 + 2] ** 2) *
        2.4 *
        radius *
        radius,
    );
    for (let row = 1; row < height - 1; row++) {
      for (let column = 1, pixel = row * width + 1; column < width - 1; column++, pixel++) {
        const gain = gains[pixel];
        if (
          gain < leastGain ||
          [1, width - 1, width, width + 1].some((step) => gains[pixel + step] > gain || gains[pixel - step] >= gain)
        )
          continue;
        const x = residual.x + column + 0.5 + (gains[pixel + 1] > gains[pixel - 1] ? 0.1 : -0.1);
        const y = residual.y + row + 0.5 + (gains[pixel + width] > gains[pixel - width] ? 0.1 : -0.1);
        const place = { x: snap(x, position), y: snap(y, position), subLayer: 0, depth: 0 };
        guesses.push({ gain, patch: { ...place, radius1: radius, radius2: radius, angle: 0, color: [0, 0, 0] } });
      }
    }
  }
  return guesses.sort((a, b) => b.gain - a.gain).map(({ patch }) => patch);
}

/** The patches that pay for their bits on a fit that has none. */
export function findPatches(fit: Fit, bitPrice: number): Patch[] {
  const goal = bitPrice * (PATCH_BITS + 6) * K.patchPrice;
  const search = new PatchSearch(fit);
  const patches: Patch[] = [];
  for (const guess of guessesOf(fit, 0.3 * goal)) {
    const { patch, gain } = search.improve(guess, goal);
    if (gain <= goal) continue;
    search.accept(patch);
    patches.push(patch);
  }
  return patches;
}
