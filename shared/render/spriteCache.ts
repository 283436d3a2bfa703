import type { DrawList } from '../runtime/drawList.ts';
import type { Texture } from '../texture/primitives.ts';
import { paintedArea } from './paintedArea.ts';
import type { Sprite } from './sprite.ts';

/** Filtering blurs a sprite that moves by parts of a pixel, unless it has more pixels than it covers. */
const OVERSAMPLING = 2;

/** On a large surface edges are a small part of the picture, and oversampling goes no further than this many pixels. */
const OVERSAMPLED_PIXELS = 2 ** 21;

/** The first sprites of a picture have no more pixels than this together. */
const COARSE_PIXELS = 2 ** 16;

/** A sprite serves while its scale is within these shares of the one that is wanted. */
const [SMALLEST, LARGEST] = [0.8, 1.5];

/** In pixels: of one sprite's side, of one sprite, and of all that one picture shows. */
const [LONGEST_SIDE, MOST_IN_SPRITE, MOST_IN_PICTURE] = [4000, 2 ** 23, 2 ** 25];

/** Sprites are baked about this many pixels at a time, so that an exact picture never waits long for them. */
const PIXELS_AT_A_TIME = 2 ** 19;

/** A sprite that has not been drawn for this long makes way for the next one of its layer. */
const IDLE_MILLISECONDS = 10_000;

interface Entry {
  sprite: Sprite;
  scale: number;
  used: number;
}

interface Want {
  texture: Texture;
  scale: number;
}

function areaOf(texture: Texture): number {
  const { width, height } = paintedArea(texture);
  return width * height + 1;
}

/** For each item that is synthesized, the scale to bake it at: on steps of √2, so that a camera move asks for few. */
function wantsOf({ width, height, scale: zoom, items }: DrawList): (Want | null)[] {
  const base = zoom * (width * height * OVERSAMPLING ** 2 <= OVERSAMPLED_PIXELS ? OVERSAMPLING : 1);
  const seen = items.map(({ paint, placement }) => {
    if (paint?.kind !== 'primitives') return null;
    const bounds = paintedArea(paint.texture);
    const area = areaOf(paint.texture);
    const most = Math.min(LONGEST_SIDE / Math.max(bounds.width, bounds.height), Math.sqrt(MOST_IN_SPRITE / area));
    return {
      texture: paint.texture,
      area,
      most,
      scale: Math.min(placement.isFixed ? zoom : (base * placement.scale) / zoom, most),
    };
  });
  const pixels = seen.reduce((sum, each) => sum + (each ? each.area * each.scale ** 2 : 0), 0);
  const thrift = Math.min(1, Math.sqrt(MOST_IN_PICTURE / pixels));
  return seen.map((each) => {
    if (!each) return null;
    const steps = Math.round(2 * Math.log2((each.scale * thrift) / zoom));
    const scale = Math.min(zoom * 2 ** (steps / 2), each.most);
    return { texture: each.texture, scale };
  });
}

/** The sprites of all layers that are shown, each at the sizes at which it is seen. They go when their texture does. */
export class SpriteCache {
  readonly #bake: (texture: Texture, scale: number) => Promise<Sprite>;
  /** From the smallest. */
  readonly #entries = new WeakMap<Texture, Entry[]>();
  readonly #baking = new WeakMap<Texture, Promise<void>>();

  constructor(bake: (texture: Texture, scale: number) => Promise<Sprite>) {
    this.#bake = bake;
  }

  /** For each item, the best sprite so far, if it has any. */
  spritesFor(list: DrawList): (Sprite | undefined)[] {
    const now = Date.now();
    return wantsOf(list).map((want) => {
      const entry = want ? this.#best(want) : undefined;
      if (entry) entry.used = now;
      return entry?.sprite;
    });
  }

  /** The next piece of work for a picture, if any: first a coarse sprite for each layer, and then sharp ones. */
  nextBake(list: DrawList): (() => Promise<unknown>) | undefined {
    const wants = wantsOf(list).filter((want) => want !== null);
    const missing = wants.filter((want) => !this.#best(want));
    if (missing.length > 0) return () => this.#bakeCoarse(missing.map(({ texture }) => texture));
    let pixels = 0;
    const due = wants.filter((want) => {
      const share = (this.#best(want)?.scale ?? 0) / want.scale;
      const isUnfit = share < SMALLEST || share > LARGEST;
      if (!isUnfit || pixels >= PIXELS_AT_A_TIME) return false;
      pixels += areaOf(want.texture) * want.scale ** 2;
      return true;
    });
    return due.length > 0 ? () => Promise.all(due.map(({ texture, scale }) => this.#add(texture, scale))) : undefined;
  }

  /** A first sprite for each texture, small enough to be quick. */
  #bakeCoarse(textures: readonly Texture[]): Promise<unknown> {
    const scale = Math.min(1, Math.sqrt(COARSE_PIXELS / textures.reduce((sum, texture) => sum + areaOf(texture), 0)));
    return Promise.all(textures.map((texture) => this.#add(texture, scale)));
  }

  #best({ texture, scale }: Want): Entry | undefined {
    const entries = this.#entries.get(texture);
    return entries?.find((entry) => entry.scale >= scale * SMALLEST) ?? entries?.at(-1);
  }

  /** While a texture is being baked, whoever else wants it waits for that, and may then find that it serves. */
  #add(texture: Texture, scale: number): Promise<void> {
    const baking =
      this.#baking.get(texture) ??
      this.#bake(texture, scale)
        .then((sprite) => {
          const used = Date.now();
          const kept = this.#entries.get(texture)?.filter((entry) => used - entry.used < IDLE_MILLISECONDS) ?? [];
          this.#entries.set(
            texture,
            [...kept, { sprite, scale, used }].sort((a, b) => a.scale - b.scale),
          );
        })
        .finally(() => this.#baking.delete(texture));
    this.#baking.set(texture, baking);
    return baking;
  }
}
