import type { DrawList } from '../runtime/drawList.ts';
import type { Texture } from '../texture/primitives.ts';
import { paintedArea } from './paintedArea.ts';
import type { Sprite } from './sprite.ts';

/** Filtering blurs a sprite that moves by parts of a pixel, unless it has more pixels than it covers. */
const OVERSAMPLING = 2;

/** It is done while that takes no more pixels than this. In a larger picture, edges count for less. */
const OVERSAMPLED_PIXELS = 2 ** 21;

/** The first sprites of a picture have no more pixels than this together. */
const COARSE_PIXELS = 2 ** 16;

/** A sprite serves while its scale is within these shares of the one that is wanted. */
const [SMALLEST, LARGEST] = [0.8, 1.5];

/** In pixels: of one sprite's side, of one sprite, and of all that one picture shows. */
const [LONGEST_SIDE, MOST_IN_SPRITE, MOST_IN_PICTURE] = [4000, 2 ** 23, 2 ** 25];

/** Sprites are baked about this many pixels at a time, so that an exact picture never waits long for them. */
const PIXELS_AT_A_TIME = 2 ** 19;

/** A layer that nothing moves is worth a sprite of exactly its size, unless it has this many. */
const MOST_EXACT_SIZES = 4;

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
  isFixed: boolean;
}

function areaOf(texture: Texture): number {
  const { width, height } = paintedArea(texture);
  return width * height + 1;
}

/** For each item that is synthesized, the scale to bake it at: on steps of √2, so that a camera move asks for few. */
function wantsOf({ scale: zoom, items }: DrawList): (Want | null)[] {
  const seen = items.map(({ paint, placement: { scale, isFixed } }) => {
    if (paint?.kind !== 'primitives') return null;
    const { width, height } = paintedArea(paint.texture);
    const most = Math.min(LONGEST_SIDE / Math.max(width, height), Math.sqrt(MOST_IN_SPRITE / areaOf(paint.texture)));
    return { texture: paint.texture, scale, isFixed, most, pixels: areaOf(paint.texture) * Math.min(scale, most) ** 2 };
  });
  const pixelsOf = (some: typeof seen): number => some.reduce((sum, each) => sum + (each?.pixels ?? 0), 0);
  const moving = pixelsOf(seen.filter((each) => !each?.isFixed));
  const oversampling = moving * OVERSAMPLING ** 2 <= OVERSAMPLED_PIXELS ? OVERSAMPLING : 1;
  const thrift = Math.min(1, Math.sqrt(MOST_IN_PICTURE / pixelsOf(seen)));
  return seen.map((each) => {
    if (!each) return null;
    const { texture, scale, isFixed, most } = each;
    const steps = Math.round(2 * Math.log2((scale * thrift * (isFixed ? 1 : oversampling)) / zoom));
    return { texture, isFixed, scale: Math.min(zoom * 2 ** (steps / 2), most) };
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
      if (pixels >= PIXELS_AT_A_TIME || !this.#lacks(want)) return false;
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
    return (
      entries?.find((entry) => entry.scale === scale) ??
      entries?.find((entry) => entry.scale >= scale * SMALLEST) ??
      entries?.at(-1)
    );
  }

  #lacks(want: Want): boolean {
    const share = (this.#best(want)?.scale ?? 0) / want.scale;
    const isWorthMore = want.isFixed && Math.abs(share - 1) > 0 && this.#inUse(want.texture).length < MOST_EXACT_SIZES;
    return share < SMALLEST || share > LARGEST || isWorthMore;
  }

  #inUse(texture: Texture): Entry[] {
    return this.#entries.get(texture)?.filter(({ used }) => Date.now() - used < IDLE_MILLISECONDS) ?? [];
  }

  /** While a texture is being baked, whoever else wants it waits for that, and may then find that it serves. */
  #add(texture: Texture, scale: number): Promise<void> {
    const baking =
      this.#baking.get(texture) ??
      this.#bake(texture, scale)
        .then((sprite) => {
          this.#entries.set(
            texture,
            [...this.#inUse(texture), { sprite, scale, used: Date.now() }].sort((a, b) => a.scale - b.scale),
          );
        })
        .finally(() => this.#baking.delete(texture));
    this.#baking.set(texture, baking);
    return baking;
  }
}
