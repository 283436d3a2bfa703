import type { Patch } from '../primitives.ts';
import { quantizers, snap, widthIndex, widthSteps } from '../quantizers.ts';
import { CrossSection } from '../synthesize/crossSection.ts';
import { patchWeight } from '../synthesize/patchField.ts';
import { PATCH_REACH } from '../synthesize/tuning.ts';
import { blur } from './blur.ts';
import type { Fit } from './fit.ts';
import { PATCH_BITS } from './rates.ts';

/** A patch's place, and its radii as indices of `widthSteps`. */
interface Ellipse {
  x: number;
  y: number;
  long: number;
  short: number;
  angle: number;
}

const SMALLEST_RADIUS = widthIndex(1);
const LARGEST_RADIUS = widthIndex(12);
const GUESSED_RADIUS = widthIndex(2);
/** The error that a small patch removes, for each unit of energy in the blurred residual at its centre. */
const GAIN_PER_ENERGY = 12;

/** Adds patches one at a time, each where it removes the most error: matching pursuit under formula (1) of 3.1.3.2. */
class PatchSearch {
  readonly #fit: Fit;
  /** By pixel: the sum and the greatest of the weights of the lines and the patches so far. */
  readonly #total: Float32Array;
  readonly #strongest: Float32Array;
  /** The pixels under the ellipse last given to `#cover`, and their squared distances in radii. */
  readonly #pixels = new Int32Array(1024);
  readonly #squares = new Float64Array(1024);
  /** The best centre colour of the ellipse last given to `gain`. */
  readonly #color = new Float64Array(3);

  constructor(fit: Fit) {
    const { layout, target, memory } = fit;
    const { lines, links } = layout;
    this.#fit = fit;
    this.#total = memory.floats(target.alpha.length);
    const section = new CrossSection();
    for (let pixel = 0; pixel < target.alpha.length; pixel++) {
      if (lines.link[pixel] < 0 || !section.evaluate(links[lines.link[pixel]], lines.u[pixel], lines.t[pixel], 1))
        continue;
      this.#total[pixel] = section.weight;
    }
    this.#strongest = memory.floats(target.alpha.length);
    this.#strongest.set(this.#total);
  }

  /** The error that a patch of the best colour would remove. */
  gain(ellipse: Ellipse): number {
    const { background, residual } = this.#fit;
    const { rgb } = this.#fit.target;
    const pull = this.#color.fill(0);
    let energy = 1e-6;
    let gain = 0;
    for (let index = this.#cover(ellipse) - 1; index >= 0; index--) {
      const pixel = this.#pixels[index];
      const weight = patchWeight(this.#squares[index]);
      const strongest = this.#strongest[pixel];
      const after = 1 / (this.#total[pixel] + 1 + (weight > strongest ? 0 : weight - strongest));
      const diluted = 1 - (this.#total[pixel] + 1 - strongest) * after;
      const share = this.#squares[index] < 1 ? (1 - this.#squares[index]) * after : 0;
      energy += share * share;
      for (let channel = 0, at = pixel * 3; channel < 3; channel++, at++) {
        const miss = residual[at] + (rgb[at] - residual[at] - background[at]) * diluted + share * background[at];
        gain += residual[at] * residual[at] - miss * miss;
        pull[channel] += share * miss;
      }
    }
    for (let channel = 0; channel < 3; channel++) {
      gain += (pull[channel] * pull[channel]) / energy;
      pull[channel] /= energy;
    }
    // A colour far outside the RGB cube fits these very pixels only, and would flash when the layer moves.
    return Math.abs((pull[0] + pull[1] + pull[2]) / 3 - 128) > 200 ? 0 : gain;
  }

  accept(ellipse: Ellipse): void {
    const { background, residual, target } = this.#fit;
    this.gain(ellipse);
    for (let index = this.#cover(ellipse) - 1; index >= 0; index--) {
      const pixel = this.#pixels[index];
      const weight = patchWeight(this.#squares[index]);
      const before = this.#total[pixel] + 1 - this.#strongest[pixel];
      this.#total[pixel] += weight;
      this.#strongest[pixel] = Math.max(this.#strongest[pixel], weight);
      for (let channel = 0, at = pixel * 3; channel < 3; channel++, at++) {
        const own = Math.max(0, 1 - this.#squares[index]) * (this.#color[channel] - background[at]);
        const added = target.rgb[at] - residual[at] - background[at];
        residual[at] += added - (added * before + own) / (this.#total[pixel] + 1 - this.#strongest[pixel]);
      }
    }
  }

  /** Climbs from a first guess to the nearest best ellipse. Null if that removes less error than `goal`. */
  improve(guess: Ellipse, goal: number): Ellipse | null {
    const { level, width, height } = this.#fit.layout.texture;
    const steps = quantizers[level];
    let best = guess;
    let most = this.gain(guess);
    const consider = (x: number, y: number, long: number, short: number, angle: number): boolean => {
      if (short < SMALLEST_RADIUS || long < short || long > LARGEST_RADIUS || x < 0 || y < 0 || x > width || y > height)
        return false;
      const ellipse = { x, y, long, short, angle: long === short ? 0 : (angle + 180) % 180 };
      const gain = this.gain(ellipse);
      if (gain <= most) return false;
      best = ellipse;
      most = gain;
      return true;
    };
    if (most < 0.15 * goal) return null;
    for (let angle = 0; angle < 180; angle += 60) consider(guess.x, guess.y, guess.long + 1, guess.short - 1, angle);
    for (
      let round = 0, before = 0;
      round < 5 && most > before && most > goal * Math.min(0.8, 0.4 + 0.25 * round);
      round++
    ) {
      before = most;
      for (const by of [1, -1]) {
        consider(best.x, best.y, best.long, best.short, best.angle + by * steps.angle);
        consider(best.x, best.y, best.long + by, best.short, best.angle);
        consider(best.x + by * steps.position, best.y, best.long, best.short, best.angle);
        consider(best.x, best.y + by * steps.position, best.long, best.short, best.angle);
        consider(best.x, best.y, best.long, best.short + by, best.angle);
      }
    }
    return most > goal ? best : null;
  }

  #cover({ x, y, long, short, angle }: Ellipse): number {
    const { target, layout } = this.#fit;
    const cos = Math.cos((angle * Math.PI) / 180);
    const sin = Math.sin((angle * Math.PI) / 180);
    const [perLong, perShort] = [1 / widthSteps[long], 1 / widthSteps[short]];
    const reachX = PATCH_REACH * Math.sqrt((cos / perLong) ** 2 + (sin / perShort) ** 2);
    const reachY = PATCH_REACH * Math.sqrt((sin / perLong) ** 2 + (cos / perShort) ** 2);
    const centerX = x - target.x - 0.5;
    const centerY = y - target.y - 0.5;
    const firstColumn = Math.max(0, Math.ceil(centerX - reachX)) | 0;
    let count = 0;
    for (
      let row = Math.max(0, Math.ceil(centerY - reachY)) | 0;
      row <= centerY + reachY && row < target.height;
      row++
    ) {
      for (let column = firstColumn; column <= centerX + reachX && column < target.width; column++) {
        const along = ((column - centerX) * cos + (row - centerY) * sin) * perLong;
        const across = ((row - centerY) * cos - (column - centerX) * sin) * perShort;
        const pixel = row * target.width + column;
        if (
          along * along + across * across >= PATCH_REACH * PATCH_REACH ||
          layout.coverage[pixel] * target.alpha[pixel] < 0.5
        )
          continue;
        this.#pixels[count] = pixel;
        this.#squares[count++] = along * along + across * across;
      }
    }
    return count;
  }
}

function energiesOf(rgb: Float32Array): Float32Array {
  const energies = new Float32Array(rgb.length / 3);
  for (let pixel = 0, at = 0; at < rgb.length; pixel++, at += 3)
    energies[pixel] = rgb[at] * rgb[at] + rgb[at + 1] * rgb[at + 1] + rgb[at + 2] * rgb[at + 2];
  return energies;
}

/** Round blobs of the residual, the most promising first. */
function guessesOf({ layout, target, residual }: Fit, leastGain: number): Ellipse[] {
  const { width, alpha } = target;
  const { position } = quantizers[layout.texture.level];
  const around = [1, width - 1, width, width + 1];
  const energies = energiesOf(blur({ rgb: residual, passes: 0 }, width).rgb);
  const peaks: number[] = [];
  for (let pixel = width + 1; pixel < energies.length - width - 1; pixel++) {
    const energy = energies[pixel];
    if (energy * GAIN_PER_ENERGY < leastGain || alpha[pixel] < 0.5) continue;
    if (around.every((step) => energies[pixel + step] <= energy && energies[pixel - step] < energy)) peaks.push(pixel);
  }
  const leaning = (pixel: number, step: number): number =>
    energies[pixel + step] > energies[pixel - step] ? 0.6 : 0.4;
  return peaks
    .sort((a, b) => energies[b] - energies[a])
    .map((pixel) => ({
      x: snap(target.x + (pixel % width) + leaning(pixel, 1), position),
      y: snap(target.y + Math.floor(pixel / width) + leaning(pixel, width), position),
      long: GUESSED_RADIUS,
      short: GUESSED_RADIUS,
      angle: 0,
    }));
}

/** The patches that pay for their bits on a fit that has none. Their colours are yet to be fitted. Uses up the fit's residual. */
export function findPatches(fit: Fit, bitPrice: number): Patch[] {
  const goal = bitPrice * PATCH_BITS;
  const search = new PatchSearch(fit);
  const patches: Patch[] = [];
  for (const guess of guessesOf(fit, 0.3 * goal)) {
    const ellipse = search.improve(guess, goal);
    if (!ellipse) continue;
    search.accept(ellipse);
    const { x, y, long, short, angle } = ellipse;
    patches.push({
      x,
      y,
      radius1: widthSteps[long],
      radius2: widthSteps[short],
      angle,
      color: [0, 0, 0],
      subLayer: 0,
      depth: 0,
    });
  }
  return patches;
}
