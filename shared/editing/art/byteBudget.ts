import { encodeSts } from '../../codecs/sts/encode.ts';
import type { Bundle, Project } from '../../document/document.ts';
import { InputError } from '../../errors.ts';
import { clamp } from '../../geometry/vector.ts';
import { type ProgressListener, progressPart } from '../../progress.ts';
import { sketchActor } from './vectorizeActor.ts';

/*
 * The size of a stream falls roughly as a power of the price of a bit. Whole vectorizations find the price to within
 * a few percent, and colouring the last one again at nearby prices closes the gap.
 */

const CHEAPEST_BIT = 8;
const DEAREST_BIT = 2e6;
/** The power by which size answers to the price of everything, and to that of the colours alone. */
const POWER = 0.62;
const COLOR_POWER = 0.11;
/** The sizes, against the budget, from which colouring can still reach it at little loss. */
const NEAR = { low: 0.93, high: 1.05 };
const CLOSE_ENOUGH = 0.993;
const MOST_SKETCHES = 8;
const MOST_COLORINGS = 4;

interface Attempt {
  price: number;
  project: Project;
  bytes: number;
}

/** Colours every actor at a price, and measures the stream. */
type Coloring = (price: number) => Attempt;

function sketchProject(
  { project, pictures }: Bundle,
  bitPrice: number,
  rounds: number,
  onProgress: ProgressListener,
): Coloring {
  const actors = project.scenes.flatMap((scene) => scene.actors);
  const sketches = new Map(
    actors.map((actor, index) => [
      actor,
      sketchActor(
        actor,
        pictures,
        bitPrice,
        rounds,
        progressPart(onProgress, index / actors.length, (index + 1) / actors.length),
      ),
    ]),
  );
  return (price) => {
    const scenes = project.scenes.map((scene) => ({
      ...scene,
      actors: scene.actors.map((actor) => sketches.get(actor)?.(price) ?? actor),
    }));
    return { price, project: { ...project, scenes }, bytes: encodeSts({ ...project, scenes }).bytes.length };
  };
}

/** The price that should give `goal` bytes, going by the last two attempts where they differ enough to tell. */
function nextPrice(attempts: readonly Attempt[], goal: number, usualPower: number): number {
  const last = attempts[attempts.length - 1];
  const before = attempts.at(-2) ?? last;
  const measured = Math.log(before.bytes / last.bytes) / Math.log(last.price / before.price);
  const power = Number.isFinite(measured) ? clamp(measured, usualPower / 3, usualPower * 1.5) : usualPower;
  return clamp(last.price * (last.bytes / goal) ** (1 / power), CHEAPEST_BIT, DEAREST_BIT);
}

/** A typical photograph takes 0.2 bits a pixel at a price of 550. */
function firstPrice({ project }: Bundle, maxBytes: number): number {
  const sources = project.scenes.flatMap(({ actors }) =>
    actors.flatMap(({ layers }) => layers.flatMap(({ source }) => source ?? [])),
  );
  const pixels = sources.reduce((sum, { width, height }) => sum + width * height, 0);
  return clamp(550 * ((0.2 * pixels) / (8 * maxBytes)) ** (1 / POWER), 4 * CHEAPEST_BIT, DEAREST_BIT / 100);
}

/** The project vectorized as finely as an `.sts` of at most `maxBytes` allows. */
export function fitToBytes(bundle: Bundle, maxBytes: number, onProgress?: ProgressListener): Project {
  const sketches: Attempt[] = [];
  const attempts: Attempt[] = [];
  const fits = ({ bytes }: Attempt): boolean => bytes <= maxBytes;
  for (
    let price = firstPrice(bundle, maxBytes);
    sketches.length < MOST_SKETCHES;
    price = nextPrice(sketches, maxBytes, POWER)
  ) {
    // The first is a quick one that only takes the measure of the pictures.
    const isProbe = sketches.length === 0;
    const progress = progressPart(onProgress, 1 - 0.6 ** sketches.length, 1 - 0.6 ** (sketches.length + 1));
    const color = sketchProject(bundle, price, isProbe ? 1 : 2, progress);
    const colorings = [color(price)];
    const share = colorings[0].bytes / maxBytes;
    const isNear = !isProbe && share > NEAR.low && share < NEAR.high;
    while (
      isNear &&
      colorings.length <= MOST_COLORINGS &&
      !colorings.some((one) => fits(one) && one.bytes >= CLOSE_ENOUGH * maxBytes)
    ) {
      colorings.push(
        color(clamp(nextPrice(colorings, ((1 + CLOSE_ENOUGH) / 2) * maxBytes, COLOR_POWER), price / 3, price * 4)),
      );
    }
    sketches.push(colorings[0]);
    attempts.push(...colorings);
    const atLimit = share <= 1 ? price === CHEAPEST_BIT : price === DEAREST_BIT;
    if ((isNear && colorings.some(fits)) || atLimit) break;
  }
  const best = attempts.filter(fits).sort((a, b) => b.bytes - a.bytes)[0];
  if (best) return best.project;
  throw new InputError(
    `it cannot be made to fit in ${maxBytes} bytes: the least is ${Math.min(...attempts.map(({ bytes }) => bytes))}`,
  );
}
